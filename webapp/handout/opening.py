"""What a hand-out takes from whoever makes it."""

from dataclasses import dataclass
from datetime import date
from typing import Any

from routing.errors import InputError

MAX_TITLE_LENGTH = 100
MAX_NOTES_LENGTH = 500
"""In characters. They travel in an address, of which proxies allow 8 KiB."""
HEADING_LENGTHS = {"title": MAX_TITLE_LENGTH, "notes": MAX_NOTES_LENGTH}


@dataclass(frozen=True)
class Opening:
    """How the file opens. With no limit it shows the shortest route, and with no language the reader's."""

    limit_s: float | None = None
    extra_percent: float | None = None
    language: str | None = None
    units: str | None = None
    title: str = ""
    notes: str = ""
    rates: dict[str, str | float] | None = None
    """As static/js/savings/rates.js has them."""
    with_reach_on: bool = False

    def __post_init__(self) -> None:
        for name, most in HEADING_LENGTHS.items():
            if (length := len(getattr(self, name))) > most:
                raise InputError(f"The hand-out's {name} may have {most} characters, not {length:,}.")

    def contents(self, limit: dict[str, Any]) -> dict[str, Any]:
        wording = {"language": self.language, "units": self.units}
        return {
            "date": date.today().isoformat(),
            "title": self.title.strip(),
            "notes": self.notes.strip(),
            "rates": self.rates,
            "opening": {
                "limit": limit,
                **{key: value for key, value in wording.items() if value},
                **({"options": {"reach": "on"}} if self.with_reach_on else {}),
            },
        }
