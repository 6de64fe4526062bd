"""Many trips at once, from a table to a table."""
