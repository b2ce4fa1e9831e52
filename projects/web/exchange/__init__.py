"""Download and upload of workbooks and calculation files."""
