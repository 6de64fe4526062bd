"""Many trips at once, from a table to a table.

`read_trips` reads the table, `orders_of` its rows, `plan_all` answers them, and `results_file` writes both.
"""

from routing.batch.columns import column_notices, has_limits, read_trips
from routing.batch.orders import Order, orders_of
from routing.batch.results import GEOPACKAGE, RESULT_FORMATS, results_file
from routing.batch.running import plan_all

__all__ = [
    "GEOPACKAGE",
    "RESULT_FORMATS",
    "Order",
    "column_notices",
    "has_limits",
    "orders_of",
    "plan_all",
    "read_trips",
    "results_file",
]
