"""One leg: two points and one timing in, the front between them out.

A `LegFinder` finds the legs of one timing. It joins each end to the roads, and keeps the DT graphs that pay.
"""

from routing.legs.finder import LegFinder

__all__ = ["LegFinder"]
