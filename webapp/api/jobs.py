"""Start, follow and cancel downloads and imports."""

import re
from typing import Literal

import flask
from flask_openapi3.blueprint import APIBlueprint
from pydantic import BaseModel
from werkzeug.exceptions import RequestEntityTooLarge

from routing.errors import InputError
from routing.networks import ReadOptions
from routing.networks.download import Area, describe_match, find_area, parse_box, preset_area, search_areas
from routing.networks.jobs import (
    MAX_UPLOAD_BYTES,
    admit_download,
    admit_import,
    cancel_job,
    find_job,
    list_jobs,
)
from webapp.api.replies import json_reply
from webapp.context import context

blueprint = APIBlueprint("jobs", __name__, url_prefix="/page", doc_ui=False)


class AreaSearch(BaseModel):
    """A place name that the user has submitted."""

    query: str
    language: Literal["en", "zh"] = "en"


class PlaceChoice(AreaSearch):
    """One match of a search, by its id. The search is repeated, so that any worker can answer."""

    id: str


class DownloadOrder(BaseModel):
    """One of `preset`, `box` and `place`. A preset has its own name; any other network gets a free one."""

    preset: str | None = None
    box: str | None = None
    place: PlaceChoice | None = None
    name: str | None = None

    def area(self) -> Area:
        match self.preset, self.box, self.place:
            case str(preset), None, None:
                return preset_area(preset)
            case None, str(box), None:
                return parse_box(box)
            case None, None, PlaceChoice() as chosen:
                return find_area(chosen.query, chosen.id, offline=context().offline, language=chosen.language)
        raise InputError("Give one of preset, box and place.")


class ImportOptions(BaseModel):
    """Without a name, the network is named after the file."""

    name: str | None = None
    layer: str | None = None
    crs: str | None = None
    encoding: str | None = None
    classes: str = ""
    highway_column: str | None = None
    name_column: str | None = None
    maxspeed_column: str | None = None
    oneway_column: str | None = None

    def read_options(self) -> ReadOptions:
        # PROJ's longer forms can name a file or an address.
        if self.crs and not re.fullmatch(r"([A-Za-z]+:)?\d+", self.crs):
            raise InputError("Name the coordinate system by its code, as in EPSG:32651.")
        pairs = [pair.partition("=") for pair in re.split("[,;，；]", self.classes) if pair.strip()]
        classes = {own.strip(): highway.strip() for own, _, highway in pairs}
        if not all(classes.values()):
            raise InputError(
                "Write the file's kinds of road as pairs, as in arterial=primary, local=residential."
            )
        columns = {
            key.removesuffix("_column"): column for key, column in self if key.endswith("_column") and column
        }
        return ReadOptions(
            layer=self.layer, crs=self.crs, encoding=self.encoding, columns=columns, classes=classes
        )


class JobPath(BaseModel):
    """Which job."""

    id: str


@blueprint.post("/areas")
def areas(body: AreaSearch) -> flask.Response:
    """It is a POST so that no link, prefetch or crawler spends the server's turn at Nominatim."""
    found = search_areas(body.query, offline=context().offline, language=body.language)
    return json_reply({"areas": [describe_match(place, area) for place, area in found]})


@blueprint.post("/downloads")
def start_download(body: DownloadOrder) -> flask.Response:
    area = body.area()
    name = body.preset or context().free_name(body.name or area.name)
    return json_reply(admit_download(area, name, offline=context().offline).start(), 202)


@blueprint.post("/imports")
def start_import(query: ImportOptions) -> flask.Response:
    """The files come as multipart form data, each as `file`."""
    if (flask.request.content_length or 0) > MAX_UPLOAD_BYTES:
        raise RequestEntityTooLarge(
            f"An upload may have {MAX_UPLOAD_BYTES // 10**6} MB: use `dtroute import` for a larger file."
        )
    flask.request.max_content_length = MAX_UPLOAD_BYTES  # for an upload that states no length
    files = {upload.filename or "": upload.stream for upload in flask.request.files.getlist("file")}
    supervisor = admit_import(
        files, lambda stem: context().free_name(query.name or stem), query.read_options()
    )
    return json_reply(supervisor.start(), 202)


@blueprint.get("/jobs")
def jobs() -> flask.Response:
    return json_reply({"jobs": list_jobs()})


@blueprint.get("/jobs/<id>")
def job(path: JobPath) -> flask.Response:
    return json_reply(find_job(path.id))


@blueprint.post("/jobs/<id>/cancel")
def cancel(path: JobPath) -> flask.Response:
    cancel_job(path.id)
    return flask.Response(status=204)
