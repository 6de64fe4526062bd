"""Road files in, a `Network` and a report out.

Others use it through `routing.networks`. Nothing is imported here, so that the tag rules load alone.
"""

__all__: list[str] = []
