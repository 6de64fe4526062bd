"""From Overture's rules of access, size and speed to OpenStreetMap's tags.

The rules are first settled for each class of vehicle in each heading. A tag then names a class or a
direction only where that differs.
"""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from routing.importing.conditions import SUFFIX

Rule = Mapping[str, Any]

_HEADINGS = ("forward", "backward")
_CAR = "motor_vehicle"
_ALL = {"vehicle", "motor_vehicle"}
MODES_BY_CLASS = {_CAR: {*_ALL, "car"}, "goods": {*_ALL, "car", "truck"}, "hgv": {*_ALL, "truck", "hgv"}}
_ACCESS_BY_PURPOSE = {
    "at_destination": "destination",
    "as_customer": "customers",
    "to_deliver": "delivery",
    "as_permitted": "permit",
    "as_private": "private",
    "as_employee": "employees",
}
"""The most open first. A road for any other purpose, such as farming, is taken as private."""
_METRES_OR_TONNES = {"m": 1, "cm": 0.01, "km": 1000, "ft": 0.3048, "in": 0.0254, "yd": 0.9144, "mi": 1609.344}
_METRES_OR_TONNES |= {"t": 1, "kg": 0.001, "g": 1e-6, "lb": 0.00045359, "st": 0.90718, "lt": 1.01605}
_SIGN_BY_COMPARISON = {
    "greater_than": ">",
    "greater_than_equal": ">=",
    "equal": "=",
    "less_than": "<",
    "less_than_equal": "<=",
}


class _Setting(NamedTuple):
    """The value of a tag, and the clauses of its `:conditional`."""

    value: str = ""
    clauses: tuple[str, ...] = ()

    def after(self, value: str, when: Rule) -> "_Setting":
        if condition := condition_of(when):
            return self._replace(clauses=(*self.clauses, f"{value} @ ({condition})"))
        return self._replace(value=value)


_OPEN = _Setting("yes")


def condition_of(when: Rule) -> str:
    """Write a rule's hours and sizes as OpenStreetMap does, as in `weight>7.50 AND 22:00-06:00`."""
    sizes = [
        f"{size['dimension'].replace('axle_count', 'axles')}{_SIGN_BY_COMPARISON[size['comparison']]}"
        + (
            f"{size['value']} {size.get('unit') or ''}".strip()
            if _amount(size) is None
            else f"{_amount(size):.2f}"
        )
        for size in when.get("vehicle") or ()
    ]
    return " AND ".join(filter(None, (*sizes, when.get("during"))))


def purposes_of(when: Rule) -> list[str]:
    return [*(when.get("using") or ()), *(when.get("recognized") or ())]


def names_class(when: Rule, vehicle_class: str = _CAR) -> bool:
    return not when.get("mode") or not MODES_BY_CLASS[vehicle_class].isdisjoint(when["mode"])


def access_tags(access_rules: Sequence[Rule], speed_rules: Sequence[Rule]) -> dict[str, str]:
    """Return the tags for the rules that hold on one piece of a segment."""
    if unknown := {rule["access_type"] for rule in access_rules} - {"allowed", "designated", "denied"}:
        raise ValueError(f"access_type {unknown.pop()}")

    def settings(vehicle_class: str, heading: str) -> dict[str, _Setting]:
        access = list(_rules_for(access_rules, vehicle_class, heading))
        speed = _speed(_rules_for(speed_rules, vehicle_class, heading))
        return {"access": _right(access), "maxspeed": speed, **_size_limits(access)}

    found = {name: {heading: settings(name, heading) for heading in _HEADINGS} for name in MODES_BY_CLASS}
    headings = [each for each in _HEADINGS if found[_CAR][each]["access"] != _Setting("no")] or [*_HEADINGS]
    # A motorway without the tag would be taken as one-way.
    tags = {"oneway": "no" if len(headings) == 2 else "yes" if headings == ["forward"] else "-1"}
    for key in dict.fromkeys(
        key for by_heading in found.values() for each in by_heading.values() for key in each
    ):
        inherited = [[_OPEN if key == "access" else _Setting()] * len(headings)]
        for name, by_heading in found.items():
            own = [by_heading[heading].get(key, _Setting()) for heading in headings]
            if any(own != each for each in inherited):
                tag = name if key == "access" else key if name == _CAR else f"{key}:{name}"
                tags |= _written(tag, own, is_implied=name == _CAR)
                inherited = [own] if name == _CAR else [*inherited, own]
    return tags


