"""Starting a calculation, and filling in its form."""
