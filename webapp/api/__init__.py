"""The JSON endpoints: /api/v1 is public, and /page serves the map page alone."""
