"""Read-only queries: draft results, totals, plans, comments and the impact of editions."""
