"""Names as people read them. Map data put several in one tag, as `a;b`."""


def names_in(text: str) -> list[str]:
    """Return each name of a tag once, in order."""
    return list(dict.fromkeys(name for part in text.split(";") if (name := " ".join(part.split()))))


def shown(text: str) -> str:
    return " / ".join(names_in(text)) if ";" in text else text
