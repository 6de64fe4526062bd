"""How alike names are, whatever their case, accents, script or typos."""

import re
import unicodedata
from collections.abc import Sequence

import numpy as np
from anyascii import anyascii
from rapidfuzz import fuzz, process

from routing.arrays import Floats

LEAST_LIKENESS = 75
"""Of 100. It lets through one wrong letter in four."""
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

_HAN = re.compile("[\u3400-\u9fff]")


def spellings(name: str) -> list[str]:
    """Return the name as lower-case ASCII words. A Chinese name comes as written first, then in pinyin."""
    plain = unicodedata.normalize("NFKC", name).casefold()
    if not _HAN.search(plain):
        return [_words(anyascii(plain))]
    pinyin = _HAN.sub(lambda character: f" {PLACE_READINGS.get(character[0], character[0])} ", plain)
    return [_words(plain), _words(anyascii(pinyin))]


def holds(name: str, query: str) -> bool:
    """Whether every word of the query is in the name, but for case and accents."""
    words = spellings(query)[0].split()
    return any(all(word in spelling.replace(" ", "") for word in words) for spelling in spellings(name))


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

    def scores(self, query: str) -> Floats:
        """Rate each name: 0 is no match, 100 holds the query, and 120 is the query."""
        best = np.zeros(self._name_count)
        for spelling, weight in zip(spellings(query), (1, SOUND_ALIKE), strict=False):
            if spelling and self._spaced:
                np.maximum.at(best, self._name, weight * self._scores_of_spellings(spelling))
        return best

    def _scores_of_spellings(self, spaced: str) -> Floats:
        joined = spaced.replace(" ", "")
        whole = process.cdist([joined], self._joined, scorer=fuzz.ratio)[0]
        part = process.cdist([joined], self._joined, scorer=fuzz.partial_ratio)[0]
        any_order = process.cdist([spaced], self._spaced, scorer=fuzz.token_set_ratio)[0]
        # Both of those also give full marks to a short name that the query merely contains.
        likeness = np.where(
            self._length >= len(joined),
            np.maximum(part, 0.95 * any_order),
            np.maximum(whole, 0.8 * any_order),
        )
        beginnings = [f" {word}" for word in spaced.split()]  # so that "av del mar" is "avenida del mar"
        is_abbreviated = np.array([all(map(f" {name}".__contains__, beginnings)) for name in self._spaced])
        likeness = np.maximum(likeness, 98 * is_abbreviated)
        is_begun = np.array([name.startswith(joined) for name in self._joined])
        return np.where(likeness >= LEAST_LIKENESS, likeness + 0.15 * whole + 5 * is_begun, 0)
