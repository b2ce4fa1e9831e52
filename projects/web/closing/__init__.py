"""Closing a fiscal year, and reading its reports."""
