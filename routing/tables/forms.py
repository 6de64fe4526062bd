"""What a kind of table looks like, and which of a header's cells is which column."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from difflib import get_close_matches
from functools import cached_property
from typing import NamedTuple

from routing.errors import InputError, Notice
from routing.tables.table import Cell, Table, text_of
from routing.tables.words import LONGEST_HEADER, UNITS, Vocabulary, letters_of, word_sets

LISTED_COLUMNS = 30
_CHOSEN, _SPELLED, _GUESSED, _LOOSE = range(4)


class _Match(NamedTuple):
    rank: int
    name: str


@dataclass(frozen=True)
class Form:
    """A header is a column because the user says so, or else by its spelling, or else by its words."""

    columns: Mapping[str, Sequence[str]]
    """Each column's proper name, and other spellings as sure. Case, spaces and punctuation do not count."""
    advice: str
    """A sentence that says which columns are needed."""
    without_header: Sequence[str] = ()
    """The columns of a file that starts with two numbers instead of a header, if it may."""
    synonyms: Mapping[str, str] = field(default_factory=dict)
    patterns: Mapping[str, str] = field(default_factory=dict)
    """The words that make each column, as `word_sets` takes them."""
    loose: Mapping[str, str] = field(default_factory=dict)
    """Less sure words for each column, the surest first. `*` stands for any words that make no column.

    Such a header is read only if no other is as sure.
    """
    needless_beside: Mapping[str, str] = field(default_factory=dict)
    """For a column known by loose words, another that says the same. If that is surer, it alone is read."""
    remarks: re.Pattern[str] | None = None
    """What a header may add about its values, such as their time zone. It is then known only loosely."""
    numbered: Collection[str] = ()
    """The columns that may recur with a number. `Via 2` is then `via#2`."""
    hints: Mapping[str, str] = field(default_factory=dict)
    """Words too vague to make a column, each with the one that it may mean."""
    distinctive: Collection[str] = ()
    """Columns that mark this kind of table. If any sheets of a workbook have one, only those are read."""
    chosen: Mapping[str, str] = field(default_factory=dict)
    """The header that the user has named for a column. An empty one says that there is no such column."""

    @cached_property
    def _vocabulary(self) -> Vocabulary:
        return Vocabulary(self.synonyms)

    @cached_property
    def _by_letters(self) -> dict[str, str]:
        return {letters_of(each): name for name, others in self.columns.items() for each in (name, *others)}

    @cached_property
    def _by_words(self) -> dict[frozenset[str], str]:
        return {words: name for name, pattern in self.patterns.items() for words in word_sets(pattern)}

    @cached_property
    def _by_loose_words(self) -> dict[frozenset[str], _Match]:
        return {
            words: _Match(rank, name)
            for name, pattern in self.loose.items()
            for rank, phrase in enumerate(pattern.split(","), _LOOSE + 1)
            for words in word_sets(phrase)
        }

    @cached_property
    def _telling_words(self) -> frozenset[str]:
        return frozenset[str]().union(*self._by_words, *self._by_loose_words)

    @cached_property
    def _by_choice(self) -> dict[str, str]:
        names = {
            role: _Match(_CHOSEN, role) if role in self.loose else self._recognised(role)
            for role in self.chosen
        }
        if unknown := [role for role, match in names.items() if not match]:
            raise InputError(f"{unknown[0][:40]!r} is none of the columns {', '.join(self.columns)}.")
        return {
            self._in_unit_of(self.chosen[role], role) or match.name: letters_of(self.chosen[role])
            for role, match in names.items()
            if match
        }

    def _in_unit_of(self, header: str, role: str) -> str | None:
        """With `limit=Slack (h)` the header's unit counts, since the role names none."""
        units, words = self.words_of(header) & UNITS.keys(), self.words_of(role)
        return self._by_words.get(words | units) if units and words.isdisjoint(UNITS) else None

    def name_of(self, cell: Cell) -> str | None:
        return match.name if (match := self._match(text_of(cell))) else None

    def is_loose(self, cell: Cell) -> bool:
        return (match := self._match(text_of(cell))) is not None and match.rank >= _LOOSE

    def words_of(self, cell: Cell) -> frozenset[str]:
        return self._vocabulary.words_of(text_of(cell)[:LONGEST_HEADER])

    def is_unit(self, cell: Cell) -> bool:
        words = self.words_of(cell)
        return len(words) <= 1 and words <= UNITS.keys()

    def positions(self, header: Sequence[str], line: int) -> tuple[dict[str, int], frozenset[str]]:
        """Return where each column is, and which of them are known only by their words."""
        best: dict[str, tuple[int, int]] = {}
        matches = [(match, index) for index, match in enumerate(map(self._match, header)) if match]
        tied = set()
        for (rank, name), index in sorted(matches):
            best_rank, first = best.setdefault(name, (rank, index))
            if best_rank == rank >= _LOOSE and first != index:
                tied.add(name)
            elif best_rank == rank and first != index:
                raise InputError(
                    f"Line {line}: columns {first + 1} and {index + 1} are both {name}.",
                    reason="repeated_column",
                    at_line=line,
                    name=name,
                )
        for role, wanted in self.chosen.items():
            if wanted and letters_of(wanted) not in map(letters_of, header):
                raise InputError(f"The table has no column {wanted[:60]!r} to read as {role}.")
        sure = {name for name, (rank, _) in best.items() if rank < _LOOSE}
        needless = {name for name in best.keys() - sure if self.needless_beside.get(name) in sure}
        best = {name: found for name, found in best.items() if name not in tied | needless}
        position = {name: index for name, (_, index) in sorted(best.items(), key=lambda item: item[1][1])}
        return position, frozenset(name for name, (rank, _) in best.items() if rank >= _GUESSED)

    def unused(self, table: Table, *, but: Collection[str] = ()) -> list[Notice]:
        """Name every column that is not read. One that looks like ours gets a notice of its own."""
        notices: list[Notice] = []
        others, used = [], set(table.position.values())
        for index, header in enumerate(table.header):
            if index in used or header in but or not (header or any(row[index] != "" for row in table.rows)):
                continue
            label = repr(header[:LONGEST_HEADER]) if header else f"column {index + 1}"
            if len(notices) >= LISTED_COLUMNS or not (like := self._like(header)):
                others.append(label)
            elif like == self.name_of(header) and like not in table.position and not self.is_loose(header):
                message = f"The column {label} is not used: no other column needs it."
                notices.append(_unused(message, "column_not_needed", column=label))
            elif like in table.position:
                rival = table.header[table.position[like]][:LONGEST_HEADER]
                message = f"The column {label} is not used: {like} is read from {rival!r}."
                notices.append(_unused(message, "column_twice", column=label, name=like, rival=repr(rival)))
            else:
                message = f"The column {label} is not used. Did you mean {like}?"
                notices.append(_unused(message, "column_misspelt", column=label, name=like))
        if others:
            more = f" and {len(others) - LISTED_COLUMNS:,} more" * (len(others) > LISTED_COLUMNS)
            listed = ", ".join(others[:LISTED_COLUMNS])
            message = f"Columns that are not used: {listed}{more}."
            notices.append(_unused(message, "columns_unknown", columns=listed + "…" * bool(more)))
        return notices

    def _match(self, header: str) -> _Match | None:
        for name, letters in self._by_choice.items():
            if letters and letters == letters_of(header):
                return _Match(_CHOSEN, name)
        match = self._recognised(header)
        return None if match is None or match.name in self._by_choice else match

    def _recognised(self, header: str) -> _Match | None:
        if len(header) > LONGEST_HEADER:
            return None
        words = self.words_of(header)
        by_words, by_letters = self._by_words.get(words), self._by_letters.get(letters_of(header))
        is_one_word = header.casefold() in self._vocabulary.meaning  # `limits` is not `limit_s`
        if by_letters and (by_words == by_letters or not is_one_word or header.casefold() == by_letters):
            return _Match(_SPELLED, by_letters)
        if by_words:
            return _Match(_GUESSED, by_words)
        numbers = set(filter(str.isdecimal, words))
        if len(numbers) == 1 and (name := self._by_words.get(words - numbers)) in self.numbered:
            return _Match(_GUESSED, f"{name}#{int(numbers.pop())}")
        return self._loosely(header, words)

    def _loosely(self, header: str, words: frozenset[str]) -> _Match | None:
        spaced = header.replace("_", " ")
        if self.remarks and (bare := self.remarks.sub(" ", spaced)) != spaced:
            match = self._recognised(bare)
            return match and match._replace(rank=max(match.rank, _LOOSE))
        return self._by_loose_words.get(words) or self._by_loose_words.get(
            words & self._telling_words | {"*"}
        )

    def _like(self, header: str) -> str | None:
        """Find the column whose words the header holds among others, or that it misspells."""
        header = header[:LONGEST_HEADER]
        words = self.words_of(header)
        if words in self._by_words:
            return self._by_words[words]
        if close := get_close_matches(letters_of(header), self._by_letters, 1, 0.8):
            return self._by_letters[close[0]]
        held = [each for each in self._by_words if each <= words]
        if held:
            return self._by_words[max(held, key=len)]
        return next((name for word, name in self.hints.items() if word in words), None)


def _unused(message: str, reason: str, **values: str) -> Notice:
    """The warning for an unused column, with the reason and what its message names."""
    return Notice("unused_column", message, {"reason": reason, **values})
