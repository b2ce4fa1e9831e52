"""Pages for comments, evidence and the comparison of two versions."""
