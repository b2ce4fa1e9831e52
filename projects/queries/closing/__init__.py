"""Reads for closing a fiscal year.

They cover every project, whoever asks, so none may name or single out a confidential one.
"""
