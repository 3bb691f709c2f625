"""A season such as April to July, and how the steps of a record add up to its volume."""

import re
from dataclasses import dataclass

import numpy as np
import xarray as xr

from hydroepoch.errors import InputError
from hydroepoch.records.volumes import in_volumes, is_rate, step_days, step_edges, usual_volume
from hydroepoch.series.time_axis import continued, is_dated, later, months_of, step_of, years_of

MONTHS = "January February March April May June July August September October November December".split()  # noqa: SIM905
DAY = 86400


@dataclass(frozen=True)
class Season:
    """So many `months` from the month `first`, where January is 1. It may cross the new year."""

    first: int
    months: int

    @classmethod
    def parse(cls, text: str) -> "Season":
        names = re.split(r"\s*(?:-|\N{EN DASH}|\bto\b)\s*", text.strip().casefold())
        ends = [
            number
            for name in names
            for number, month in enumerate(MONTHS, 1)
            if (len(name) >= 3 and month.casefold().startswith(name)) or name in (str(number), f"{number:02}")
        ]
        if len(names) > 2 or len(ends) != len(names):
            raise InputError(f"{text!r} is not a season. Give its first and last month, such as Apr-Jul or Nov-Mar.")
        return cls(ends[0], (ends[-1] - ends[0]) % 12 + 1)

    def __str__(self) -> str:
        return "-".join(dict.fromkeys(MONTHS[(self.first - 1 + each) % 12][:3] for each in (0, self.months - 1)))


class SeasonAccounts:
    """A record's seasons, oldest first, each split at the time of year at which the record ends.

    The last is the first that has not ended. For each, `starts` is the position of the split, `flowed` the volume
    before it and `remainder` that after it, which is NaN for the last. A season is named for the year in which it ends.
    """

    def __init__(self, series: xr.DataArray, season: Season) -> None:
        time = series["time"].values
        _check_steps(time, season)
        # A season that has just ended is next over in a year.
        ahead = xr.DataArray(continued(time, len(time) + int(1.1 / step_of(time).length) + 2), dims="time")
        self._edges = step_edges(ahead).astype("datetime64[s]")
        self.units, self._factors = _volume_factors(str(series.attrs.get("units", "")), ahead)

        self.issued = self._edges[len(time)]
        month = self.issued.astype("datetime64[M]")
        months_left = (season.first + season.months - 2 - month.astype(int)) % 12 + 1
        back = 12 * np.arange(-(month - time[0].astype("datetime64[M]")).astype(int) // 12 - 1, 1)
        back = back[later(month, months_left - season.months + back) >= self._edges[0]]
        self._ends = later(month, months_left + back).astype("datetime64[s]")
        self._begins = later(month, months_left - season.months + back).astype("datetime64[s]")
        self.years = years_of(later(self._ends, -1))

        # The 31st of a shorter month, or 29 February in other years, counts as that month's last day.
        last_days = later(later(month, back + 1).astype("datetime64[D]"), -1)
        splits = np.minimum(later(month, back) + (self.issued - month), last_days)
        self.starts = np.maximum(np.searchsorted(self._edges, splits, "right") - 1, 0)
        self.horizon = int((np.searchsorted(self._edges, self._ends) - self.starts).max(initial=1))
        self.begun = bool(len(back) and self._begins[-1] < self.issued)
        known = np.append(series.values, np.full(self.horizon, np.nan))
        self.flowed = np.array([self.already_flowed(at, known) for at in range(len(self.starts))])
        self.remainder = self.remainders(len(self.starts), known)

    def already_flowed(self, at: int, flows: np.ndarray) -> float:
        """The volume in season number `at` before its split, of flows that begin with the record."""
        return float(flows[: self.starts[at]] @ self._worth(at, 0, self.starts[at]))

    def remainders(self, count: int, flows: np.ndarray) -> np.ndarray:
        """The volume after the split in each of the first so many seasons, of flows that begin with the record."""
        return np.array([self.still_to_come(at, flows[start:]) for at, start in enumerate(self.starts[:count])])

    def still_to_come(self, at: int, flows: np.ndarray) -> np.ndarray:
        """The volume in season number `at` of flows [..., lead] that begin at its split."""
        worth = np.trim_zeros(self._worth(at, self.starts[at], self.starts[at] + self.horizon), "b")
        return flows[..., : len(worth)] @ worth

    def _worth(self, at: int, first: int, after: int) -> np.ndarray:
        """The volume that a unit of flow in each of these steps adds to a season. A week may lie partly outside it."""
        edges = self._edges[first : after + 1]
        return self._factors[first:after] * (np.diff(edges.clip(self._begins[at], self._ends[at])) / np.diff(edges))


def _check_steps(time: np.ndarray, season: Season) -> None:
    step = step_of(time)
    if not is_dated(time) or step.length > 0.51 or (step.kind == "s" and step.size < DAY):
        raise InputError(f"The {season} volume needs a record with dates, and steps from a day to half a year long.")
    if step.kind == "M" and step.size > 1:
        begins = np.unique(months_of(step_edges(xr.DataArray(time))))
        if step.seasons == 1 or season.months % step.size or season.first not in begins:
            raise InputError(
                f"{season} cuts through the record's steps, which begin in "
                f"{', '.join(MONTHS[each - 1] for each in begins)}. Choose a season of whole steps."
            )


def _volume_factors(units: str, time: xr.DataArray) -> tuple[str, np.ndarray]:
    """The units of a season's volume, and how many of them a unit of flow brings in each step."""
    if depth := re.fullmatch(r"(mm|cm|inch) day-1", units):  # runoff over the catchment
        return depth[1], step_days(time)
    if units.endswith("-1") and not is_rate(units):
        raise InputError(f"{units} does not give a volume of water. Give the flow in units such as m3/s, cfs or GL.")
    wanted = "1e6 m3" if is_rate(units) and usual_volume(units) == "m3" else usual_volume(units)
    return wanted, in_volumes(units, time, wanted, what="The flow")
