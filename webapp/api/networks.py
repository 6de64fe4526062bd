"""List, export and remove networks."""

import io
import re
import threading
from typing import Literal

import flask
from flask_openapi3.blueprint import APIBlueprint
from pydantic import BaseModel, Field

from routing.networks import SOURCE_BY_ENDING, remove_network
from routing.networks.download import MAX_AREA_KM2, NOMINATIM, OVERPASS
from routing.networks.jobs import MAX_FILE_NAME_LENGTH, MAX_UPLOAD_BYTES, SHAPEFILE_PARTS
from webapp.api.replies import ERRORS, json_reply
from webapp.api.schemas import Warned
from webapp.context import context

blueprint = APIBlueprint("networks", __name__, abp_responses=ERRORS)
_exporting = threading.Lock()  # a city takes hundreds of megabytes while it is written


class NameQuery(BaseModel):
    """A name may hold any character, so it is no part of the path."""

    network: str


class ExportQuery(NameQuery):
    """Which network, in which format."""

    format: Literal["gpkg", "graphml"]


class ListedNetwork(BaseModel):
    """A network that requests may name."""

    name: str = Field(description="What to give as `network`.")
    origin: str = Field(description="`built_in`, `stored`, or `file` if the server was started with one.")
    problem: str | None = Field(None, description="Why it cannot be opened, if it cannot.")


class NetworksReply(Warned):
    """The server's networks."""

    networks: list[ListedNetwork]
    default: str = Field(description="The one that a request gets if it names none.")


@blueprint.get("/api/v1/networks", responses={200: NetworksReply})
def listed_networks() -> flask.Response:
    """The networks that this server can route on."""
    listed = [ListedNetwork.model_validate(entry).model_dump() for entry in context().list_networks()]
    return json_reply({"networks": listed, "default": context().region(None).network.name})


@blueprint.get("/page/networks", doc_ui=False)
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


@blueprint.get("/page/networks/export", doc_ui=False)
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


@blueprint.delete("/page/networks", doc_ui=False)
def remove(query: NameQuery) -> flask.Response:
    remove_network(query.network)
    return flask.Response(status=204)
