"""The three stages of the DT algorithm, on arrays. docs/algorithm.md explains them."""
