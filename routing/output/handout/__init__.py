"""What a hand-out carries, so that it needs no server: fronts, and the map round them."""

from routing.output.handout.answers import case_answer, map_answer, surroundings_answer

__all__ = ["case_answer", "map_answer", "surroundings_answer"]
