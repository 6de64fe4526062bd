"""The ways in which typed text may part into a name, a house number and the areas round it.

Addresses come in any order, and Chinese has no spaces. So the text is parted by the names that the map has.
"""

import re
import unicodedata
from collections.abc import Callable, Iterator
from typing import Literal, NamedTuple

from routing.places.spelling import HAN

Knows = Callable[[str], bool]
"""Tells whether the map has something of this name."""

LONGEST_NAME_TOKENS = 14
_TOKEN = re.compile(rf"[{HAN}]|\d+|[^\W\d_{HAN}]+")
_NUMBER = (
    r"(?:(?<![a-z])(?:n(?:r|\.?o|°)?\.? ?|#))?"
    r"(?P<number>\d{1,5}(?!\d)(?:[弄巷]\d{1,4})?(?:[-/]\d{1,4})?(?: ?(?:bis|ter|[a-z])(?![a-z]))?[弄巷]?)号?"
)
_NUMBER_AFTER = re.compile(rf"(?!, ?\d{{4,6}} \w)[ ,.]*{_NUMBER}(?![a-z])", re.IGNORECASE)
_NUMBER_BEFORE = re.compile(rf"(?<![\da-z/-]){_NUMBER}[ ,]*$", re.IGNORECASE)
_ADDRESSES = [
    re.compile(form, re.IGNORECASE)
    for form in (rf"(?P<name>.*?[^\d ,])[ ,]*{_NUMBER}", r"(?P<number>\d{1,5}[a-z]?)[ ,]+(?P<name>.+)")
]
_PART = re.compile(
    r"(?P<flat>(?:apt|apartment|flat|unit|suite|ste|floor|room|depto|dpto|piso|whg)\b[. #]*\w{1,4}\b"
    r"|\d+\w\w floor|[\da-z-]+(?:号楼|单元|[楼幢栋座层室]))"
    r"|(?P<postcode>(?:[a-z]{1,2}-)?\d{4,7}(?:-\d{3,4})?(?!\d)|[a-z]{1,2}\d[a-z\d]? ?\d[a-z][a-z\d]\b)"
    rf"|(?P<region>中国|(?:(?![镇乡村])[{HAN}]){{2,7}}?[省市区县](?![镇乡村]))"
    rf"|(?P<town>[{HAN}]{{1,8}}?(?:[镇乡村]|街道)(?![镇乡村]))"
    r"|(?P<other>\d+|[^,\d]+)",
    re.IGNORECASE,
)
_WORD = re.compile(rf"[^\W\d{HAN}]{{3}}")
_RANK = re.compile("[省市区县镇乡村]|街道")
_CHINESE_NUMBER = re.compile("(?<=[路街道弄巷村])[〇零一二三四五六七八九十百千]{1,7}(?=号(?:$|[ ,\\d]))")
_SIMPLER = str.maketrans("號區縣鎮鄉、;\n", "号区县镇乡,,,")


class Phrase(NamedTuple):
    """One reading of the text."""

    name: str
    number: str = ""
    areas: tuple[str, ...] = ()
    """The towns, districts and postcodes that the map knows."""
    unread: tuple[str, ...] = ()
    """The parts that it does not know."""
    unknown_town: str = ""
    """The one of those that stands where a town would."""
    is_guess: bool = False
    """What is unread may well be part of the name, so this reading is only for suggestions."""


class _Part(NamedTuple):
    kind: Literal["area", "flat", "postcode", "region", "town", "other"]
    text: str


def phrases(text: str, is_name: Knows, is_area: Knows) -> list[Phrase]:
    """Return the readings that have a whole name of the map's, and that leave the least of the text unread.

    The likeliest is first. There may be several: `Ruta 5` may be a road or a house.
    """
    whole, text = [Phrase(text)] if is_name(text) else [], _plain(text)
    tokens, ranked = list(_TOKEN.finditer(text)), []
    for index, first in enumerate(tokens):
        for last in tokens[index : index + LONGEST_NAME_TOKENS]:
            start, end = first.start(), last.end()
            if any(map(str.isalpha, name := text[start:end])) and is_name(name):
                # Of two towns the smaller is meant, which Chinese writes last.
                order = (-start if re.match(f"[{HAN}]", name) else start) if is_area(name) else -len(name)
                for phrase, unread in _readings(text[:start], name, text[end:], is_area):
                    ranked.append(((phrase.is_guess, unread), is_area(name), order, phrase))
    ranked.sort()
    best = [phrase for cost, *_, phrase in ranked if cost == ranked[0][0] and not (whole and cost[1])]
    return list(dict.fromkeys(whole + best))


