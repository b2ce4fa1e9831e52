"""PDF downloads, and the page that verifies a PDF."""
