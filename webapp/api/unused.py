"""No parameter of the public API is passed over in silence: each that is not used gets a warning."""

import inspect
import json
from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import suppress
from dataclasses import asdict
from difflib import get_close_matches
from functools import cache
from itertools import islice
from typing import Any, TypeVar, get_args, get_origin

import flask
import orjson
from pydantic import BaseModel
from pydantic.fields import FieldInfo

from routing.errors import Notice
from webapp.api.paths import is_public

HEADER = "Dtroute-Warnings"
LISTED_WARNINGS = 20
LONGEST_HEADER = 3000  # proxies allow about 4 KiB for all of them

View = TypeVar("View", bound=Callable[..., Any])

_MEANT = {
    "arrive": ("arriv", "deadline"),
    "depart": ("depart", "leave", "start_time", "date", "when"),
    "stop_s": ("dwell", "stop_"),
    "limit_s": ("limit", "time", "budget", "duration", "minutes", "deadline"),
    "via": ("waypoint", "stop", "through", "point"),
    "from": ("origin", "source", "start"),
    "to": ("dest", "target", "end"),
    "scenario": ("edits", "avoid"),
    "replace": ("overwrite", "force"),
}
"""What other routers call our parameters."""


def reads_itself(body: type[BaseModel]) -> Callable[[View], View]:
    """Mark a view that reads its own body, by the fields that this has."""

    def mark(view: View) -> View:
        vars(view)["own_body"] = body
        return view

    return mark


def warn(notices: Iterable[Notice]) -> None:
    """Add warnings to the reply to this request, whatever its form."""
    flask.g.setdefault("notices", []).extend(notices)


def may_repeat(field: FieldInfo) -> bool:
    """Whether a query or a form may give the field several times."""
    return get_origin(field.annotation) is list or list[str] in get_args(field.annotation)


def install(app: flask.Flask) -> None:
    app.after_request(_with_warnings)


def _with_warnings(reply: flask.Response) -> flask.Response:
    request = flask.request
    if not is_public(request.path) or reply.status_code >= 300 or request.method == "OPTIONS":
        return reply
    notices = [*islice(_unused(request), LISTED_WARNINGS), *flask.g.get("notices", ())]
    if not (warnings := [asdict(notice) for notice in notices]):
        return reply
    if reply.is_json and not request.path.endswith("openapi.json"):
        reply.direct_passthrough = False
        answer = orjson.loads(reply.get_data())
        reply.set_data(orjson.dumps(answer | {"warnings": [*answer.get("warnings", ()), *warnings]}))
    else:
        del warnings[LISTED_WARNINGS:]
        while len(header := json.dumps(warnings)) > LONGEST_HEADER:
            warnings.pop()
        reply.headers[HEADER] = header
    return reply


def _unused(request: flask.Request) -> Iterator[Notice]:
    query, body = _fields(flask.current_app.view_functions[request.endpoint or ""])
    yield from _passed_over("parameter", [name for name, _ in request.args.items(multi=True)], query)
    if not body:
        if request.content_length:
            yield Notice("unused", "The request's body is not used: give parameters in the query.")
    elif request.mimetype == "multipart/form-data":
        names = [name for part in (request.form, request.files) for name, _ in part.items(multi=True)]
        yield from _passed_over("form field", names, body)
    elif "file" not in body:
        *inner, outer = _keys_in(request.get_data()) or [[]]
        yield from _passed_over("field", outer, dict.fromkeys(body, False))
        for keys in inner:
            yield from _passed_over("field", keys, dict.fromkeys(keys, False))


@cache
def _fields(view: Callable[..., Any]) -> tuple[dict[str, bool], ...]:
    """The names in a view's query and in its body, each with whether it may be repeated."""
    models = inspect.get_annotations(inspect.unwrap(view))
    query, body = models.get("query"), models.get("body") or getattr(view, "own_body", None)
    return tuple(
        {
            field.alias or name: may_repeat(field)
            for name, field in (model.model_fields if model else {}).items()
        }
        for model in (query, body)
    )


def _keys_in(body: bytes) -> list[list[str]]:
    """The keys of each inner object that repeats one, and then those of the outermost."""
    repeating: list[list[str]] = []
    last: list[str] = []

    def note(pairs: list[tuple[str, Any]]) -> None:
        if len(set(last)) < len(last):
            repeating.append(list(last))
        last[:] = [key for key, _ in pairs]

    with suppress(ValueError):
        json.loads(body, object_pairs_hook=note)
    return [*repeating, last]


def _passed_over(kind: str, given: list[str], is_repeatable: dict[str, bool]) -> Iterator[Notice]:
    for name, count in Counter(given).items():
        if name not in is_repeatable:
            hint = (
                f" Did you mean {' or '.join(meant)}?" if (meant := _meant(name[:40], is_repeatable)) else ""
            )
            yield Notice(
                "unknown_parameter", f"The {kind} {name[:40]!r} is not known, and is not used.{hint}"
            )
        elif count > 1 and not is_repeatable[name]:
            kept = "last" if kind == "field" else "first"
            message = f"The {kind} {name[:40]!r} is given {count} times, and only the {kept} is used."
            yield Notice("repeated_parameter", message)


def _meant(name: str, known: Collection[str]) -> list[str]:
    name = name.casefold()
    if close := get_close_matches(name, known, 1, 0.7):
        return close
    return [
        own for own in known if any(word in name for word in (own, *_MEANT.get(own, ())) if word != "to")
    ][:2]
