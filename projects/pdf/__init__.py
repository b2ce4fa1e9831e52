"""Renders the PDFs of drafts, revisions and projects. `workflow.pdfs` stores them."""
