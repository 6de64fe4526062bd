"""A plan as one HTML file: an overview, and a page for each driver. It needs no script and no network."""

from routing.rounds.output.pages.document import plan_html

__all__ = ["plan_html"]
