"""What to change so that a stop that is left out is served."""

from dataclasses import asdict
from typing import Any

from routing.rounds.output.words import WORDS, amount_text, vehicle_text
from routing.rounds.plan import RoundsRemedy


def changes_of(remedy: RoundsRemedy) -> dict[str, Any]:
    """Return only the fields that change something."""
    unchanged = asdict(RoundsRemedy())
    return {name: value for name, value in asdict(remedy).items() if value != unchanged[name]}


def remedy_text(remedy: RoundsRemedy, language: str = "en", *, follows_another: bool = False) -> str:
    """Return the changes as one sentence."""
    words, changes = WORDS[language], changes_of(remedy)
    vehicle = vehicle_text(changes.pop("of_vehicle", words["the_vehicle"]), language)
    if "reload_s" in changes:
        changes["reload_s"] /= 60
    phrases = [
        words[f"change_{name}"].format(
            vehicle=vehicle, value=value if isinstance(value, str) else amount_text(value)
        )
        for name, value in changes.items()
    ]
    sentence = words["or"] * follows_another + words["and"].join(phrases)
    return sentence[:1].upper() + sentence[1:] + words["full_stop"]


def remedy_texts(remedies: tuple[RoundsRemedy, ...], language: str = "en") -> list[str]:
    """Return a sentence for each remedy, of which any one is enough."""
    return [remedy_text(each, language, follows_another=number > 0) for number, each in enumerate(remedies)]
