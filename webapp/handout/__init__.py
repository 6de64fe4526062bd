"""The hand-out: a trip or a fleet as one HTML file that needs no server."""
