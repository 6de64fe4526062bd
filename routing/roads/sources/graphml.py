"""GraphML as any version of osmnx saves it, plain or gzipped."""

import warnings
from pathlib import Path
from xml.etree.ElementTree import ParseError
from xml.parsers import expat

import networkx

from routing.errors import InputError
from routing.roads.raw import RawRoads
from routing.roads.sources.graph import read_graph
from routing.roads.sources.options import NO_OPTIONS, ReadOptions
from routing.roads.sources.unpacking import unpacked

_DAMAGE = (expat.ExpatError, ParseError, networkx.NetworkXError, RecursionError)
_BAD_VALUES = (AttributeError, LookupError, TypeError, ValueError)


def read(path: Path, options: ReadOptions = NO_OPTIONS) -> RawRoads:
    with unpacked(path, for_parsing=True) as plain, plain.open("rb") as stream:

        def refuse_entity(*_: object) -> None:
            raise InputError(f"{path.name} declares XML entities, which GraphML has no need of.")

        checker = expat.ParserCreate()
        checker.EntityDeclHandler = refuse_entity
        try:
            checker.ParseFile(stream)
            stream.seek(0)
            with warnings.catch_warnings(action="ignore"):  # of ports and untyped keys, which do no harm
                graph = networkx.read_graphml(stream, force_multigraph=True)
        except InputError:
            raise
        except (*_DAMAGE, *_BAD_VALUES) as error:
            cause = " ".join(str(error).split())[:120]
            raise InputError(f"{path.name} is damaged, cut short or not GraphML ({cause}).") from error
    return read_graph(graph, options, path.name)
