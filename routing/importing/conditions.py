"""Tags that hold only sometimes, as in `access:conditional=no @ (Nov-Apr); destination @ (22:00-06:00)`."""

import re
from collections.abc import Callable
from typing import NamedTuple

from routing.importing.raw import Tags

SUFFIX = ":conditional"
_CLAUSE = re.compile(r"([^@;]*)@\s*((?:\((?:[^()]|\([^()]*\))*\)|[^;()])*)")


class Clause(NamedTuple):
    """`key` has this value while `condition` holds."""

    key: str
    value: str
    condition: str


def clauses_of(tags: Tags) -> list[Clause]:
    """Return the clauses in their order, in which the last that holds wins."""
    found = [
        Clause(key.removesuffix(SUFFIX), value.strip(), " ".join(re.sub("[()]", " ", condition).split()))
        for key, text in tags.items()
        if key.endswith(SUFFIX)
        for value, condition in _CLAUSE.findall(text[:1000])
    ]
    if "restriction" in tags and (hours := _old_style_hours(tags)):
        return [Clause("restriction", tags["restriction"], hours), *found]
    if is_frozen(tags):
        return [Clause("access", "yes", "deep winter"), *found]
    season = {"summer": "winter", "winter": "summer"}.get(tags.get("seasonal", ""))
    return [Clause("access", "no", season), *found] if season else found


def is_frozen(tags: Tags) -> bool:
    """Tell whether a road lies on ice or snow."""
    return "yes" in (tags.get("ice_road"), tags.get("winter_road"))


def tags_while(tags: Tags, holds: Callable[[str], bool]) -> dict[str, str]:
    """Return the plain tags that are in force while `holds` accepts a condition."""
    plain = {key: value for key, value in tags.items() if not key.endswith(SUFFIX) and key != "seasonal"}
    if _old_style_hours(tags):
        plain.pop("restriction", None)
    if is_frozen(plain):
        plain |= {"access": "no", "ice_road": "no", "winter_road": "no"}
    return plain | {clause.key: clause.value for clause in clauses_of(tags) if holds(clause.condition)}


def _old_style_hours(tags: Tags) -> str:
    """Older turn restrictions have `day_on=Monday`, `hour_on=07:00` and so on."""
    days = [tags[key][:2].title() for key in ("day_on", "day_off") if key in tags]
    hours = [tags[key] + ":00" * (":" not in tags[key]) for key in ("hour_on", "hour_off") if key in tags]
    return " ".join("-".join(ends) for ends in (days, hours) if len(ends) == 2)
