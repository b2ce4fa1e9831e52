"""After completion: the outcome beside the approved plan. Also copies of a calculation."""
