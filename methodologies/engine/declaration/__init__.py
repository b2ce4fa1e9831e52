"""The classes and functions that a sheet is declared with."""
