"""Sums and means over months, seasons and years, and departures from the seasonal cycle."""

import numpy as np
import xarray as xr

from hydroepoch.errors import InputError, check_choice, check_count, warn
from hydroepoch.series.arrays import AGGREGATED_BY, SeriesLike, labelled, time_values
from hydroepoch.series.time_axis import is_dated, later, months_of, position_of, spans, step_of, years_of

# Months in each period, and the month in which one of them begins.
PERIODS = {"month": (1, 1), "season": (3, 12), "year": (12, 1), "water_year": (12, 10)}


def year_axis(years: np.ndarray, *, first_month: int = 1) -> xr.Variable:
    """Whole years as a time coordinate. A year that begins after January is named for the year in which it ends."""
    name = "year" if first_month == 1 else "water year"
    return xr.Variable("time", years, {"long_name": name, "units": "year", "first_month": first_month})


def aggregate(
    series: SeriesLike, *, to: str = "water_year", how: str = "mean", first_month: int | None = None
) -> xr.DataArray:
    """Sum or average a dated series over each month, season, year or water year.

    Only whole periods count. Part periods at either end are left out and periods with a gap are NaN, each with a
    warning. Means weight every step equally. Seasons begin in December and water years in October, unless
    `first_month` says otherwise. Dimensions other than time are kept. Years note `how` in the attribute
    `aggregated_by`, which passes through a fitted model to its traces, so that `disaggregate` can undo it.
    """
    check_choice("to", to, PERIODS)
    check_choice("how", how, ("mean", "sum"))
    data = series if isinstance(series, xr.DataArray) and "time" in series.dims else labelled(series)
    time = time_values(data["time"].to_index())
    if not is_dated(time) or len(time) < 2:
        raise InputError("Only a series with dates can be aggregated, and this one has years or step numbers.")
    months, usual_first = PERIODS[to]
    first_month = usual_first if first_month is None else first_month
    check_count("first_month", first_month, most=12)

    period = (time.astype("datetime64[M]").astype(int) - (first_month - 1)) // months
    edges = (np.arange(period.min(), period.max() + 2) * months + first_month - 1).astype("datetime64[M]")
    expected = _steps_in_periods(time, edges, to)
    firsts = np.searchsorted(time, edges[:-1])
    whole = np.diff(np.append(firsts, len(time))) >= np.floor(expected)
    if not whole.any():
        raise InputError(f"The series holds no whole {to.replace('_', ' ')}.")

    axis = data.get_axis_num("time")
    totals = np.add.reduceat(data.values.astype(float), firsts, axis=axis)
    result = data.isel(time=firsts).copy(data=totals)
    if how == "mean":
        result /= xr.Variable("time", np.diff(np.append(firsts, len(time))))
    if months == 12:
        result["time"] = year_axis(years_of(later(edges[1:], -1)), first_month=first_month)
    else:
        result["time"] = edges[:-1].astype("datetime64[s]")

    labels = result["time"].values
    gappy = np.isnan(np.moveaxis(totals, axis, 0)).reshape(len(labels), -1).any(axis=1) & whole
    if not whole.all():
        warn(f"Left out as only part of a {to.replace('_', ' ')}: {spans(labels, ~whole)}.")
    if gappy.any():
        warn(f"Left empty because values are missing: {spans(labels, gappy)}.")
    return result.isel(time=whole).assign_attrs(data.attrs | ({AGGREGATED_BY: how} if months == 12 else {}))


def _steps_in_periods(time: np.ndarray, edges: np.ndarray, to: str) -> np.ndarray:
    step = step_of(time)
    unit = f"datetime64[{step.kind}]"
    expected = np.diff(edges.astype(unit)).astype(int) / step.size
    straddles = step.kind == "M" and ((time[0].astype(unit) - edges[0]).astype(int) % step.size or expected[0] % 1)
    if expected.min() < 1 or straddles:
        raise InputError(f"The series' steps do not fit inside a {to.replace('_', ' ')}. Check `to` and `first_month`.")
    return expected


def select_season(series: xr.DataArray, *, month: int) -> xr.DataArray:
    """The steps that begin in one calendar month, as an annual series labelled by the year of that month."""
    time = series["time"].values
    chosen = months_of(time) == month
    if not chosen.any():
        raise InputError(f"No step of the series begins in month {month}; they begin in {np.unique(months_of(time))}.")
    return series.isel(time=chosen).assign_coords(time=year_axis(years_of(time[chosen])))


def select_period(
    series: xr.DataArray, *, start: str | int | None = None, end: str | int | None = None
) -> xr.DataArray:
    """The steps from `start` to `end`, both included: an end of 2005 takes in all of that year."""
    time = series["time"].values
    first = 0 if start is None else position_of(time, start)
    after = len(time)
    if end is not None:
        position_of(time, end)  # refuses what is not a time
        after = position_of(time, str(later(np.datetime64(str(end)))) if is_dated(time) else float(end) + 1e-9)
    if first >= after:
        whole = spans(time, np.ones(len(time), bool))
        raise InputError(
            f"No value lies between {start or 'the start'} and {end or 'the end'}: the record runs {whole}."
        )
    return series.isel(time=slice(first, after))


def anomalies(series: xr.DataArray) -> xr.DataArray:
    """Departures from the mean of each calendar month."""
    month = months_of(series["time"].values)
    result = series.copy()
    for each in np.unique(month):
        values = series.isel(time=month == each)
        result[{"time": month == each}] = values - values.mean("time")
    return result