def _written(tag: str, settings: list[_Setting], *, is_implied: bool) -> dict[str, str]:
    """`is_implied` says that `yes` need not be written."""
    ends = (
        {"": settings[0]}
        if len(set(settings)) == 1
        else dict(zip((":forward", ":backward"), settings, strict=True))
    )
    tags = {}
    for end, (value, clauses) in ends.items():
        tags[tag + end] = "" if is_implied and value == "yes" else value
        tags[tag + end + SUFFIX] = "; ".join(clauses)
    return {key: value for key, value in tags.items() if value}


def _rules_for(rules: Sequence[Rule], vehicle_class: str, heading: str) -> Iterator[tuple[Rule, Rule]]:
    """What is denied to cars is denied to lorries too."""
    for rule in rules:
        when = rule.get("when") or {}
        is_named = names_class(when, vehicle_class) or (names_class(when) and _restricts(rule, when))
        if is_named and when.get("heading") in (None, heading):
            yield rule, when


def _restricts(rule: Rule, when: Rule) -> bool:
    return rule.get("access_type") == "denied" or bool(purposes_of(when))


def _speed(rules: Iterator[tuple[Rule, Rule]]) -> _Setting:
    limit = _Setting()
    for rule, when in rules:
        if (speed := rule.get("max_speed")) and not purposes_of(when):
            limit = limit.after(f"{speed['value']}{' mph' if speed.get('unit') == 'mph' else ''}", when)
    return limit


def _right(rules: list[tuple[Rule, Rule]]) -> _Setting:
    """To allow some purposes is to deny the others. Only a rule with a heading opens a one-way street."""
    right, is_one_way, allowed = _OPEN, False, list[str]()
    for rule, when in rules:
        is_denied, purposes = rule["access_type"] == "denied", purposes_of(when)
        if _size_limit(rule, when) or (is_denied and purposes):
            continue
        if when.get("heading") and not condition_of(when):
            is_one_way = is_denied
        elif is_one_way and not is_denied and not when.get("heading"):
            continue
        value = "no" if is_denied else "yes"
        if purposes and not (when.get("vehicle") and right.value == "yes"):
            known = [word for purpose, word in _ACCESS_BY_PURPOSE.items() if purpose in (*purposes, *allowed)]
            if not known and right.value != "yes":
                continue
            value = known[0] if known else "private"
        if not condition_of(when):
            allowed = [*allowed, *purposes] if purposes else []
        right = right.after(value, when)
    return right


def _size_limits(rules: list[tuple[Rule, Rule]]) -> dict[str, _Setting]:
    """Of several limits of one size, the least holds."""
    limits: dict[str, float] = {}
    for key, most in filter(None, (_size_limit(rule, when) for rule, when in rules)):
        limits[key] = min(most, limits.get(key, most))
    return {key: _Setting(f"{most:.2f}") for key, most in limits.items()}


def _size_limit(rule: Rule, when: Rule) -> tuple[str, float] | None:
    """Return the key and the value of a rule that is no more than a greatest size."""
    sizes = list(when.get("vehicle") or ())
    if rule["access_type"] != "denied" or len(sizes) != 1 or when.get("during") or purposes_of(when):
        return None
    amount, comparison = _amount(sizes[0]), sizes[0]["comparison"]
    if amount is None or not comparison.startswith("greater"):
        return None
    return f"max{sizes[0]['dimension']}", amount - 0.01 * comparison.endswith("equal")


def _amount(size: Rule) -> float | None:
    """In metres or tonnes. A count of axles has none."""
    return (
        float(size["value"]) * _METRES_OR_TONNES[size["unit"]]
        if size.get("unit") in _METRES_OR_TONNES
        else None
    )
