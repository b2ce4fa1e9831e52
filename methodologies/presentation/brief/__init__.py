"""The summary of a record: the first screen of its page, and page 1 of its PDF."""
