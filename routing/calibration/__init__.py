"""Fit a traffic model to trips that were really driven."""
