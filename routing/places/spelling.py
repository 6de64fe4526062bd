"""How alike names are, whatever their case, accents, script or typos."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Sequence
from enum import IntEnum

import numpy as np
from anyascii import anyascii
from rapidfuzz import fuzz, process

from routing.arrays import Floats, Ints
from routing.places.abbreviations import shortened

LEAST_LIKENESS = 75
"""Of 100. It lets through one wrong letter in four."""
MISTYPED_LIKENESS = 90
"""Of whole names: about one wrong letter in ten."""
LEAST_BEGUN, LEAST_INSIDE = 3, 5
"""The letters that mean something at the beginning of a word, and anywhere in one."""
SOUND_ALIKE = 0.9
"""What a Chinese query is worth by its pinyin, which finds homophones and traditional characters."""
PLACE_READINGS = {
    "长": "chang",
    "長": "chang",
    "重": "chong",
    "厦": "xia",
    "廈": "xia",
    "都": "du",
    "藏": "zang",
}
"""Where place names differ from anyascii's reading. A full pinyin dictionary would cost tens of megabytes."""

_NUMBER = re.compile(r"\d+")
HAN = "\u3400-\u9fff"
"""Chinese characters, as a range for a regular expression."""
_HAN = re.compile(f"[{HAN}]")
_TWO_SCRIPTS = re.compile(rf"([{HAN}]{{2,}}) ([A-Za-z][A-Za-z ']{{3,}})")


class Fit(IntEnum):
    """How well a name fits what was typed, but for case and accents."""

    SIMILAR = 0
    MISTYPED = 1
    BEGUN = 2
    """It holds each typed word, perhaps cut short."""
    SAME = 3


def spellings(name: str) -> list[str]:
    """Return the name as lower-case ASCII words. A Chinese name comes as written first, then in pinyin."""
    plain = unicodedata.normalize("NFKC", name).casefold()
    if not _HAN.search(plain):
        return [_words(anyascii(plain))]
    pinyin = _HAN.sub(lambda character: f" {PLACE_READINGS.get(character[0], character[0])} ", plain)
    return [_words(plain), _words(anyascii(pinyin))]


def short_spelling(name: str) -> str:
    """Return what all the ways to abbreviate a name have in common."""
    return shortened(spellings(name)[0])


def by_script(name: str) -> tuple[str, ...]:
    """Return a name, and both halves of one such as `东风公路 Dongfeng Gonglu`."""
    return (name, *halves.groups()) if (halves := _TWO_SCRIPTS.fullmatch(name)) else (name,)


def _words(text: str) -> str:
    return " ".join(re.findall(r"[^\W_]+", text.lower()))


class Spellings:
    """Many names, ready to be compared with a query."""

    def __init__(self, names: Sequence[str]) -> None:
        pairs = [(index, spelling) for index, name in enumerate(names) for spelling in spellings(name)]
        self._name_count = len(names)
        self._name = np.array([index for index, _ in pairs], np.int64)
        self._spaced = [spelling for _, spelling in pairs]
        self._joined = [spelling.replace(" ", "") for spelling in self._spaced]
        self._length = np.array([len(spelling) for spelling in self._joined])
        self._by_spelling: dict[str, list[int]] = defaultdict(list)
        self._by_short_spelling: dict[str, list[int]] = defaultdict(list)
        for (index, spaced), joined in zip(pairs, self._joined, strict=True):
            self._by_spelling[joined].append(index)
            self._by_short_spelling[shortened(spaced)].append(index)

    def same_as(self, query: str) -> list[int]:
        """Return the names that fit as `SAME`, or else those that differ only by abbreviations."""
        joined = spellings(query)[0].replace(" ", "")
        return (self._by_spelling.get(joined) or self.abbreviated_alike(query)) if joined else []

    def abbreviated_alike(self, query: str) -> list[int]:
        """Return the names that are the query but for abbreviations, on either side."""
        short = short_spelling(query)
        return self._by_short_spelling.get(short, []) if short else []

    def compare(self, query: str) -> tuple[Ints, Floats]:
        """Return each name's `Fit`, and its score: 0 is no match, 100 holds the query, and 120 is it."""
        fits, scores = np.zeros(self._name_count, np.int64), np.zeros(self._name_count)
        for spelling, weight in zip(spellings(query), (1, SOUND_ALIKE), strict=False):
            if spelling and self._spaced:
                fit, score = self._compare_spellings(spelling)
                np.maximum.at(scores, self._name, weight * score)
                np.maximum.at(fits, self._name, fit * (weight == 1))
        return fits, scores

    def _compare_spellings(self, spaced: str) -> tuple[Ints, Floats]:
        joined = spaced.replace(" ", "")
        whole = process.cdist([joined], self._joined, scorer=fuzz.ratio)[0]
        part = process.cdist([joined], self._joined, scorer=fuzz.partial_ratio)[0]
        any_order = process.cdist([spaced], self._spaced, scorer=fuzz.token_set_ratio)[0]
        # Both of those also give full marks to a short name that the query merely contains.
        is_long_enough = self._length >= len(joined)
        likeness = np.where(
            is_long_enough, np.maximum(part, 0.95 * any_order), np.maximum(whole, 0.8 * any_order)
        )
        beginnings = [f" {word}" for word in spaced.split()]  # so that "av del mar" is "avenida del mar"
        is_abbreviated = np.array([all(map(f" {name}".__contains__, beginnings)) for name in self._spaced])
        likeness = np.maximum(likeness, 98 * is_abbreviated)
        is_begun = np.array([name.startswith(joined) for name in self._joined])
        is_inside = is_long_enough & (part == 100) & bool(len(joined) >= LEAST_INSIDE or _HAN.search(joined))
        is_held = is_begun | is_abbreviated | is_inside
        is_mistyped = whole >= MISTYPED_LIKENESS
        for index in np.flatnonzero(is_mistyped).tolist():  # another number is another place
            is_mistyped[index] = _NUMBER.findall(joined) == _NUMBER.findall(self._joined[index])
        fits = np.select([whole == 100, is_held, is_mistyped], [Fit.SAME, Fit.BEGUN, Fit.MISTYPED])
        return fits, np.where(likeness >= LEAST_LIKENESS, likeness + 0.15 * whole + 5 * is_begun, 0)


def is_telling(query: str) -> bool:
    """Whether there is enough of it to mean one name among those that hold it."""
    written = spellings(query)[0]
    return len(_HAN.findall(written)) > 1 or max(map(len, written.split()), default=0) >= LEAST_BEGUN
