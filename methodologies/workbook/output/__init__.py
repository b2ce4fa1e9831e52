"""The cells that show what `model` calculates: feedback on each input, and the results."""
