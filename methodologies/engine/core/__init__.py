"""Units, numbers, text, tables and the other basic types. Imports nothing else of the engine."""
