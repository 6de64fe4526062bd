"""Measurements of speed and memory. Each module has a `run` that returns its figures by name."""
