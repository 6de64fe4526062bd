"""The times that real cars keep: the model of delays, the hour, and the chance of arriving.

`Times` is what a user says of when a trip is made. docs/times.md describes the model.
"""

from routing.traffic.driving import SIZES
from routing.traffic.kinds import choices_of
from routing.traffic.model import TrafficModel
from routing.traffic.schedule import Times
from routing.traffic.store import checked_model_name, load_model, save_model, saved_models

__all__ = [
    "SIZES",
    "Times",
    "TrafficModel",
    "checked_model_name",
    "choices_of",
    "load_model",
    "save_model",
    "saved_models",
]
