"""Many trips at once, from a table to a table.

`read_trips` reads the table, `itineraries_of` its rows, `plan_all` answers them, and `results_file` writes
both. For all pairs of two lists, those are `read_places`, `plan_matrix` and `matrix_file`.
"""

from routing.batch.columns import column_notices, has_limits, read_trips
from routing.batch.itineraries import itineraries_of
from routing.batch.matrix import plan_matrix
from routing.batch.places import Places, matrix_file, read_places, require_few_pairs
from routing.batch.results import GEOPACKAGE, RESULT_FORMATS, results_file
from routing.batch.running import plan_all

__all__ = [
    "GEOPACKAGE",
    "RESULT_FORMATS",
    "Places",
    "column_notices",
    "has_limits",
    "itineraries_of",
    "matrix_file",
    "plan_all",
    "plan_matrix",
    "read_places",
    "read_trips",
    "require_few_pairs",
    "results_file",
]
