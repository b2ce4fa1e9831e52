"""Agriculture."""
