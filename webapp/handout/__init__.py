"""The hand-out: a trip as one HTML file that needs no server."""
