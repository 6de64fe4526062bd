"""List, export and remove networks."""

import io
import re
import threading
from typing import Literal

import flask
from flask_openapi3.blueprint import APIBlueprint
from pydantic import BaseModel

from routing.networks import SOURCE_BY_ENDING, remove_network
from routing.networks.download import MAX_AREA_KM2, NOMINATIM, OVERPASS
from routing.networks.jobs import MAX_FILE_NAME_LENGTH, MAX_UPLOAD_BYTES, SHAPEFILE_PARTS
from webapp.api.replies import json_reply
from webapp.context import context

blueprint = APIBlueprint("networks", __name__, url_prefix="/page", doc_ui=False)
_exporting = threading.Lock()  # a city takes hundreds of megabytes while it is written


class NameQuery(BaseModel):
    """A name may hold any character, so it is no part of the path."""

    network: str


class ExportQuery(NameQuery):
    """Which network, in which format."""

    format: Literal["gpkg", "graphml"]


@blueprint.get("/networks")
def networks() -> flask.Response:
    """List what can be opened, and say what may be added."""
    shared = context()
    return json_reply(
        {
            "networks": shared.list_networks(),
            "default_network": shared.default_name,
            "can_search": NOMINATIM.is_allowed(offline=shared.offline),
            "can_download": OVERPASS.is_allowed(offline=shared.offline),
            "endings": [*SOURCE_BY_ENDING, *SHAPEFILE_PARTS],
            "max_area_km2": MAX_AREA_KM2,
            "max_upload_bytes": MAX_UPLOAD_BYTES,
        }
    )


@blueprint.get("/networks/export")
def export(query: ExportQuery) -> flask.Response:
    from routing.networks.exporting import WRITER_BY_ENDING

    network, content = context().region(query.network).network, io.BytesIO()
    with _exporting:
        WRITER_BY_ENDING[f".{query.format}"](network, content)
    content.seek(0)
    stem = "-".join(re.findall(r"\w+", network.name))[:MAX_FILE_NAME_LENGTH] or "roads"
    return flask.send_file(
        content, "application/octet-stream", as_attachment=True, download_name=f"{stem}.{query.format}"
    )


@blueprint.delete("/networks")
def remove(query: NameQuery) -> flask.Response:
    remove_network(query.network)
    return flask.Response(status=204)
