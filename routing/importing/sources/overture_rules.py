"""From the rules of an Overture segment to the OpenStreetMap tags of one piece of it.

A rule may hold `between` two fractions of the length, and `when` the heading, the hour, the vehicle or the
purpose is so. Of the rules that apply, the last decides.
"""

import ast
import json
from collections.abc import Iterator, Mapping
from typing import Any

from routing.importing.sources.attributes import Row, tags_of
from routing.importing.tags import UNKNOWN_CLASS

Rule = Mapping[str, Any]

RULE_LISTS = (
    *("access_restrictions", "speed_limits", "road_flags", "road_surface"),
    *("level_rules", "subclass_rules", "routes"),
)
_HEADINGS = ("forward", "backward")
_CAR_MODES = {"vehicle", "motor_vehicle", "car"}
_LINKED_CLASSES = {"motorway", "trunk", "primary", "secondary", "tertiary"}
_TAG_BY_FLAG = {"is_bridge": "bridge", "is_tunnel": "tunnel", "is_covered": "covered"}
_CLASS_BY_FLAG = {"is_under_construction": "construction", "is_abandoned": "abandoned"}
_ACCESS_BY_PURPOSE = {"at_destination": "destination", "as_customer": "customers", "as_private": "private"}
_METRES_OR_TONNES = {"m": 1, "cm": 0.01, "ft": 0.3048, "in": 0.0254, "yd": 0.9144}
_METRES_OR_TONNES |= {"t": 1, "kg": 0.001, "lb": 0.00045359, "st": 0.90718, "lt": 1.01605}


def nested(properties: Rule, key: str) -> Any:
    """Return a property's lists and objects. In a column of text they are JSON, or as Python prints them."""
    value = properties.get(key)
    if isinstance(value, str):
        try:
            value = json.loads(value or "null")
        except ValueError:
            value = ast.literal_eval(value)
    return value or ()


def is_for_cars(rule: Rule) -> bool:
    """Tell whether a rule holds for an ordinary car, whatever its errand."""
    when = rule.get("when") or {}
    return _names_cars(when) and not any(when.get(scope) for scope in ("using", "recognized", "vehicle"))


def tags_at(properties: Rule, fraction: float) -> Row:
    """Return the tags that hold at this fraction of a segment's length."""
    rules = {key: list(_around(nested(properties, key), fraction)) for key in RULE_LISTS}
    flags = {flag for rule in rules["road_flags"] for flag in rule.get("values") or ()}
    subclass = _last(rules["subclass_rules"]) or properties.get("subclass")
    highway = str(properties.get("class") or "unknown").replace("unknown", UNKNOWN_CLASS)
    if highway in _LINKED_CLASSES and (subclass == "link" or "is_link" in flags):
        highway += "_link"
    tags = {
        "highway": next((value for flag, value in _CLASS_BY_FLAG.items() if flag in flags), highway),
        "service": subclass if highway == "service" else None,
        "layer": _last(rules["level_rules"]),
        "surface": _last(rules["road_surface"]),
        "ref": [route["ref"] for route in rules["routes"] if route.get("ref")],
        **{tag: "yes" for flag, tag in _TAG_BY_FLAG.items() if flag in flags},
        **_names(nested(properties, "names") or {}, fraction),
        **_speeds(rules["speed_limits"]),
        **_access(rules["access_restrictions"]),
        **_sizes(rules["access_restrictions"]),
    }
    if properties.get("subtype") == "water":
        tags |= {"highway": None, "route": "ferry"}
        if not any(
            rule["access_type"] != "denied" and is_for_cars(rule) for rule in rules["access_restrictions"]
        ):
            tags["motor_vehicle"] = "no"
    return tags_of(tags)


def _around(rules: Any, fraction: float) -> Iterator[Rule]:
    for rule in rules:
        start, end = rule.get("between") or (0, 1)
        if start <= fraction <= end:
            yield rule


def _last(rules: list[Rule]) -> Any:
    return rules[-1].get("value") if rules else None


