"""A table's history, the upload of a new edition, and its offer to a draft."""
