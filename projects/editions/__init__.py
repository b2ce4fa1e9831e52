"""Models for uploaded editions of the factor tables, and for the rows that revisions cite."""
