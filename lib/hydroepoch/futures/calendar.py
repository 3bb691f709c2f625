"""A record of any step, at one site or many, cut into the years that end where it does."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np
import xarray as xr

from hydroepoch.errors import InputError
from hydroepoch.series.time_axis import beginnings, is_dated, label, later, step_of

Step: TypeAlias = Literal["day", "month", "year"]
DAY = np.timedelta64(1, "D")


def step_name(time: np.ndarray) -> Step:
    """'day', 'month' (for seasons too) or 'year', from the closest two times, since some may be absent."""
    if not is_dated(time) or len(time) < 2:
        return "year"
    if (gaps := np.diff(time) / DAY).min() <= 0:
        step_of(time, name="The record")  # says where
    if gaps.min() >= 28:
        return "year" if gaps.min() >= 360 else "month"
    if gaps.min() != 1 or (gaps % 1).any():
        at = int(gaps.argmin())
        raise InputError(
            f"The record goes from {label(time, at)} to {label(time, at + 1)}, but futures need days, months or years. "
            "Aggregate it to one of those."
        )
    return "day"


@dataclass(frozen=True)
class Years:
    """Whole years that end with the record's last whole month, so that the future begins with a new one."""

    months: np.ndarray
    """[year, month or season, site], NaN where any of it is missing. For a daily record, the means of the days."""
    edges: np.ndarray
    """The month in which each of those steps begins, and the one after the last."""
    days: np.ndarray | None = None
    """[day, site] from the first edge to the record's last day, for a daily record."""

    @classmethod
    def of(cls, record: xr.DataArray) -> "Years":
        time, values, days = record["time"].values, record.values, None
        if step_name(time) == "day":
            dates, size = time.astype("datetime64[D]"), 1
            end = later(dates[-1]).astype("datetime64[M]")
            month = dates.astype("datetime64[M]")
        else:
            month = beginnings(time).astype("datetime64[M]")
            steps = np.diff(month).astype(int)
            if 12 % (size := int(steps.min() or 1)) or (steps % size).any() or not steps.all():
                raise InputError("The record's steps are not months or seasons that fit into a year. Aggregate it.")
            end = later(month[-1], size)
        count = -(-(end - month[0]).astype(int) // 12)
        edges = later(end, np.arange(-12 * count, 1, size))
        if step_name(time) == "day":
            bounds = (edges.astype("datetime64[D]") - edges[0]).astype(int)
            position = (dates - edges[0]).astype(int)
            days = np.full((position[-1] + 1, values.shape[1]), np.nan)
            days[position] = values
            months = np.add.reduceat(days[: bounds[-1]], bounds[:-1]) / np.diff(bounds)[:, None]
        else:
            months = np.full((len(edges) - 1, values.shape[1]), np.nan)
            months[(month - edges[0]).astype(int) // size] = values
        return cls(months.reshape(count, 12 // size, -1), edges, days)

    @property
    def annual(self) -> np.ndarray:
        return self.months.mean(axis=1)

    @property
    def days_into_next(self) -> int:
        """How many days of the next year's first month the record has."""
        return 0 if self.days is None else len(self.days) - days_between(self.edges[0], self.edges[-1])

    def edges_ahead(self, years: int) -> np.ndarray:
        return later(self.edges[-1], np.arange(0, 12 * years + 1, 12 // self.months.shape[1]))


def days_between(first: np.ndarray | np.datetime64, second: np.ndarray | np.datetime64) -> np.ndarray:
    return (second.astype("datetime64[D]") - first.astype("datetime64[D]")).astype(int)
