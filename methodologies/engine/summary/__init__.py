"""What a reviewer reads first: the drivers of the result, its parts and its ratios."""
