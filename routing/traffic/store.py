"""Where fitted models are kept: each under its id for good, and under the names that users give them."""

import hashlib
import re
import unicodedata
from contextlib import suppress
from pathlib import Path

import orjson

from routing.errors import InputError, NotFoundError, StorageError
from routing.home import data_folder, written_whole
from routing.traffic.model import ID_LENGTH, TrafficModel, default_model

DEFAULT_NAME = "default"
MAX_NAME_LENGTH = 200
_ID = re.compile(f"[0-9a-f]{{{ID_LENGTH}}}")
_EARLIER_DEFAULTS = Path(__file__).with_name("earlier")
"""The default models of earlier releases. Answers gave out their ids, which must keep their meaning."""


def checked_model_name(name: str) -> str:
    plain = unicodedata.normalize("NFC", name).strip()
    if not (plain and plain.isprintable() and len(plain) <= MAX_NAME_LENGTH):
        raise InputError(
            f"A traffic model's name must be one line of 1 to {MAX_NAME_LENGTH} characters.",
            reason="bad_name",
            limit=MAX_NAME_LENGTH,
        )
    if plain == DEFAULT_NAME or _ID.fullmatch(plain):
        raise InputError(
            f"{plain!r} is kept for the built-in model and for ids: choose another name.",
            reason="reserved_name",
            name=plain,
        )
    return plain


def save_model(model: TrafficModel, name: str | None = None) -> None:
    """A name that is in use moves to this model. Its last model stays under its id, so links keep working."""
    entry = None if name is None else {"name": checked_model_name(name), "id": model.id}
    with written_whole(_folder() / f"{model.id}.json") as stream:
        stream.write(model.to_json())
    if entry:
        with written_whole(_name_file(entry["name"])) as stream:
            stream.write(orjson.dumps(entry))


def load_model(id_or_name: str) -> TrafficModel:
    wanted = unicodedata.normalize("NFC", id_or_name).strip()
    if wanted in (DEFAULT_NAME, default_model().id):
        return default_model()
    try:
        model_id = wanted if _ID.fullmatch(wanted) else _entry(_name_file(wanted))[1]
        earlier = _EARLIER_DEFAULTS / f"{model_id}.json"
        model = TrafficModel.from_json(
            (earlier if earlier.exists() else _folder() / earlier.name).read_bytes()
        )
    except FileNotFoundError:
        known = ", ".join(map(repr, [DEFAULT_NAME, *saved_models()][:20]))
        raise NotFoundError(
            f"There is no traffic model {wanted[:60]!r}. There are: {known}.",
            reason="unknown_model",
            name=wanted[:60],
        ) from None
    except (OSError, InputError) as error:
        cause = error.strerror if isinstance(error, OSError) else str(error).rstrip(".")
        raise StorageError(f"The traffic model {wanted[:60]!r} cannot be read: {cause}.") from error
    if model.id != model_id:
        raise StorageError(f"The traffic model {wanted[:60]!r} is damaged: calibrate it again.")
    return model


def saved_models() -> dict[str, str]:
    """Return the id under each name, by name. A name whose file is damaged is left out."""
    entries = []
    for path in _folder().glob("*.name"):
        with suppress(OSError, InputError):
            entries.append(_entry(path))
    return dict(sorted(entries))


def _entry(path: Path) -> tuple[str, str]:
    with suppress(ValueError, LookupError, TypeError):
        entry = orjson.loads(path.read_bytes())
        if _ID.fullmatch(entry["id"]):
            return str(entry["name"]), entry["id"]
    raise InputError("the file of its name is damaged")


def _folder() -> Path:
    return data_folder() / "traffic"


def _name_file(name: str) -> Path:
    """A name is never used as a path."""
    return _folder() / f"{hashlib.sha256(name.encode(errors='replace')).hexdigest()[:32]}.name"
