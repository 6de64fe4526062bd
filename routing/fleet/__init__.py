"""A table of trips as a fleet's case: what each trip drives for each slack, and which roads that loads.

`Fleet.read` reads the table, and `fleet_answer` plans a part of it.
"""

from routing.fleet.answers import fleet_answer
from routing.fleet.table import MAX_FLEET_BYTES, Fleet

__all__ = ["MAX_FLEET_BYTES", "Fleet", "fleet_answer"]
