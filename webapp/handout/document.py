"""The hand-out's HTML, with every script and style inside it, and policies that allow no others."""

import base64
import hashlib
import json
import secrets
import zlib
from pathlib import Path
from typing import Any

import jinja2
from xstatic.pkg import leaflet

from webapp.app import ASSETS
from webapp.linking import import_map
from webapp.page import build_map

STYLESHEETS = (
    "tokens",
    "controls",
    "layout",
    "base-map",
    "map",
    "panel",
    "trade-off",
    "edit",
    "directions",
    "timetable",
    "reach",
    "fleet",
    "handout",
)
DRAWERS = {"trip": ("directions", "timetable", "reach"), "fleet": ()}
"""For each kind of hand-out, which starts at static/js/handout/KIND.js."""
BULKY = ("roads", "shapes", "shown", "before", "directions", "fleet")
STAND_INS = {
    "trip": {"server/api.js": "handout/api.js", "server/sentences.zh.js": "handout/sentences.js"},
    "fleet": {"server/api.js": "handout/api.js"},
}


def write_handout(contents: dict[str, Any]) -> bytes:
    """Return the file of a trip, or of a fleet."""
    kind = "fleet" if "fleet" in contents else "trip"
    entry = f"handout/{kind}.js"
    static, parts = ASSETS / "static", build_map(None)
    sheets = [Path(leaflet.BASE_DIR, "leaflet.css"), *(static / f"css/{name}.css" for name in STYLESHEETS)]
    style = "".join(sheet.read_text(encoding="utf-8") for sheet in sheets)
    dark = (static / "css/dark.css").read_text(encoding="utf-8")
    style += f"@media screen and (prefers-color-scheme: dark) {{{dark}}}"
    scripts = {
        "leaflet": Path(leaflet.BASE_DIR, "leaflet.js").read_text(encoding="utf-8"),
        "map": str(parts.script),
        "imports": json.dumps(import_map(static / "js", [entry], STAND_INS[kind], with_jsdoc=False)),
        "main": f'import "{entry}";',
    }
    # A script has to pass both policies. The first allows any `data:` URL, as only recent browsers can match
    # an imported module to a hash. The second narrows that to our own imports, which inherit the nonce.
    nonce = secrets.token_urlsafe()
    policies = (
        f"default-src 'none'; script-src {' '.join(map(_hash_of, scripts.values()))} data:; "
        f"style-src {_hash_of(style)}; img-src data:; base-uri 'none'; form-action 'none'",
        f"script-src 'nonce-{nonce}'",
    )
    templates = jinja2.Environment(loader=jinja2.FileSystemLoader(ASSETS / "templates"), autoescape=True)
    templates.policies["json.dumps_kwargs"] = {"separators": (",", ":")}
    page = templates.get_template("handout.html").render(
        policies=policies,
        nonce=nonce,
        style=style,
        scripts=scripts,
        map=parts,
        logo=(static / "logo.svg").read_text(encoding="utf-8"),
        kind=kind,
        drawers=DRAWERS[kind],
        contents=_deflated(contents),
    )
    return f"{page}\n".encode()


def _deflated(contents: dict[str, Any]) -> dict[str, Any]:
    """The bulky parts go into `deflated`, so that a city's file can still be mailed."""
    bulk = {name: part for name, part in contents.items() if name in BULKY}
    packed = zlib.compress(json.dumps(bulk, separators=(",", ":")).encode())
    rest = {name: part for name, part in contents.items() if name not in bulk}
    return rest | {"deflated": base64.b64encode(packed).decode()}


def _hash_of(source: str) -> str:
    return f"'sha256-{base64.b64encode(hashlib.sha256(source.encode()).digest()).decode()}'"
