"""Size limits of a calculation. Each is well above what a real project needs."""

MAX_YEARS = 100
CALENDAR_YEARS = (1900, 2300)
"""The least and greatest number that is read as a calendar year."""
MAX_ROWS = 200
MAX_POINTS = 100
"""Figures in a list of past years, and pairs in a yield table."""
MAX_NAME = 200
MAX_NOTE = 1000
MAX_SUM = 200
"""Characters in a sum that is typed in place of a number."""
MAX_CITATIONS = 100
"""Of one figure."""
MAX_QUOTE = 300
MAX_CITATION_EXTRAS = 500
"""Characters of JSON in a citation's optional keys."""
