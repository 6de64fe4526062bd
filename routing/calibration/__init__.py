"""Fit a traffic model to trips that were really driven.

`calibrate` takes the files and returns the model with its score. docs/calibration.md has the rules.
"""

from routing.calibration.calibrating import LEAST_TO_SCORE, Calibration, calibrate
from routing.calibration.scoring import Score

__all__ = ["LEAST_TO_SCORE", "Calibration", "Score", "calibrate"]