def _names_cars(when: Rule) -> bool:
    return not when.get("mode") or not _CAR_MODES.isdisjoint(when["mode"])


def _heading_for(rules: list[Rule], heading: str) -> Iterator[tuple[Rule, Rule]]:
    for rule in rules:
        when = rule.get("when") or {}
        if when.get("heading") in (None, heading) and _names_cars(when) and not when.get("vehicle"):
            yield rule, when


def _names(names: Rule, fraction: float) -> dict[str, Any]:
    tags = {f"name:{language}": name for language, name in dict(names.get("common") or ()).items()}
    tags["name"] = names.get("primary")
    for rule in _around(names.get("rules") or (), fraction):
        if rule.get("variant") == "common":
            tags[f"name:{rule['language']}" if rule.get("language") else "name"] = rule["value"]
        else:
            tags["alt_name"] = [*tags.get("alt_name", ()), rule["value"]]
    return tags


def _speeds(rules: list[Rule]) -> Row:
    tags = {}
    for heading in _HEADINGS:
        for rule, when in _heading_for(rules, heading):
            if (speed := rule.get("max_speed")) and is_for_cars(rule):
                limit = f"{speed['value']}{' mph' if speed.get('unit') == 'mph' else ''}"
                key = f"maxspeed:{heading}" if when.get("heading") else "maxspeed"
                if when.get("during"):
                    tags[f"{key}:conditional"] = f"{limit} @ ({when['during']})"
                else:
                    tags.pop(f"maxspeed:{heading}", None)
                    tags[key] = limit
    return tags


def _access(rules: list[Rule]) -> Row:
    (forward, forward_hours), (backward, backward_hours) = (_right(rules, heading) for heading in _HEADINGS)
    tags = {"oneway": "no"}  # which a motorway would not be taken for
    if (forward == "no") != (backward == "no"):
        tags["oneway"] = "yes" if backward == "no" else "-1"
        forward = backward = forward if backward == "no" else backward
    for pair, end in (((forward, backward), ""), ((forward_hours, backward_hours), ":conditional")):
        sides = {"": pair[0]} if pair[0] == pair[1] else {":forward": pair[0], ":backward": pair[1]}
        tags |= {f"motor_vehicle{side}{end}": right for side, right in sides.items() if right != "yes"}
    return tags


def _right(rules: list[Rule], heading: str) -> tuple[str, str]:
    """Return the access in one direction, and its exceptions at certain hours."""
    right, timed = "yes", []
    for rule, when in _heading_for(rules, heading):
        value = "no" if rule["access_type"] == "denied" else "yes"
        if purposes := [*(when.get("using") or ()), *(when.get("recognized") or ())]:
            # Allowing some says that others are not allowed, but it does not open a one-way street.
            is_one_way = right == "no" and _is_denied_by_heading(rules, heading) and not when.get("heading")
            known = [access for purpose, access in _ACCESS_BY_PURPOSE.items() if purpose in purposes]
            if value == "no" or is_one_way or not known:
                continue
            value = known[0]
        elif value == "yes" and not when.get("heading") and _is_denied_by_heading(rules, heading):
            continue
        if when.get("during"):
            timed.append(f"{value} @ ({when['during']})")
        else:
            right = value
    return right, "; ".join(timed)


def _is_denied_by_heading(rules: list[Rule], heading: str) -> bool:
    return any(
        rule["access_type"] == "denied"
        and is_for_cars(rule)
        and when.get("heading")
        and not when.get("during")
        for rule, when in _heading_for(rules, heading)
    )


def _sizes(rules: list[Rule]) -> Row:
    return {
        f"max{size['dimension']}": f"{size['value'] * _METRES_OR_TONNES[size['unit']]:.2f}"
        for rule in rules
        if rule["access_type"] == "denied" and _names_cars(when := rule.get("when") or {})
        for size in when.get("vehicle") or ()
        if size["comparison"].startswith("greater") and size.get("unit") in _METRES_OR_TONNES
    }
