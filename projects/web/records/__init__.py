"""The pages of projects, calculations and revisions."""
