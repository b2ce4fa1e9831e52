"""Projects that no other sheet fits."""
