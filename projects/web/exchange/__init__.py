"""Workbooks and calculation files, out of a project and into one."""
