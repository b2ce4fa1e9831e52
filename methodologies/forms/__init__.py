"""The form of any sheet, built from its declaration and the outcome of the current values."""
