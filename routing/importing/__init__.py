"""Road files in, a `Network` and a report out."""
