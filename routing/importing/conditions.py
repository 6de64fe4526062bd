"""Tags that hold only sometimes, as in `access:conditional=no @ (Nov-Apr); destination @ (22:00-06:00)`."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from routing.importing.raw import Tags

SUFFIX = ":conditional"
_CLAUSE = re.compile(r"([^@;]*)@\s*((?:\((?:[^()]|\([^()]*\))*\)|[^;()]|;(?=[^;@]*\w[^;@]*(?:;|$)))*)")
"""A semicolon ends a clause, unless it is in brackets or what follows it has no `@`."""
OUTSIDE = "outside "
"""The start of the condition under which a way with `opening_hours` is shut."""
_LOCAL_PURPOSES = {"destination", "delivery", "customer", "customers"}
_FOR_LOCALS = ":destination"


class Clause(NamedTuple):
    """`key` has this value while `condition` holds."""

    key: str
    value: str
    condition: str

    def __str__(self) -> str:
        if self.condition.startswith(OUTSIDE):
            return f"{self.key}={self.condition.removeprefix(OUTSIDE)}"
        return f"{self.key}={self.value} @ {self.condition}"


def clauses_of(tags: Tags) -> list[Clause]:
    """Return the clauses in their order, in which the last that holds wins."""
    found = [clause for clause in _written_clauses(tags) if clause.condition]
    if (hours := tags.get("opening_hours", "").strip()[:1000]) not in ("", "24/7", "closed"):
        found.append(Clause("opening_hours", "closed", OUTSIDE + hours))
    if "restriction" in tags and (hours := _old_style_hours(tags)):
        return [Clause("restriction", tags["restriction"], hours), *found]
    if is_frozen(tags):
        return [Clause("impassable", "no", "deep winter"), *found]
    season = _off_season(tags.get("seasonal", "no").lower())
    return [Clause("impassable", "yes", season), *found] if season else found


def _written_clauses(tags: Tags) -> Iterator[Clause]:
    """An exception for local traffic goes into the key: `none @ destination` is `maxweight:destination=none`.

    Its condition is what else must hold, which may be nothing.
    """
    for key, text in tags.items():
        for value, written in _CLAUSE.findall(text[:1000]) if key.endswith(SUFFIX) else ():
            parts = parts_of(" ".join(re.sub("[()]", " ", written).split()))
            rest = [
                part for part in parts if _LOCAL_PURPOSES.isdisjoint(re.split(r"\s*[;,]\s*", part.lower()))
            ]
            ending = _FOR_LOCALS if rest != parts else ""
            if any(parts):
                yield Clause(key.removesuffix(SUFFIX) + ending, value.strip(), " AND ".join(rest))


def parts_of(condition: str) -> list[str]:
    """Split a condition at each `AND` that is not in a comment."""
    return [part.strip() for part in re.split(r'(?i)\band\b(?=[^"]*(?:"[^"]*"[^"]*)*$)', condition)]


def tags_for_locals(tags: Tags) -> dict[str, str]:
    """Return plain tags as they hold for a trip that starts or ends on the road."""
    exceptions = {k.removesuffix(_FOR_LOCALS): value for k, value in tags.items() if k.endswith(_FOR_LOCALS)}
    return {**tags, **exceptions}


def _off_season(seasons: str) -> str | None:
    """Of `seasonal=yes` or `dry_season`, nobody can tell when that is."""
    if ("summer" in seasons) != ("winter" in seasons):
        return "winter" if "summer" in seasons else "summer"
    return None if seasons == "no" else "off season"


def is_frozen(tags: Tags) -> bool:
    """Tell whether a road lies on ice or snow."""
    return "yes" in (tags.get("ice_road"), tags.get("winter_road")) or tags.get("surface") == "ice"


def tags_while(tags: Tags, holds: Callable[[str], bool]) -> dict[str, str]:
    """Return the plain tags that are in force while `holds` accepts a condition."""
    plain = {key: value for key, value in tags.items() if not key.endswith(SUFFIX) and key != "seasonal"}
    plain |= {clause.key: clause.value for clause in _written_clauses(tags) if not clause.condition}
    if plain.get("opening_hours") != "closed":
        plain.pop("opening_hours", None)
    if _old_style_hours(tags):
        plain.pop("restriction", None)
    if is_frozen(plain):
        plain |= {"impassable": "yes", "ice_road": "no", "winter_road": "no", "surface": ""}
    return plain | {clause.key: clause.value for clause in clauses_of(tags) if holds(clause.condition)}


def _old_style_hours(tags: Tags) -> str:
    """Older turn restrictions have `day_on=Monday`, `hour_on=07:00` and so on."""
    days = [tags[key][:2].title() for key in ("day_on", "day_off") if key in tags]
    ons, offs = (re.findall(r"\d+(?::\d+)?", tags.get(key, "")) for key in ("hour_on", "hour_off"))
    spans = (
        "-".join(end + ":00" * (":" not in end) for end in span) for span in zip(ons, offs, strict=False)
    )
    return f"{'-'.join(days) if len(days) == 2 else ''} {','.join(spans)}".strip()
