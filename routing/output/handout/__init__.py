"""What a hand-out carries, so that it needs no server: fronts, directions, and the map round them."""

from routing.output.handout.answers import case_answer, map_answer, scenario_answer, surroundings_answer
from routing.output.handout.steps import steps_answer
from routing.output.handout.surroundings import Spread

__all__ = ["Spread", "case_answer", "map_answer", "scenario_answer", "steps_answer", "surroundings_answer"]
