"""Lookups, form classes and responses that several groups of pages use."""
