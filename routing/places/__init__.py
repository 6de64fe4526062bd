"""What the map shows and search finds."""
