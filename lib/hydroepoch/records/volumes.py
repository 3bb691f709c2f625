"""Flows as volumes: from a rate or an amount in each step, in any of the units that the readers know."""

import re

import numpy as np
import xarray as xr

from hydroepoch.errors import InputError
from hydroepoch.records.units import standard_units
from hydroepoch.series.arrays import AGGREGATED_BY
from hydroepoch.series.time_axis import DAYS_A_YEAR, beginnings, continued, is_dated, later, step_of

CUBIC_METRES = {
    "m3": 1,
    "km3": 1e9,
    "L": 1e-3,
    "ft3": 0.3048**3,
    "acre_foot": 43560 * 0.3048**3,
    "gallon": 231 * 0.0254**3,  # the US one, as in UDUNITS
    "UK_liquid_gallon": 4.54609e-3,
}
DAYS = {"s": 1 / 86400, "minute": 1 / 1440, "hour": 1 / 24, "day": 1, "month": DAYS_A_YEAR / 12, "year": DAYS_A_YEAR}
_FORM = re.compile(rf"(?:(\d[\d.e]*) )?({'|'.join(CUBIC_METRES)})(?: ({'|'.join(DAYS)})-1)?")


def _parts(units: str) -> tuple[float, str | None] | None:
    """Cubic metres in the amount, and the period that it is for if it is a rate. None if it is no volume of water."""
    found = _FORM.fullmatch(units) or _FORM.fullmatch(standard_units(units))
    return (float(found[1] or 1) * CUBIC_METRES[found[2]], found[3]) if found else None


def is_volume(units: str) -> bool:
    return bool((parts := _parts(units)) and not parts[1])


def is_rate(units: str) -> bool:
    return bool((parts := _parts(units)) and parts[1])


def check_aggregation(units: str, how: str | None, *, remedy: str = 'Aggregate with how="{}".') -> None:
    """A mean of volumes or a sum of rates keeps the name of its units, but no longer tells how much water there is."""
    right = "sum" if is_volume(units) else "mean" if is_rate(units) else how
    if how and how != right:
        raise InputError(f"The {how} of flows in {units} does not tell the volume of a step. {remedy.format(right)}")


def units_of(flow: xr.DataArray) -> str:
    units = str(flow.attrs.get("units", ""))
    check_aggregation(units, flow.attrs.get(AGGREGATED_BY))
    return units


def usual_volume(units: str) -> str:
    """The unit of volume that goes with a flow's: its own amount, but m3 or acre-feet for a rate by the second."""
    if not is_rate(units):
        return units
    amount, _, period = (units if _FORM.fullmatch(units) else standard_units(units)).rpartition(" ")
    return amount if period != "s-1" else "acre_foot" if amount == "ft3" else "m3"


def step_edges(time: xr.DataArray) -> np.ndarray:
    """The moments at which the steps begin, and the last one ends. Numbered steps are years."""
    if is_dated(values := time.values):
        if len(values) < 2:
            raise InputError("One date does not tell how long its step is. Give at least two steps.")
        edges = continued(beginnings(values), len(values) + 1)
        # A month is the whole calendar month, even if it is dated by its middle.
        return edges.astype("datetime64[M]").astype("datetime64[s]") if step_of(values).kind == "M" else edges
    step_of(values)  # refuses absent years, which would pass for one long step
    first_month = int(time.attrs.get("first_month", 1))
    years = (np.append(values, values[-1] + 1).astype(int) - 1970 - (first_month > 1)).astype("datetime64[Y]")
    return later(years.astype("datetime64[M]"), first_month - 1).astype("datetime64[s]")


def step_days(time: xr.DataArray) -> np.ndarray:
    return np.diff(step_edges(time)) / np.timedelta64(1, "D")


def in_volumes(units: str, time: xr.DataArray, wanted: str, *, what: str) -> np.ndarray:
    """For each step, the volume in the `wanted` units that one of `units` brings."""
    days = step_days(time)
    if units == wanted:
        return np.ones(len(days))
    own, other = _parts(units), _parts(wanted)
    if not own or not other or other[1]:
        raise InputError(
            f"{what} is in {units or 'no stated units'}, which cannot be turned into {wanted or 'unstated ones'}. "
            "Give both in units of water, such as m3/s, cfs, GL or acre-feet. --units or attrs['units'] sets a flow's."
        )
    # A rate by the month or the year is exact for steps of that length, however many days they have.
    same_period = own[1] and own[1] != "s" and abs(days.mean() / DAYS[own[1]] - 1) < 0.1
    return own[0] / other[0] * (days / DAYS[own[1]] if own[1] and not same_period else np.ones(len(days)))
