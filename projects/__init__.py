"""Projects, their calculations and their review: everything that users store."""
