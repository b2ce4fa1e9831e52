"""Water supply and sewerage."""
