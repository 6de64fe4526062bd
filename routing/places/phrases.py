"""The ways in which typed text may part into a name, a house number and a town."""

import re
import unicodedata
from collections.abc import Callable, Iterator
from typing import NamedTuple

_NUMBER = r"(?P<number>\d{1,5}(?:[-/]\d{1,4})?(?: ?[a-z])?)"
_ADDRESSES = [
    re.compile(form, re.IGNORECASE)
    for form in (
        rf"(?P<name>.*?[^\d\s,])[\s,]*(?:(?<=\s)(?:n[or]?\.? ?|#))?{_NUMBER}[号號]?",
        rf"{_NUMBER}[\s,]+(?P<name>.+)",
    )
]
_POSTCODE = re.compile(r"(?:(?<=,)|(?<=\d ))\s*\d{4,6}(?:-\d{3})?$")
MOST_TOWN_WORDS = 4


class Phrase(NamedTuple):
    """One reading of the text."""

    name: str
    number: str = ""
    town: str = ""


def phrases(text: str, is_town: Callable[[str], bool]) -> Iterator[Phrase]:
    """Yield the whole text as a name, and every other reading: `Ruta 5` may be a road or a house."""
    text = " ".join(unicodedata.normalize("NFKC", text).split())
    parts = [(text, "")]
    for gap in list(re.finditer(", ?| ", text))[-MOST_TOWN_WORDS:]:
        if is_town(town := text[gap.end() :]):
            parts.append((_POSTCODE.sub("", text[: gap.start()]).rstrip(", "), town))
    for name, town in parts:
        yield Phrase(name, town=town)
        for address in filter(None, (form.fullmatch(name) for form in _ADDRESSES)):
            yield Phrase(address["name"], plain_number(address["number"]), town)


def plain_number(number: str) -> str:
    """`12 A` and `12a号` are one house."""
    return re.sub(r"[\s号號]", "", unicodedata.normalize("NFKC", number).casefold())
