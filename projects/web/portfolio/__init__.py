"""Approved reductions across projects: totals, their breakdowns and their exports."""
