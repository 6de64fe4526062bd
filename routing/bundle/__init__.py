"""The map data that ships with dtroute. CREDITS.md says where it is from."""

import json
from functools import cache
from pathlib import Path
from typing import Any

__all__ = ["BUNDLE", "bundled"]

BUNDLE = Path(__file__).parent


@cache
def bundled(area: str, kind: str) -> list[dict[str, Any]]:
    """Return the GeoJSON features of one `kind` from an area's backdrop."""
    features = json.loads((BUNDLE / f"{area}-backdrop.geojson").read_bytes())["features"]
    return [feature for feature in features if feature["properties"]["kind"] == kind]
