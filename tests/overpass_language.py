"""As much of Overpass QL as downloads use, for the stand-in. Anything else raises `SyntaxError`."""

import re
from functools import cache

import osmium
import shapely

KINDS = {"n": "node", "w": "way", "r": "relation"}
_TAG = r'\["([^"]+)"(?:([=~])"([^"]+)")?\]'
_SELECTION = re.compile(
    rf"(?P<kind>node|way|rel)(?P<tags>(?:{_TAG})+)\((?:poly:'(?P<polygon>[-\d. ]+)'|(?P<box>[-\d.,]+))\)"
    r"(?:\(if:count_members\(\)<=(?P<most>\d+)\))?;"
)


@cache
def elements_in(path):
    """An OpenStreetMap file as Overpass would send it."""
    elements = []
    for item in osmium.FileProcessor(path):
        element = {"type": KINDS[item.type_str()], "id": item.id}
        if item.is_node():
            element |= {"lat": item.lat, "lon": item.lon}
        elif item.is_way():
            element["nodes"] = [node.ref for node in item.nodes]
        else:
            element["members"] = [{"type": KINDS[m.type], "ref": m.ref, "role": m.role} for m in item.members]
        elements.append(element | ({"tags": dict(item.tags)} if len(item.tags) else {}))
    return elements


class Database:
    def __init__(self, elements):
        self._by_key = {(e["type"], e["id"]): e for e in elements}
        self._tagged = {key: e["tags"] for key, e in self._by_key.items() if e.get("tags")}

    def run(self, query):
        if not (settings := re.match(r"\[out:json\]\[timeout:\d+\];", query)):
            raise SyntaxError(query[:40])
        rest, current, unions, output = query[settings.end() :], set(), [], []
        while rest:
            if found := _SELECTION.match(rest):
                current = self._select(found)
            elif not (found := re.match(r"\(|\);|>;|\._;|out( skel)?( qt)?;", rest)):
                raise SyntaxError(rest[:40])
            elif found[0] == "(":
                unions.append(set())
            elif found[0] == ");":
                current = unions.pop()
            elif found[0] == ">;":
                current = self._below(current)
            elif found[0] != "._;":
                hidden = "tags" if found[1] else None
                output += [
                    {k: v for k, v in self._by_key[key].items() if k != hidden} for key in sorted(current)
                ]
            if unions and found[0] != "(":
                unions[-1] |= current
            rest = rest[found.end() :]
        return output

    def _select(self, found):
        if found["box"]:
            south, west, north, east = map(float, found["box"].split(","))
            area = shapely.box(west, south, east, north)
        else:
            numbers = [float(number) for number in found["polygon"].split()]
            area = shapely.Polygon(zip(numbers[1::2], numbers[::2], strict=True))
        shapely.prepare(area)
        keys = [key for key in self._tagged if key[0].startswith(found["kind"])]
        for name, sign, value in re.findall(_TAG, found["tags"]):
            pattern = re.compile(f"^{re.escape(value)}$" if sign == "=" else value)
            keys = [
                key for key in keys if name in self._tagged[key] and pattern.search(self._tagged[key][name])
            ]
        if found["most"]:
            keys = [key for key in keys if len(self._by_key[key]["members"]) <= int(found["most"])]
        return {key for key in keys if self._touches(key, area)}

    def _touches(self, key, area):
        if key[0] == "relation":
            return any(self._touches(member, area) for member in self._members(key))
        nodes = [self._by_key[node] for node in ([key] if key[0] == "node" else self._members(key))]
        points = [(node["lon"], node["lat"]) for node in nodes]
        return bool(points) and area.intersects(shapely.linestrings([*points, points[-1]]))

    def _members(self, key):
        element = self._by_key[key]
        keys = [("node", node) for node in element.get("nodes", ())]
        keys += [(m["type"], m["ref"]) for m in element.get("members", ()) if m["type"] != "relation"]
        return [member for member in keys if member in self._by_key]

    def _below(self, keys):
        members = {member for key in keys for member in self._members(key)}
        return members | {node for member in members for node in self._members(member)}
