"""Default factor tables: their columns, the shipped data, and editions in PostgreSQL."""
