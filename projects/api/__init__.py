"""The JSON API, and the personal tokens that authenticate it."""
