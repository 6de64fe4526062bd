"""A plan in the forms that people and programs read: JSON, text, tables, map files and the drivers' pages."""

from routing.rounds.output.answers import plan_answer
from routing.rounds.output.formats import PLAN_FORMATS

__all__ = ["PLAN_FORMATS", "plan_answer"]
