"""Reads a table of cells for one input. It knows nothing of the form.

The result is a `Reading`: what was understood, what is unused, and the questions that are open.
Nothing is guessed: reading again with the answers closes the questions. Figures stay text, so that
the engine validates them like typed ones, and each keeps the cell that it came from.
"""
