"""The page's ES modules as one inline script.

A browser loads no module from disk, and a policy of hashes cannot name `data:` URLs in every browser. So each
module becomes a function that returns its exports. That holds for the forms which the page uses: named
imports in no cycle, and exports that are never assigned again.
"""

import posixpath
import re
from collections.abc import Mapping
from pathlib import Path

_IMPORT = re.compile(r'^import \{([^}]*)\} from "(\.[^"]+)";$', re.MULTILINE)
_EXPORT = re.compile(r"^export ((?:async function|function|class|const) (\w+))", re.MULTILINE)
_MODULE_SYNTAX = re.compile(r"^(?:import|export)\b.*", re.MULTILINE)
_DOC_COMMENT = re.compile(r"^ */\*\*(?:[^*]|\*(?!/))*\*/\n", re.MULTILINE)


def link(folder: Path, entry: str, stand_ins: Mapping[str, str]) -> str:
    """Join `entry` and all that it imports. An import of a key of `stand_ins` gets its value instead."""
    linked: dict[str, str] = {}

    def add(name: str) -> None:
        def bind(found: re.Match[str]) -> str:
            wanted = posixpath.normpath(posixpath.join(posixpath.dirname(name), found[2]))
            wanted = stand_ins.get(wanted, wanted)
            if wanted not in linked:
                add(wanted)
            return f'const {{{found[1].replace(" as ", ": ")}}} = modules["{wanted}"];'

        source = _IMPORT.sub(bind, _DOC_COMMENT.sub("", (folder / name).read_text(encoding="utf-8")))
        exports = ", ".join(exported for _, exported in _EXPORT.findall(source))
        body = _EXPORT.sub(r"\1", source)
        if left_over := _MODULE_SYNTAX.search(body):
            raise ValueError(f"A hand-out cannot link `{left_over[0]}` in {name}.")
        linked[name] = f'modules["{name}"] = (() => {{\n{body}return {{ {exports} }};\n}})();\n'

    add(entry)
    return "const modules = {};\n" + "".join(linked.values())
