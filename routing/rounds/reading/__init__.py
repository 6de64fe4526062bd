"""From sheets of stops and vehicles, and the options beside them, to a `Day`.

`read_day` does it all. `read_stops` and `read_fleet` read a sheet alone, and `column_roles` says what each of
its columns was taken for.
"""

from routing.rounds.reading.columns import STOP_COLUMNS, VEHICLE_COLUMNS
from routing.rounds.reading.days import read_day
from routing.rounds.reading.options import OPTION_HELP, RoundsOptions
from routing.rounds.reading.sheets import Sheet, column_roles, read_fleet, read_stops

__all__ = [
    "OPTION_HELP",
    "STOP_COLUMNS",
    "VEHICLE_COLUMNS",
    "RoundsOptions",
    "Sheet",
    "column_roles",
    "read_day",
    "read_fleet",
    "read_stops",
]
