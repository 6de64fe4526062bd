"""The map page, the HTTP API and the command line."""
