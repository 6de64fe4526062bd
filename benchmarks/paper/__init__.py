"""Section 6 of Liu and Huang's paper, run again: see docs/experiment.md."""

from benchmarks.paper.experiment import run

__all__ = ["run"]
