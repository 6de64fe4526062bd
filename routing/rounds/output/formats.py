"""Every form of a plan, by name."""

import orjson

from routing.output.exports import ROUTE_EXPORTS, Export
from routing.rounds.output.answers import plan_answer
from routing.rounds.output.geodata import plan_geopackage, plan_gpx
from routing.rounds.output.prose import plan_text
from routing.rounds.output.tables import plan_csv, plan_xlsx
from routing.rounds.plan import Plan
from routing.tables.table import Table
from routing.tables.writing import FORMATS


def _text(plan: Plan, sheet: Table | None = None, language: str = "en") -> bytes:
    return f"{plan_text(plan)}\n".encode()


def _json(plan: Plan, sheet: Table | None = None, language: str = "en") -> bytes:
    return orjson.dumps(plan_answer(plan), option=orjson.OPT_APPEND_NEWLINE)


def _html(plan: Plan, sheet: Table | None = None, language: str = "en") -> bytes:
    from routing.rounds.output.pages import plan_html  # shapely and Jinja are slow to load

    return plan_html(plan, sheet, language)


PLAN_FORMATS = {
    "text": Export(_text, "text/plain"),
    "json": Export(_json, "application/json"),
    "csv": Export(plan_csv, FORMATS["csv"].media_type),
    "xlsx": Export(plan_xlsx, FORMATS["xlsx"].media_type),
    "gpkg": Export(plan_geopackage, "application/geopackage+sqlite3"),
    "gpx": Export(plan_gpx, ROUTE_EXPORTS["gpx"].media_type),
    "html": Export(_html, "text/html"),
}
"""Each takes a plan, the sheet of stops that it was made from or None, and `en` or `zh`."""
