"""From the bytes of a text file to its text.

chardet and charset-normalizer need more text than a table of a few road names has: they misread it, where we
must read or refuse it. Words that the caller expects are better evidence, and where there are none the shape
of the words tells GBK from Windows-1252.
"""

import codecs
import re
from collections.abc import Callable
from contextlib import suppress

from routing.errors import InputError

IsKnown = Callable[[str], bool]
"""Whether a cell's text is one that the caller expects, such as the name of a road."""

# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
_CODE_PAGES = ("gb18030", "cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp932", "cp949", "cp950")
_SAMPLE_LINES = 500
_ADVICE = "Save the file as CSV UTF-8 or as xlsx."

_NOT_ASCII = re.compile(r"[^\x00-\x7f]")
_NOT_WESTERN = re.compile(r"[^\x00-\x7f]{4}|(?<![A-Za-z])[^\x00-\x7f]{2,3}(?![A-Za-z])")
_NOT_CHINESE = re.compile(
    r"[a-z][^\x00-\x7f](?![^\x00-\x7f])|(?<![^\x00-\x7f])[^\x00-\x7f][a-z]|[一-龥] [一-龥]"
)
_FIRST_RARE_HAN = b"\xd8"  # GB 2312 lists the everyday characters first


def decode(data: bytes, is_known: IsKnown) -> str:
    """Return the text of a file in UTF-8, UTF-16, UTF-32 or a Windows code page.

    Raises:
        InputError: The encoding cannot be told, or the file does not keep to it.
    """
    encoding = _unicode_encoding(data) or _likeliest(data, is_known)
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        line = len((error.object[: error.start].decode(encoding, "replace") + ".").splitlines())
        name = encoding.removesuffix("-sig").upper()
        raise InputError(
            f"Line {line} is not in {name}, as the rest of the file is. {_ADVICE}",
            reason="unclear_encoding",
            at_line=line,
        ) from None


def _unicode_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    start = data[:400]
    for encoding, high_bytes in (("utf-16-le", start[1::2]), ("utf-16-be", start[::2])):
        if high_bytes.count(0) > len(start) / 4:
            return encoding
    return "utf-8" if data.isascii() else None


def _likeliest(data: bytes, is_known: IsKnown) -> str:
    lines = [line for line in data.splitlines() if not line.isascii()]
    sample = b"\n".join(lines[:: 1 + len(lines) // _SAMPLE_LINES])
    readings = {"utf-8": sample.decode(errors="replace")}
    for encoding in _CODE_PAGES:
        with suppress(UnicodeDecodeError):
            readings[encoding] = sample.decode(encoding)

    # This comes first because a little GBK can be valid UTF-8 too: 通学路 is.
    known = {encoding: _count_known(text, is_known) for encoding, text in readings.items()}
    if known["utf-8"]:
        return "utf-8"
    if any(known.values()):
        return max(known, key=known.__getitem__)
    if len(_NOT_ASCII.findall(sample.decode(errors="ignore"))) > 2 * len(_stray_bytes(sample)):
        return "utf-8"
    plausible = [name for name, fits in _FITS.items() if name in readings and fits(readings[name])]
    if len(plausible) != 1:
        line = data.splitlines().index(lines[0]) + 1
        raise InputError(
            f"Line {line} is not in UTF-8, and its encoding cannot be told. {_ADVICE}",
            reason="unclear_encoding",
            at_line=line,
        )
    return plausible[0]


def _count_known(text: str, is_known: IsKnown) -> int:
    cells = {cell.strip() for cell in re.split(r'[,;\t|"\n]', text) if not cell.isascii()}
    return sum(map(is_known, cells))


def _stray_bytes(data: bytes) -> list[str]:
    return re.findall("[\udc80-\udcff]", data.decode(errors="surrogateescape"))


def _is_chinese(text: str) -> bool:
    """Other scripts, read as GBK, give rare characters, alone in Latin words or with spaces between."""
    characters = _NOT_ASCII.findall(text)
    common = sum(b"" < character.encode("gb2312", "ignore") < _FIRST_RARE_HAN for character in characters)
    return common - 2 * len(_NOT_CHINESE.findall(text)) >= 0.65 * len(characters)


def _is_western(text: str) -> bool:
    """Other scripts, read as Windows-1252, give words without a plain letter."""
    return not _NOT_WESTERN.search(text)


_FITS = {"gb18030": _is_chinese, "cp1252": _is_western}