def partial_phrases(text: str, is_area: Knows) -> list[Phrase]:
    """Return the readings for a name that is mistyped or not yet whole. The first is the whole text."""
    text = _plain(text)
    parts = list(_parts(text, is_area))
    rest = " ".join(part.text for part in parts if part.kind == "other")
    areas = tuple(part.text for part in parts if part.kind == "area")
    found = []
    for name, within in ((text, ()), (rest, areas), (text.partition(",")[0], areas)):
        found.append(Phrase(name, areas=within))
        for address in filter(None, (form.fullmatch(name.removesuffix(" 号")) for form in _ADDRESSES)):
            found.append(Phrase(address["name"], plain_number(address["number"]), within))
    return list(dict.fromkeys(found))


def plain_number(number: str) -> str:
    """Return a house number in one form: `12 A` and `12a号` are one house."""
    return re.sub(r"[\s号號]", "", unicodedata.normalize("NFKC", number).casefold())


def _plain(text: str) -> str:
    text = " ".join(unicodedata.normalize("NFKC", text).translate(_SIMPLER).split())
    return _CHINESE_NUMBER.sub(lambda number: str(_chinese_number(number[0])), text)


def _chinese_number(text: str) -> int:
    """Read 二百四十六, or 二四六."""
    total = digits = 0
    for character in text.replace("零", "〇"):
        if (value := int(unicodedata.numeric(character))) < 10:
            digits = 10 * digits + value
        else:
            total, digits = total + (digits or 1) * value, 0
    return total + digits


def _readings(before: str, name: str, after: str, is_area: Knows) -> Iterator[tuple[Phrase, int]]:
    """Yield the name with no number and with one on either side, each with how much that leaves unread."""
    splits = [(before, "", after)]
    if found := _NUMBER_AFTER.match(after):
        splits.append((before, found["number"], "," + after[found.end() :]))
    if found := _NUMBER_BEFORE.search(before):
        # A number between other words and a town is theirs, as in `Unknown Street 5, Vaduz`.
        splits.append((before[: found.start()] + "," * (not is_area(name)), found["number"], after))
    for head, number, tail in splits:
        if is_area(name) and len(number) > 3:  # a postcode
            continue
        leading, trailing = list(_parts(head, is_area)), list(_parts(tail, is_area))
        parts = leading + trailing
        touching = [] if head.rstrip().endswith(",") else leading[-1:]
        touching += [] if tail.lstrip(". ").startswith((",", "#", "(")) else trailing[:1]
        doubtful = {"other", "town"} if is_area(name) and not number else {"other"}
        towns = [part for part in parts if part.kind == "town"]
        towns += [part for part in trailing if part.kind == "other" and _WORD.match(part.text)]
        unread = [part for part in parts if part.kind not in ("area", "flat")]
        phrase = Phrase(
            name,
            plain_number(number),
            areas=tuple(part.text for part in parts if part.kind == "area"),
            unread=tuple(part.text for part in unread),
            unknown_town=towns[0].text if towns else "",
            is_guess=any(part.kind in doubtful for part in (touching if number else parts)),
        )
        yield phrase, sum(1 if part.kind == "postcode" else len(part.text) + 1 for part in unread)


def _parts(text: str, is_area: Knows) -> Iterator[_Part]:
    """Cut what stands before or after a name into areas that the map knows, and other parts."""
    while first := _TOKEN.search(text):
        text = text[first.start() :]
        ends = [token.end() for token in _TOKEN.finditer(text.partition(",")[0])][:LONGEST_NAME_TOKENS]
        known = (end for end in reversed(ends) if is_area(text[:end]) and not _RANK.match(text, end))
        end = next(known, 0)
        part = _Part("area", text[:end]) if end else _unknown_part(text, is_area)
        yield part._replace(text=part.text.rstrip(" .()"))
        text = text[len(part.text) :]


def _unknown_part(text: str, is_area: Knows) -> _Part:
    found: re.Match[str] = _PART.match(text)  # type: ignore[assignment]  # its last branch takes anything
    if found.lastgroup == "town":  # a region may come without its rank, as in 上海崇明城桥镇
        for start in range(2, found.end() - 1):
            if is_area(found[0][start:]):
                return _Part("region", text[:start])
    return _Part(found.lastgroup, found[0])  # type: ignore[arg-type]
