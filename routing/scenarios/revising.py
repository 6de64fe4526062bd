"""The next scenario, as the editor makes it from the last."""

from collections.abc import Collection, Sequence

from routing.scenarios.applying import what_it_sets
from routing.scenarios.edit import Edit
from routing.scenarios.scenario import Scenario


def revised(
    scenario: Scenario,
    *,
    remove: Collection[int] = (),
    unset: Sequence[Edit] = (),
    first: Sequence[Edit] = (),
    last: Sequence[Edit] = (),
) -> Scenario:
    """Take out the edits at the positions `remove`, and put new ones around the rest.

    Edits put `first` give way to all the others. An edit is taken out too if a new one, or one of `unset`,
    sets the same thing by the same selector.
    """
    new = (*unset, *first, *last)
    selectors, set_again, gone = {edit.selector for edit in new}, set(map(what_it_sets, new)), set(remove)
    kept = (
        edit
        for position, edit in enumerate(scenario.edits)
        if position not in gone and not (edit.selector in selectors and what_it_sets(edit) in set_again)
    )
    return Scenario((*first, *kept, *last))
