"""Reads studies in PDF: their pages, the figures on them, and whether a citation holds.

reading.read_pages(path)       each `Page`, with its text and the place of every character
figures.find_figures(pages)    each `Figure`, with its value and unit
suggestions.suggest(index, …)  the likeliest figures for one input
checking.check_citations(…)    the state of each citation of a calculation
"""
