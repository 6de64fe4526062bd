"""The rules that a route may meet and that were not applied: for other hours, or not understood."""

from typing import NamedTuple

from routing.importing.raw import Tags
from routing.importing.tags import unread_rules
from routing.importing.vehicles import Vehicle
from routing.roads.network import Network, recent_per_network
from routing.traffic.conditions import is_understood, read_condition
from routing.traffic.country import country_of
from routing.traffic.rule_tags import rule_tags
from routing.traffic.rules import clauses_for

TIMED_RULE, UNKNOWN_CONDITION, UNKNOWN_RULE = "timed_rule", "unknown_condition", "unknown_rule"
_LONGEST_RULE = 120


class Caution(NamedTuple):
    """A rule, as the map writes it, and the code of its warning. A departure settles a TIMED_RULE."""

    code: str
    rule: str
    condition: str = ""


@recent_per_network
def cautions_of(network: Network, vehicle: Vehicle) -> dict[int, list[Caution]]:
    """Return the cautions of each set of `rule_tags` that has any."""
    rules = rule_tags(network)
    return {n: found for n in rules.used if (found := _of_tags(network, rules.sets[n], vehicle))}


def _of_tags(network: Network, tags: Tags, vehicle: Vehicle) -> list[Caution]:
    found = [Caution(UNKNOWN_RULE, _shown(rule)) for rule in unread_rules(tags, vehicle)]
    for clause in clauses_for(tags, vehicle):
        country = country_of(network)
        if not is_understood(clause.condition, country, vehicle):
            found.append(Caution(UNKNOWN_CONDITION, _shown(str(clause))))
        if callable(read_condition(clause.condition, country, vehicle)):
            found.append(Caution(TIMED_RULE, _shown(str(clause)), clause.condition))
    return found


def _shown(rule: str) -> str:
    return "".join(each if each.isprintable() else " " for each in rule[:_LONGEST_RULE])
