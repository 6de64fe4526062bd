"""Request bodies: each has a limit on its size, and JSON one on its depth too."""

from typing import Any

import flask
import orjson
from werkzeug.datastructures import ImmutableMultiDict
from werkzeug.exceptions import RequestEntityTooLarge

from routing.errors import InputError
from routing.nesting import require_shallow

MAX_BODY_BYTES = 16 * 2**20
"""An endpoint that takes a file sets its own limit, as `max_content_length`."""


class _Parameters(ImmutableMultiDict[str, Any]):
    """A query's or a form's values. Most are absent, and Werkzeug makes an HTTP error for each of those."""

    def get(self, key: str, default: Any = None, type: Any = None) -> Any:  # type: ignore[override]  # noqa: A002
        return super().get(key, default, type) if key in self else default


class BoundedRequest(flask.Request):
    """A request whose body is refused with its cause."""

    parameter_storage_class = _Parameters

    def get_data(self, cache: bool = True, as_text: bool = False, parse_form_data: bool = False) -> Any:
        most_bytes = self.max_content_length or MAX_BODY_BYTES
        # Werkzeug silently cuts a body that states no length at the limit, so one that reaches it is over.
        if (self.content_length or 0) <= most_bytes:
            content = super().get_data(cache, False, parse_form_data)
            if self.content_length or len(content) < most_bytes:
                return content.decode(errors="replace") if as_text else content
        raise RequestEntityTooLarge(f"This request's body may have {most_bytes / 2**20:,.0f} MiB.")

    def get_json(self, force: bool = False, silent: bool = False, cache: bool = True) -> Any:
        """Never silent, or flask-openapi3 would report every fault as a missing object."""
        if not (force or self.is_json):
            raise InputError("Send the body as JSON, with Content-Type: application/json.")
        text = self.get_data(cache, as_text=True).removeprefix("\N{BYTE ORDER MARK}")
        require_shallow(text, "The body")
        try:
            document = orjson.loads(text)
        except ValueError as error:
            raise InputError(f"The body is not JSON ({error}).") from error
        if not isinstance(document, dict):
            raise InputError("The body must be a JSON object.")
        return document


def install(app: flask.Flask) -> None:
    app.request_class = BoundedRequest
    app.config["MAX_CONTENT_LENGTH"] = MAX_BODY_BYTES
