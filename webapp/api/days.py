"""The page's endpoints for rounds. Each request brings the whole day, which only caches keep."""

import hashlib
from datetime import UTC, datetime
from typing import Any, Literal

import flask
import orjson
from flask_openapi3.blueprint import APIBlueprint
from pydantic import BaseModel, Field, ValidationError

from routing.cache import Cache
from routing.cancelling import stop_if_abandoned
from routing.errors import InputError
from routing.rounds import (
    MAX_CLIENTS,
    PLAN_FORMATS,
    USUAL_STOPS,
    OpenedDay,
    SavedDay,
    SavedOrders,
    SavedSheet,
    day_answer,
    depots_answer,
    on_routes,
    plan_day,
    require_saved_day,
    rounds_answer,
    rule_of_thumb,
    sample_day,
    sample_stops,
    time_day,
)
from routing.tables import FORMATS
from webapp.api.progress import TicketQuery, ask_to_stop, followed, progress_of
from webapp.api.queries import ColumnsQuery, NetworkQuery, ScenarioQuery
from webapp.api.replies import json_reply, refuse_invalid
from webapp.api.rounds import require_modest
from webapp.api.trips import download
from webapp.context import context

MAX_SHEET_BYTES = 8 * 2**20
_TEMPLATE_STOPS = 4
_KEPT_STOPS = 10 * MAX_CLIENTS
_KEPT_BYTES = 8 * 2**20

blueprint = APIBlueprint("days", __name__, url_prefix="/page/rounds", doc_ui=False)


_opened: Cache[OpenedDay] = Cache(
    _KEPT_STOPS, lambda each: len(each.table.rows) * len(each.table.header) // 5
)
_answers: Cache[bytes] = Cache(_KEPT_BYTES, len)
"""A whole room that tries the sample day has it made and planned once."""


class LanguageQuery(ScenarioQuery):
    """The reader's language."""

    language: Literal["en", "zh"] = "en"


class SampleQuery(LanguageQuery):
    """How large a day to make up."""

    stops: int = Field(USUAL_STOPS, ge=1, le=MAX_CLIENTS)


class SheetQuery(ColumnsQuery):
    """What the file holds."""

    kind: Literal["stops", "fleet"] = "stops"


class PlanQuery(ScenarioQuery, TicketQuery):
    """Which roads to plan on."""


class ProgressQuery(TicketQuery):
    """Whether the search is to end with its best plan so far."""

    stop: bool = False


class FileQuery(LanguageQuery):
    """The form of a plan."""

    format: Literal[tuple(PLAN_FORMATS)]  # type: ignore[valid-type]


class DayBody(BaseModel):
    """A saved day, and what is asked of it."""

    day: SavedDay
    orders: SavedOrders = Field({}, description="Those to time.")
    routes: dict[str, int] = Field(
        {}, description="For a file, which route of its front each vehicle drives."
    )

    def opened(self, query: NetworkQuery, *, needs_depot: bool = True) -> OpenedDay:
        """Reading may look up a thousand addresses, which a dragged stop must not wait for."""
        network = context().region(query.network).network
        opened = _opened.get(self.key(network.version), lambda: self.day.read(network))
        require_modest(len(opened.rows), opened.options.search_s or 0)
        if needs_depot and not opened.depots:
            raise InputError(
                "Say where the vehicles start: click the map, or type the depot.", reason="no_depot"
            )
        return opened

    def key(self, *more: object) -> bytes:
        day = self.day
        sheets = day.stops, day.fleet, day.options, day.remedies
        return hashlib.sha256(orjson.dumps([sheets, _quarter_hour(), more], default=repr)).digest()


@blueprint.post("/sheet")
def sheet(query: SheetQuery) -> flask.Response:
    """Turn the file that is the body into cells."""
    flask.request.max_content_length = MAX_SHEET_BYTES
    content, is_fleet = flask.request.get_data(), query.kind == "fleet"
    return json_reply(SavedSheet.of(content, query.columns(), is_fleet=is_fleet))


