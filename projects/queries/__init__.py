"""Reads: drafts calculated, totals, plans and the effect of editions. Nothing here writes."""
