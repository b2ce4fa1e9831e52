"""Queries for closing a fiscal year.

They cover every project regardless of the user, so none may identify a confidential one.
"""
