"""Worksheets whose formulas can be both written and evaluated. Independent of any sheet."""
