"""Pages on which an administrator hands a person's work to a successor."""
