"""CSV and xlsx files: written so that text stays text, and read as people really save them."""
