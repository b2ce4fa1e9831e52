"""The pages: one package for each group, with its own urls.py."""
