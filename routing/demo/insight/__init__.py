"""What a DT graph and a variant DT tree hold, in the forms that the page draws.

Others use it through `routing.demo`.
"""

__all__: list[str] = []
