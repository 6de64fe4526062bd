"""From a user's files of trips to a model, and to what it is worth."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Literal

import numpy as np

from routing.calibration.driven_day import is_plan, read_day
from routing.calibration.fitting import fit_to_routes
from routing.calibration.records import Record, SetAside
from routing.calibration.routes import Amounts, Drive, measure
from routing.calibration.rows import read_rows
from routing.calibration.scoring import FOLDS, Score, folds_of
from routing.calibration.screening import drives_of, faults_of_route, faults_of_time, on_the_roads, passing
from routing.calibration.tracks import is_gpx, read_tracks
from routing.errors import InputError
from routing.roads.datums import Datum
from routing.roads.misses import datum_hints
from routing.roads.network import Network
from routing.traffic.model import TrafficModel, default_model
from routing.traffic.streets import Streets, streets_of

LEAST_TO_SCORE = 20
_ROUTINGS = 3
"""Each trip is routed under the default model, when it is held out, and for the last fit."""


@dataclass(frozen=True, eq=False)
class Calibration:
    """A model that was fitted to `used_count` trips."""

    model: TrafficModel
    used_count: int
    set_aside: SetAside
    before: Score
    """Of the default model."""
    after: Score | None
    """Of the same trips, each under a fit that did not see it. None if they are too few."""

    @property
    def verdict(self) -> Literal["better", "no_better", "cannot_tell"]:
        if self.after is None:
            return "cannot_tell"
        return "better" if self.after.beats(self.before) else "no_better"


def calibrate(
    network: Network,
    files: Iterable[tuple[str, bytes]],
    progress: Callable[[float], None] = lambda _: None,
    *,
    columns: Mapping[str, str] | None = None,
    datum: Datum | None = None,
) -> Calibration:
    """Fit a model to tables, driven days and GPX files, each a name and its content. `progress` rises to 1.

    `columns` gives the headers of columns that would not be recognised, and `datum` how positions are meant.

    Raises:
        InputError: A file is unusable, or no trip is.
    """
    streets, default, aside = streets_of(network), default_model(), SetAside()
    records = on_the_roads(network, _read(files, streets, aside, columns, datum), aside)
    aside.warnings += datum_hints(network, aside.assumed)
    _require_some(len(records), aside, network)
    done, total = 0, _ROUTINGS * len(records)

    def advance(count: int) -> None:
        nonlocal done
        done += count
        progress(done / (total + 1))

    drives = drives_of(network, records)
    amounts = measure(streets, default, drives, advance)
    direct = passing(records, faults_of_route(records, amounts), aside)
    _require_some(len(direct), aside, network)
    records, drives, amounts = [records[i] for i in direct], [drives[i] for i in direct], amounts.take(direct)
    before = Score.of(default, amounts)
    used = passing(records, faults_of_time(before.typical_s, before.real_s), aside)
    _require_some(len(used), aside, network)

    after = _held_out(streets, drives, amounts, advance) if len(used) >= LEAST_TO_SCORE else None
    rough = fit_to_routes(default, amounts.take(used))
    model = fit_to_routes(default, measure(streets, rough, [drives[i] for i in used], advance))
    progress(1)
    return Calibration(model, len(used), aside, before, after)


def _read(
    files: Iterable[tuple[str, bytes]],
    streets: Streets,
    aside: SetAside,
    columns: Mapping[str, str] | None,
    datum: Datum | None,
) -> list[Record]:
    records = []
    for name, data in files:
        read = (
            read_tracks
            if is_gpx(name, data)
            else partial(read_day if is_plan(data) else read_rows, headers=columns)
        )
        try:
            records += read(name, data, streets.country.zone, aside, datum)
        except InputError as error:
            raise InputError(f"{name}: {error}", at_file=name) from error
    return records


def _held_out(
    streets: Streets, drives: Sequence[Drive], amounts: Amounts, advance: Callable[[int], None]
) -> Score:
    """Score every drive, however odd its time, under a fit to the other folds."""
    default, folds, scores = default_model(), folds_of(drives), []
    for held in range(FOLDS):
        seen = amounts.take(np.concatenate(folds[:held] + folds[held + 1 :]))
        is_odd = np.any(list(faults_of_time(seen.typical_s(default), seen.duration_s).values()), axis=0)
        model = fit_to_routes(default, seen.take(np.flatnonzero(~is_odd)))
        scores.append(Score.of(model, measure(streets, model, [drives[i] for i in folds[held]], advance)))
    return Score.of_folds(folds, scores)


def _require_some(count: int, aside: SetAside, network: Network) -> None:
    if count:
        return
    if not aside.counts:
        raise InputError("There is no trip below the header.", reason="no_trips")
    hints = {
        "off_road": f" Are these trips on {network.name}, with latitude before longitude?",
        **dict.fromkeys(
            ("too_quick", "too_slow"), " Check the unit: duration_s is seconds, duration minutes."
        ),
    }
    for hint in datum_hints(network, aside.assumed):
        hints["off_road"] = f" {hint.message}"
    [(commonest, _)] = aside.counts.most_common(1)
    raise InputError(f"No trip can be used: {'; '.join(aside.lines())}.{hints.get(commonest, '')}")
