"""The three stages of the DT algorithm, on arrays of integers."""
