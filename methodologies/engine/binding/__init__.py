"""Parses a calculation file's inputs and binds a sheet's expressions to them."""
