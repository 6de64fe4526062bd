"""From the rules of an Overture segment to the OpenStreetMap tags of one piece of it.

A rule may hold `between` two fractions of the length. `overture_access` reads `when` it holds.
"""

import ast
import json
from collections.abc import Iterator
from typing import Any

from routing.importing.sources.attributes import Row, tags_of
from routing.importing.sources.overture_access import Rule, access_tags, names_class
from routing.importing.tags import UNKNOWN_CLASS

RULE_LISTS = (
    *("access_restrictions", "speed_limits", "road_flags", "road_surface"),
    *("level_rules", "subclass_rules", "width_rules", "routes"),
)
_LINKED_CLASSES = {"motorway", "trunk", "primary", "secondary", "tertiary"}
_TAG_BY_FLAG = {"is_bridge": "bridge", "is_tunnel": "tunnel", "is_covered": "covered"}
_CLASS_BY_FLAG = {"is_under_construction": "construction", "is_abandoned": "abandoned"}


def nested(properties: Rule, key: str) -> Any:
    """Return a property's lists and objects. In a column of text they are JSON, or as Python prints them."""
    value = properties.get(key)
    if isinstance(value, str):
        try:
            value = json.loads(value or "null")
        except ValueError:
            value = ast.literal_eval(value)
    return value or ()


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
        "width": _last(rules["width_rules"]),
        "ref": [route["ref"] for route in rules["routes"] if route.get("ref")],
        **{tag: "yes" for flag, tag in _TAG_BY_FLAG.items() if flag in flags},
        **_names(nested(properties, "names") or {}, fraction),
        **access_tags(rules["access_restrictions"], rules["speed_limits"]),
    }
    if properties.get("subtype") == "water":
        tags |= {"highway": None, "route": "ferry"}
        allowing = (rule for rule in rules["access_restrictions"] if rule["access_type"] != "denied")
        if not any(names_class(rule.get("when") or {}) for rule in allowing):
            tags["motor_vehicle"] = "no"
    return tags_of(tags)


def _around(rules: Any, fraction: float) -> Iterator[Rule]:
    for rule in rules:
        start, end = rule.get("between") or (0, 1)
        if start <= fraction <= end:
            yield rule


def _last(rules: list[Rule]) -> Any:
    return rules[-1].get("value") if rules else None


def _names(names: Rule, fraction: float) -> dict[str, Any]:
    tags = {f"name:{language}": name for language, name in dict(names.get("common") or ()).items()}
    tags["name"] = names.get("primary")
    for rule in _around(names.get("rules") or (), fraction):
        if rule.get("variant") == "common":
            tags[f"name:{rule['language']}" if rule.get("language") else "name"] = rule["value"]
        else:
            tags["alt_name"] = [*tags.get("alt_name", ()), rule["value"]]
    return tags
