"""Pages that start an evaluation after completion, or copy a calculation."""
