"""Turns an outcome into the JSON that is stored."""
