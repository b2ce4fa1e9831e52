"""Background jobs, on a Procrastinate queue in the same PostgreSQL."""