@blueprint.get("/sample")
def sample(query: SampleQuery) -> flask.Response:
    require_modest(query.stops, 0)
    router = context().router(query.network)
    key = router.network.version, query.stops, query.language, _quarter_hour()
    return _reply(
        _answers.get(key, lambda: orjson.dumps(sample_day(router, query.stops, language=query.language)))
    )


@blueprint.get("/template")
def template(query: LanguageQuery) -> flask.Response:
    made = sample_stops(context().router(query.network), _TEMPLATE_STOPS, language=query.language)
    write, media_type = FORMATS["xlsx"]
    return download(write(made.header, made.rows), media_type, "stops", "xlsx")


@blueprint.post("/open")
def open_saved() -> flask.Response:
    """Check a saved day, and return it in today's format."""
    body = flask.request.get_json()
    require_saved_day(body.get("day"))
    try:
        day = DayBody.model_validate(body).day
    except ValidationError as error:
        return refuse_invalid(error)
    day.stops.table()
    return json_reply(day)


@blueprint.post("/read")
def read(query: ScenarioQuery, body: DayBody) -> flask.Response:
    """A day that has no stop yet has only its depots."""
    router, row_count = query.router(), len(body.day.stops.rows)
    if row_count <= 1:
        depots, lost = body.day.depots(router.network)
        if len(depots) + len(lost) == row_count:
            return json_reply(depots_answer(depots, lost))
    return json_reply(day_answer(router, body.opened(query, needs_depot=False)))


@blueprint.post("/time")
def time(query: ScenarioQuery, body: DayBody) -> flask.Response:
    return json_reply(rounds_answer(query.router(), body.opened(query), body.orders))


@blueprint.post("/baseline")
def baseline(query: ScenarioQuery, body: DayBody) -> flask.Response:
    opened, router = body.opened(query), query.router()
    usable = [each.client for each in time_day(router, opened.day, {}).left_out if each.reason == "unplanned"]
    return json_reply({"orders": opened.saved_orders(rule_of_thumb(router, opened.day, usable))})


@blueprint.post("/plan")
def plan(query: PlanQuery, body: DayBody) -> flask.Response:
    opened, router, saved = body.opened(query), query.router(), body.day
    locked = {name: order for name, order in (saved.orders or {}).items() if name in saved.locked}
    key = body.key(router.network.version, router.scenario.id, locked)
    if known := _answers.peek(key):
        return _reply(known)

    def report(stage: str, share: float) -> None:
        stop_if_abandoned()
        search.report(stage, share)
        if search.is_stopped and stage == "ordering":
            raise KeyboardInterrupt

    with followed(query.ticket) as search:
        found = plan_day(router, opened.day, opened.options, report, opened.orders_of(locked))
    orders = {opened.day.vehicles.index(each.vehicle): each.order for each in found.rounds}
    answer: dict[str, Any] = {
        "orders": opened.saved_orders(orders),
        "left_out": opened.saved_left_out(found.left_out),
        "warnings": [each for each in found.warnings if each.code == "stopped_early"],
    }
    if not search.is_stopped:
        _answers.put(key, orjson.dumps(answer))
    return json_reply(answer)


@blueprint.post("/progress")
def progress(query: ProgressQuery) -> flask.Response:
    """The stage is null while the search waits for its turn, and once it is asked to stop."""
    if query.stop:
        ask_to_stop(query.ticket)
    stage, share = progress_of(query.ticket) or (None, 0)
    return json_reply({"stage": stage, "share": share})


@blueprint.post("/file")
def file(query: FileQuery, body: DayBody) -> flask.Response:
    """The plan as it stands on the page."""
    opened, export = body.opened(query), PLAN_FORMATS[query.format]
    timed = time_day(query.router(), opened.day, opened.orders_of(body.orders))
    shown = on_routes(opened.with_reasons(timed, body.day.left_out), body.routes)
    content = export.write(shown, opened.table, query.language)
    return download(content, export.media_type, f"rounds {opened.day.schedule.depart:%Y-%m-%d}", query.format)


def _reply(content: bytes) -> flask.Response:
    return flask.Response(content, mimetype="application/json")


def _quarter_hour() -> int:
    """Return a part of each cache key. A day with no date is today, which begins at some quarter hour."""
    return int(datetime.now(UTC).timestamp() // 900)
