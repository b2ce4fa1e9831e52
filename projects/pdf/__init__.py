"""Renders PDFs. `workflow.stored_files` stores them."""
