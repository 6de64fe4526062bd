"""The hand-out's HTML, with every script and style inside it, and policies that allow no others."""

import base64
import hashlib
import json
import secrets
from pathlib import Path

import jinja2
from xstatic.pkg import leaflet

from webapp.app import ASSETS
from webapp.handout.contents import Case, Opening, contents
from webapp.handout.linking import import_map
from webapp.page import build_map

STYLESHEETS = (
    "tokens",
    "dark",
    "controls",
    "layout",
    "base-map",
    "map",
    "panel",
    "trade-off",
    "edit",
    "handout",
)
ENTRY = "handout/main.js"
STAND_INS = {"server/api.js": "handout/api.js"}


def write_handout(shown: Case, before: Case | None, opening: Opening) -> bytes:
    """Return the file. It compares the trip with `before`, if that is given."""
    static, parts = ASSETS / "static", build_map(None)
    sheets = [Path(leaflet.BASE_DIR, "leaflet.css"), *(static / f"css/{name}.css" for name in STYLESHEETS)]
    style = "".join(sheet.read_text(encoding="utf-8") for sheet in sheets)
    scripts = {
        "leaflet": Path(leaflet.BASE_DIR, "leaflet.js").read_text(encoding="utf-8"),
        "map": str(parts.script),
        "imports": json.dumps(import_map(static / "js", ENTRY, STAND_INS)),
        "main": f'import "{ENTRY}";',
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
        contents=contents(shown, before, opening),
    )
    return f"{page}\n".encode()


def _hash_of(source: str) -> str:
    return f"'sha256-{base64.b64encode(hashlib.sha256(source.encode()).digest()).decode()}'"
