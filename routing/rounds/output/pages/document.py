"""Fills the template of the drivers' pages."""

import math
from datetime import datetime
from typing import Any

from jinja2 import ChoiceLoader, Environment, PackageLoader, StrictUndefined

from routing.rounds.output.answers import plan_notices, totals_of
from routing.rounds.output.entries import colour_of, entries_of
from routing.rounds.output.pages.drawing import MapDrawer
from routing.rounds.output.pages.links import parts_of, phone_apps
from routing.rounds.output.pages.timetable import COLUMNS, timetable_rows
from routing.rounds.output.pages.wording import Wording
from routing.rounds.plan import Plan, Round
from routing.tables.table import Table
from routing.traffic.clock import later, seconds_between

_TEMPLATES = Environment(
    loader=ChoiceLoader(
        [PackageLoader(each, ".") for each in ("routing.rounds.output.pages", "routing.output")]
    ),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
_MOST_HOUR_LABELS = 8


def plan_html(plan: Plan, sheet: Table | None = None, language: str = "en") -> bytes:
    """Write the overview and the drivers' pages, in `en` or `zh`."""
    write = Wording(plan, language)
    page = _TEMPLATES.get_template("plan.html").render(
        plan=plan,
        language=language,
        words=write.words,
        write=write,
        totals_of=totals_of,
        drawer=MapDrawer(plan, language) if plan.rounds else None,
        drivers=[_driver(plan, each, sheet, write) for each in plan.rounds],
        timeline=_Timeline(plan) if plan.rounds else None,
        notices=plan_notices(plan),
        attribution=plan.rounds[0].trip.timing.network.attribution if plan.rounds else "",
    )
    return page.encode()


def _driver(plan: Plan, driven: Round, sheet: Table | None, write: Wording) -> dict[str, Any]:
    entries, start = entries_of(plan, driven), driven.vehicle.start
    rows = timetable_rows(driven, entries, sheet, write)
    return {
        "round": driven,
        "colour": colour_of(plan, driven),
        "rows": rows,
        "columns": [column for column in COLUMNS if any(row.cells.get(column) for row in rows)],
        "parts": {app: parts_of(app, start, entries) for app in phone_apps(start)},
    }


class _Timeline:
    """Places times along a bar that spans all the rounds, from one whole hour to another."""

    def __init__(self, plan: Plan) -> None:
        self._start = min(each.leave for each in plan.rounds).replace(minute=0, second=0)
        self._hours = int(max(seconds_between(self._start, each.back) for each in plan.rounds) // 3600) + 1

    def percent(self, when: datetime) -> float:
        return round(seconds_between(self._start, when) / 36 / self._hours, 2)

    def spans(self, driven: Round) -> list[tuple[str, float, float]]:
        """Return the kind, the start and the end of the time that a round is out, and of each halt."""
        spans: list[tuple[str, datetime, datetime]] = [("out", driven.leave, driven.back)]
        spans += [
            (each.kind, each.start, each.leave) for each in driven.timetable[:-1] if each.start and each.leave
        ]
        return [(kind, self.percent(start), self.percent(end)) for kind, start, end in spans]

    def hours(self) -> list[datetime]:
        step = math.ceil(self._hours / _MOST_HOUR_LABELS)
        return [later(self._start, 3600 * hour) for hour in range(0, self._hours + 1, step)]
