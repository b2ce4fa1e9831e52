"""Renders a record as a page, a PDF or terminal text."""
