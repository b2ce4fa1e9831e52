"""Work that is done outside the request, on a Procrastinate queue in the same PostgreSQL."""
