"""Units, amounts and steps as a reader expects to see them."""

import re
from typing import Any

import numpy as np

from hydroepoch.series.time_axis import step_of

_UNITS = {
    "1e6 acre_foot": "MAF",
    "acre_foot": "acre-feet",
    "degC": "°C",
    "m3": "m³",
    "km3": "km³",
    "1e3 acre_foot": "thousand acre-feet",
    "1e3 m3": "ML",
    "1e6 m3": "million m³",
    "1e8 m3": "10⁸ m³",
    "gallon": "US gallons",
    "1e6 gallon": "million US gallons",
    "1e6 gallon day-1": "million US gallons a day",
    "gallon minute-1": "US gallons a minute",
    "UK_liquid_gallon": "imperial gallons",
    "1e6 UK_liquid_gallon": "million imperial gallons",
    "1e6 UK_liquid_gallon day-1": "million imperial gallons a day",
    "m3 hour-1": "m³/h",
    "1": "",
}
_UNITS |= {"year": "years", "day": "days", "bit": "bits", "m3 s-1": "m³/s", "ft3 s-1": "ft³/s"}
COUNTED_IN_MILLIONS = ("m3", "acre_foot", "gallon", "UK_liquid_gallon")


def unit_text(units: str) -> str:
    if squared := re.fullmatch(r"\((.*)\)\^2", units):
        base = unit_text(squared[1])
        return f"({base})²" if " " in base or "/" in base else f"{base}²"
    return _UNITS.get(units, units)


def quantity(value: Any, units: str = "") -> str:
    """Three significant digits and the units, as in '12,300 m³/s' or '811 million m³'."""
    rounded = float(f"{float(value):.3g}")
    if units in COUNTED_IN_MILLIONS and abs(rounded) >= 1e6:
        return f"{rounded / 1e6:,.12g} million {unit_text(units)}"
    return f"{rounded:,.12g} {unit_text(units)}".strip()


def step_noun(time: np.ndarray) -> str:
    """Month, season or year, for an axis with one of those steps."""
    return {12: "month", 1: "year"}.get(step_of(time).seasons, "season")
