"""Edits, which turn a network's travel times into others. docs/scenarios.md describes them.

Others make, revise and store a `Scenario` here. `routing.trips.ScenarioRouter` puts one to use.
"""

from routing.scenarios.edit import DIRECTIONS, EFFECTS, SELECTORS
from routing.scenarios.revising import revised
from routing.scenarios.scenario import FORMAT_VERSION, Scenario, edits_of
from routing.scenarios.store import NameTakenError, ScenarioStore
from routing.scenarios.tables.files import read_edits
from routing.scenarios.tables.roads_out import roads_file
from routing.scenarios.tables.rows import EDIT_COLUMNS

__all__ = [
    "DIRECTIONS",
    "EDIT_COLUMNS",
    "EFFECTS",
    "FORMAT_VERSION",
    "SELECTORS",
    "NameTakenError",
    "Scenario",
    "ScenarioStore",
    "edits_of",
    "read_edits",
    "revised",
    "roads_file",
]
