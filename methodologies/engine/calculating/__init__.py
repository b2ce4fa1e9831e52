"""Runs a sheet on a calculation file: required inputs, warnings and the result."""
