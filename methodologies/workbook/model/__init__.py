"""The engine's rules as spreadsheet formulas, written from a sheet's declaration.

Every branch and every spare row has formulas, so the workbook stays correct as it is edited.
"""
