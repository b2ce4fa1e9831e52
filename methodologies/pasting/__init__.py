"""Parses cells copied from a spreadsheet or a report. It knows nothing of the form.

Figures stay text, so that the engine validates them like typed ones. Every function raises
InputError where it would otherwise have to guess.
"""
