"""Trips and scenarios in the forms that people and programs read.

Each `_answer` is JSON, and the tables of formats write text and files. `handout` is imported by its own name.
"""

from routing.output.answers import (
    departure_answer,
    front_answer,
    offered,
    route_answer,
    source_answer,
)
from routing.output.apps import app_answer
from routing.output.day import day_answer
from routing.output.editor import edited_lines, edits_answer, road_answer, selection_answer
from routing.output.estimates import estimate
from routing.output.exports import FRONT_EXPORTS, ROUTE_EXPORTS, Export, file_title
from routing.output.forks import COMPASS
from routing.output.formats import FRONT_FORMATS, ROUTE_FORMATS
from routing.output.notices import front_notices
from routing.output.prose import summary
from routing.output.steps import PHRASES

__all__ = [
    "COMPASS",
    "FRONT_EXPORTS",
    "FRONT_FORMATS",
    "PHRASES",
    "ROUTE_EXPORTS",
    "ROUTE_FORMATS",
    "Export",
    "app_answer",
    "day_answer",
    "departure_answer",
    "edited_lines",
    "edits_answer",
    "estimate",
    "file_title",
    "front_answer",
    "front_notices",
    "offered",
    "road_answer",
    "route_answer",
    "selection_answer",
    "source_answer",
    "summary",
]
