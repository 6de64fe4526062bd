"""What a hand-out carries, so that it needs no server: fronts, and the roads round them.

It loads shapely, which the rest of `routing.output` does without.
"""

from routing.output.handout.answers import case_answer, map_answer, surroundings_answer

__all__ = ["case_answer", "map_answer", "surroundings_answer"]
