"""Reading CSV and xlsx files tolerantly, and writing them safe from formula injection."""
