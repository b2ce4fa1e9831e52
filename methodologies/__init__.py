"""The calculation engine, its sheets and their forms. Independent of projects and users."""
