"""Coordinates in, routes out."""
