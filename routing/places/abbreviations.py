"""The words of a street's name that people cut short or leave out."""

import re

_WORDS_BY_SHORT = {
    "n": "north",
    "s": "south",
    "e": "east",
    "w": "west",
    "ne": "northeast",
    "nw": "northwest",
    "se": "southeast",
    "sw": "southwest",
    "st": "street saint sankt san sao jie",
    "ste": "sainte",
    "sta": "santa",
    "sto": "santo",
    "rd": "road lu",
    "av": "avenue ave avenida avda",
    "bd": "boulevard blvd boul bulevar",
    "dr": "drive doctor doktor doutor docteur",
    "ln": "lane",
    "ct": "court",
    "pl": "place plaza pza",
    "sq": "square",
    "ter": "terrace terr tce",
    "cres": "crescent",
    "cl": "close",
    "cir": "circle",
    "gdns": "gardens",
    "hwy": "highway",
    "pkwy": "parkway",
    "trl": "trail",
    "mt": "mount",
    "ft": "fort",
    "r": "rue rua",
    "c": "calle",
    "ch": "chemin",
    "rte": "route",
    "imp": "impasse",
    "pje": "pasaje psje",
    "tv": "travessa trav",
    "pc": "praca pca",
    "lg": "largo",
    "estr": "estrada",
    "gen": "general gral",
    "prof": "professor profesor",
    "ul": "ulica ulitsa",
    "1st": "first",
    "2nd": "second",
    "3rd": "third",
    "4th": "fourth",
    "5th": "fifth",
    "6th": "sixth",
    "7th": "seventh",
    "8th": "eighth",
    "9th": "ninth",
    "10th": "tenth",
    "": "de del da do das dos du des",
}
_SHORT = {word: short for short, words in _WORDS_BY_SHORT.items() for word in words.split()}
_ENDINGS = {"strasse": "str", "straat": "str", "platz": "pl", "gasse": "g"}
"""German and Dutch write these as one word with the name."""
_ENDING = re.compile(rf"(?:{'|'.join(_ENDINGS)})\b")
_UMLAUT = re.compile("(?<=[aou])e")


def shortened(words: str) -> str:
    """Return lower-case ASCII words in their shortest form, which is only for comparing names.

    `north mill street` and `n mill st` give the same, as do `muehlstrasse` and `muhl str`.
    """
    short = (_SHORT.get(word, word) for word in _ENDING.sub(lambda end: _ENDINGS[end[0]], words).split())
    return "".join(_UMLAUT.sub("", word) for word in short)
