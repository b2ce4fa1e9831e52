"""Renders and stores the PDFs of drafts, revisions and projects."""
