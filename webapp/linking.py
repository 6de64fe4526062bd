"""The page's ES modules as an import map, from which the browser links them.

A browser loads no module from disk, and from a server it takes a second over two hundred. So each becomes a
`data:` URL. No path is relative to such a URL, so an import's path is replaced by the module's name in the
map. Nothing else in a module's code changes.
"""

import base64
import posixpath
import re
from collections.abc import Iterable, Mapping
from pathlib import Path

_IMPORTED_PATH = re.compile(r'^((?:import|export) (?:[^;"]* from )?)"(\.[^"]+)"', re.MULTILINE)
_JSDOC_LINES = re.compile(r"^ */\*\*(?:(?!\*/).)*\*/\n", re.MULTILINE | re.DOTALL)


def import_map(
    folder: Path, entries: Iterable[str], stand_ins: Mapping[str, str], *, with_jsdoc: bool = True
) -> dict[str, dict[str, str]]:
    """Map `entries` and all that they import, by their paths in `folder`.

    An import of a key of `stand_ins` gets its value instead, except in that stand-in itself. Without JSDoc
    the map is smaller, but a stack trace's line numbers are no longer those of the files.
    """
    urls: dict[str, str] = {}

    def add(name: str) -> None:
        def rename(found: re.Match[str]) -> str:
            wanted = posixpath.normpath(posixpath.join(posixpath.dirname(name), found[2]))
            if stand_ins.get(wanted, name) != name:
                wanted = stand_ins[wanted]
            if wanted not in urls:
                add(wanted)
            return f'{found[1]}"{wanted}"'

        urls[name] = ""  # Ends a cycle of imports.
        source = _IMPORTED_PATH.sub(rename, (folder / name).read_text(encoding="utf-8"))
        if not with_jsdoc:
            source = _JSDOC_LINES.sub("", source)
        # The name shows in stack traces, and keeps two modules with the same text apart.
        named = f"{source}\n//# sourceURL={name}"
        urls[name] = f"data:text/javascript;base64,{base64.b64encode(named.encode()).decode()}"

    for entry in entries:
        add(entry)
    return {"imports": urls}
