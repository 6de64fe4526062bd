"""The three stages of the DT algorithm, on arrays. docs/algorithm.md explains them.

It knows nothing of roads. Its public names are those of `routing` itself.
"""

__all__: list[str] = []
