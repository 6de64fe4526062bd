"""Whether JSON from a web service is only one page of its features."""

from collections.abc import Mapping
from typing import Any

_TOTALS = ("numberMatched", "totalFeatures")
"""The first is of OGC API Features and WFS 2, the second of GeoServer. Either may be "unknown"."""


def paging_notes(document: Mapping[str, Any]) -> list[str]:
    """Return a note if the service left features out.

    A total decides before any other mark, because pages that were joined often keep the first one's marks.
    """
    count = len(document.get("features", ()))
    totals = [int(total) for key in _TOTALS if (total := str(document.get(key))).isdecimal()]
    if totals and totals[0] >= count:
        is_whole, sent = totals[0] == count, f"{count:,} of its {totals[0]:,}"
    else:
        is_whole, sent = not _has_other_pages(document), f"{count:,} of its"
    if is_whole:
        return []
    return [
        f"The service sent only {sent} features, so roads are missing and routes may be wrong. "
        "Download the whole layer, or join all its pages in one file."
    ]


def _has_other_pages(document: Mapping[str, Any]) -> bool:
    # In GeoJSON, ArcGIS puts its mark at the top or among the collection's properties.
    holders = (each for each in (document, document.get("properties")) if isinstance(each, dict))
    if any(each.get("exceededTransferLimit") for each in holders):
        return True
    links = document.get("links")
    return isinstance(links, list) and any(
        isinstance(link, dict) and link.get("rel") in ("next", "prev", "previous") for link in links
    )
