"""The figures and sentences of the drivers' pages, in one language."""

import math
from collections.abc import Sequence
from datetime import datetime

from routing.output.estimates import whole_minutes
from routing.rounds.output.entries import Entry
from routing.rounds.output.remedies import remedy_texts
from routing.rounds.output.words import WORDS, amount_text, date_text, km_text, reason_text, vehicle_text
from routing.rounds.plan import LeftOut, Plan, Round
from routing.trips.windows import Window


class Wording:
    """Writes a plan's figures in one language."""

    def __init__(self, plan: Plan, language: str) -> None:
        self._day, self._language, self.words = plan.day.schedule.depart.date(), language, WORDS[language]

    def date(self) -> str:
        return date_text(self._day, self._language)

    def clock(self, when: datetime) -> str:
        """A time on another day has +1 after it."""
        days = (when.date() - self._day).days
        return f"{when:%H:%M}" + f"\N{NO-BREAK SPACE}{days:+}" * bool(days)

    def window(self, window: Window) -> str:
        opens, closes = (self.clock(end) if end else "" for end in window)
        if opens and closes:
            return f"{opens}–{closes}"
        return self.words["from_time" if opens else "by_time"].format(opens or closes) * any(window)

    def duration(self, time_s: float) -> str:
        hours, minutes = divmod(max(whole_minutes(time_s), time_s > 0), 60)
        parts = [self.words["hours"].format(hours)] * bool(hours)
        return " ".join(parts + [self.words["minutes"].format(minutes)] * bool(minutes or not hours))

    def at_least(self, time_s: float) -> str:
        return self.duration(60 * math.ceil(time_s / 60))

    def km(self, distance_m: float) -> str:
        return km_text(distance_m, self._language)

    def amount(self, amount: float, room: float = math.inf) -> str:
        text = amount_text(amount)
        return self.words["part_of"].format(text, amount_text(room)) if math.isfinite(room) else text

    def vehicle(self, driven: Round) -> str:
        return vehicle_text(driven.vehicle.name, self._language, is_title=True)

    def span(self, entries: Sequence[Entry]) -> str:
        """Name consecutive entries by their first and last stops, or else by what they are."""
        numbers = [str(each.order) for each in entries if each.order]
        if not numbers or entries[-1].stop.kind == "end":
            numbers.append(self.words[entries[-1].stop.kind])
        return "–".join(dict.fromkeys((numbers[0], numbers[-1])))

    def warnings(self, driven: Round) -> list[str]:
        texts = (
            reason_text(each.code, each.message, self._language, each.values.get("road"))
            for each in driven.warnings
        )
        return list(dict.fromkeys(texts))

    def reason(self, left: LeftOut) -> str:
        return reason_text(left.reason, left.message, self._language)

    def remedies(self, left: LeftOut) -> list[str]:
        return remedy_texts(left.remedies, self._language)
