"""The words of a header, whatever their order, their language or the marks between them."""

import re
import unicodedata
from collections.abc import Iterator, Mapping
from functools import lru_cache
from itertools import product

LONGEST_HEADER = 60
UNITS = {
    "s": "sec secs second seconds 秒 秒数",
    "min": "mins minute minutes 分 分钟 分钟数",
    "h": "hr hrs hour hours 小时 小时数",
    "kmh": "kph kmph 公里每小时 千米每小时",
    "mph": "英里每小时",
}
_FILLERS = dict.fromkeys(("the", "of", "in", "at", "by", "is", "的", "是否", "单位"), "")
_TOKEN = re.compile(r"\d+|[a-z]+|[^\W\da-z_]+")
_WRITTEN_APART = {
    r"km\W*(per\W*)?h(ou)?r?\b|(公里|千米)/小?时": " kmh ",
    r"mi(les)?\W+(per\W*)?h(ou)?r?\b": " mph ",
}


class Vocabulary:
    """Each meaning, with the other words for it. The meaning `""` is for words that say nothing."""

    def __init__(self, synonyms: Mapping[str, str]) -> None:
        self.meaning = _FILLERS | {
            word: meaning
            for meaning, words in (UNITS | dict(synonyms)).items()
            for word in f"{meaning} {words}".split()
        }
        self._split = lru_cache(4096)(self._cut)  # or a header of many short words would take for ever

    def words_of(self, header: str) -> frozenset[str]:
        """Return the meanings in a header. A word that has none stands for itself."""
        text = unicodedata.normalize("NFKC", header).replace("_", " ")
        text = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text).casefold()
        for pattern, word in _WRITTEN_APART.items():
            text = re.sub(pattern, word, text)
        text = re.sub(r"\b(pick|drop)\W(up|off)\b|wgs\W?84", r"\1\2", text)
        return frozenset(word for token in _TOKEN.findall(text) for word in self._split(token) or [token]) - {
            ""
        }

    def _cut(self, token: str) -> list[str] | None:
        """Cut `startlat` or 起点纬度 into known words, the longest first."""
        if token in self.meaning:
            return [self.meaning[token]]
        shortest = 2 if token.isascii() else 1
        for cut in range(len(token) - shortest, 0 if len(token) > 3 else shortest - 1, -1):
            first = self.meaning.get(token[:cut])
            if first is not None and (rest := self._split(token[cut:])) and first not in rest:
                return [first, *rest]
        return None


def word_sets(pattern: str) -> Iterator[frozenset[str]]:
    """Spell out `from|depart lat place?, lat 1`: `,` and `|` part choices, and `?` marks an option."""
    for phrase in pattern.split(","):
        choices = [[*word.rstrip("?").split("|"), *[""] * word.endswith("?")] for word in phrase.split()]
        yield from (frozenset(words) - {""} for words in product(*choices))


def letters_of(header: str) -> str:
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKC", header).casefold()))
