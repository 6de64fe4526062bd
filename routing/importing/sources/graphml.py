"""GraphML as any version of osmnx saves it, plain or gzipped."""

import codecs
import re
import warnings
from pathlib import Path
from xml.etree.ElementTree import ParseError
from xml.parsers import expat

import networkx

from routing.errors import InputError
from routing.importing.raw import RawRoads
from routing.importing.sources.graph import read_graph
from routing.importing.sources.options import NO_OPTIONS, ReadOptions
from routing.importing.sources.unpacking import unpacked

_DECLARED_ENCODING = re.compile(rb"""<\?xml[^>]{0,100}encoding=["']([\w-]{1,40})""")
_DAMAGE = (expat.ExpatError, ParseError, networkx.NetworkXError, RecursionError)
_BAD_VALUES = (AttributeError, LookupError, TypeError, ValueError)


def read(path: Path, options: ReadOptions = NO_OPTIONS) -> RawRoads:
    def refuse_entity(*_: object) -> None:
        raise InputError(f"{path.name} declares XML entities, which GraphML has no need of.")

    checker = expat.ParserCreate()
    checker.EntityDeclHandler = refuse_entity
    try:
        document = _document(path)
        checker.Parse(document, True)
        with warnings.catch_warnings(action="ignore"):  # of ports and untyped keys, which do no harm
            graph = networkx.parse_graphml(document, force_multigraph=True)
    except InputError:
        raise
    except (*_DAMAGE, *_BAD_VALUES) as error:
        cause = " ".join(str(error).split())[:120]
        raise InputError(
            f"{path.name} is damaged, cut short or not GraphML ({cause}).",
            reason="damaged_file",
            name=path.name,
        ) from error
    return read_graph(graph, options, path.name)


def _document(path: Path) -> str:
    with unpacked(path, for_parsing=True) as plain:
        content = plain.read_bytes()
    # Windows tools save as UTF-16 and leave the declaration as it was, so the byte order mark comes first.
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return content.decode("utf-16")
    declared = _DECLARED_ENCODING.match(content)
    return content.decode(declared[1].decode() if declared else "utf-8-sig")
