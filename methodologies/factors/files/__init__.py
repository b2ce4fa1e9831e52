"""Export and upload of a factor table as CSV or xlsx."""
