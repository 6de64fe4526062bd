"""What an import kept, what it dropped and what it assumed."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from typing import Any

_REASONS_SHOWN = 8


@dataclass(frozen=True, kw_only=True)
class Report:
    """The account of one import. `Report(**report.to_json())` gives it back."""

    ways_kept: int
    junctions: int
    length_km: float
    assumed_speed_share: float
    """The share of the length, from 0 to 1, whose speed comes from the class of the road."""
    minor_km: float = 0
    ferry_km: float = 0
    timed_ways: int = 0
    """Those whose access or direction depends on the time."""
    ways_dropped: dict[str, int] = field(default_factory=dict)
    """By reason."""
    ways_with_gaps: int = 0
    barriers: int = 0
    local_km: float = 0
    """The length that is closed to through traffic."""
    parts: int = 1
    """How many large parts there are, with no round trip from one to another."""
    unsnappable_km: float = 0
    restrictions_used: int = 0
    restrictions_unusable: dict[str, int] = field(default_factory=dict)
    """By reason."""
    notes: list[str] = field(default_factory=list)

    def to_json(self) -> dict[str, Any]:
        return asdict(self)

    def describe(self) -> list[str]:
        """Return the report as plain sentences, one a line."""
        kept, junctions = _count(self.ways_kept, "way"), _count(self.junctions, "junction")
        lines = [f"Kept {kept}: {self.length_km:,.1f} km of road with {junctions}."]
        if dropped := sum(self.ways_dropped.values()):
            lines.append(f"Dropped {_count(dropped, 'way')}: {list_reasons(self.ways_dropped)}.")
        lines.append(
            f"Speeds are assumed from the road class on {self.assumed_speed_share:.1%} of the length."
        )
        extras = (
            (
                self.minor_km >= 0.05,
                f"{self.minor_km:,.1f} km are service or private roads, for a trip's ends only.",
            ),
            (self.ferry_km, f"{self.ferry_km:,.1f} km are car ferries, whose timetables are not known."),
            (self.timed_ways, f"Access depends on the time on {_count(self.timed_ways, 'way')}."),
        )
        lines += [line for is_told, line in extras if is_told]
        if self.ways_with_gaps:
            lines.append(f"Cut {_count(self.ways_with_gaps, 'way')} where nodes are missing from the data.")
        if self.barriers:
            lines.append(f"Blocked the road at {_count(self.barriers, 'barrier')}.")
        if self.local_km >= 0.05:
            lines.append(f"{self.local_km:,.1f} km of road is closed to through traffic.")
        if self.parts > 1:
            lines.append(f"The roads form {self.parts} separate parts. Trips work within each.")
        if self.unsnappable_km >= 0.05:
            lines.append(f"No trip starts or ends on {self.unsnappable_km:,.1f} km of cut-off fragments.")
        if unusable := sum(self.restrictions_unusable.values()):
            used, reasons = _count(self.restrictions_used, "turn restriction"), self.restrictions_unusable
            lines.append(f"Used {used}, and left out {unusable:,}: {list_reasons(reasons)}.")
        elif self.restrictions_used:
            lines.append(f"Used {_count(self.restrictions_used, 'turn restriction')}.")
        return lines + self.notes


def list_reasons(counts: Mapping[str, int]) -> str:
    """Return the commonest reasons on one line, as in `highway=footway (12), closed to cars (3)`."""
    ranked = sorted(counts.items(), key=lambda item: (-item[1], item[0]))
    if others := sum(count for _, count in ranked[_REASONS_SHOWN:]):
        ranked[_REASONS_SHOWN:] = [("other reasons", others)]
    listed = ", ".join(f"{reason} ({count:,})" for reason, count in ranked)
    return "".join(character if character.isprintable() else " " for character in listed)


def _count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
