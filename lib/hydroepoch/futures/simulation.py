"""Futures of a record: its years, then their months, then their days."""

import warnings
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr

from hydroepoch.errors import HydroepochWarning, InputError, check_choice, warn
from hydroepoch.futures.calendar import Step, Years, days_between, step_name
from hydroepoch.futures.change import Change, change_factors, changed, described_change
from hydroepoch.futures.days import share_among_days
from hydroepoch.futures.model import draw_years, fit_futures, long_run_values
from hydroepoch.futures.months import Analogues
from hydroepoch.futures.nesting import Nesting
from hydroepoch.futures.sites import draw_together
from hydroepoch.limits import Count, check_ensemble, check_size
from hydroepoch.numerics.seeds import generator
from hydroepoch.records.calendars import year_axis
from hydroepoch.records.volumes import is_volume
from hydroepoch.series.arrays import AGGREGATED_BY, SeriesLike, at_sites, inherited, values_of
from hydroepoch.series.time_axis import continued, later, months_of, years_of
from hydroepoch.storage.netcdf import with_own_time

STEPS_A_YEAR = {"day": 366, "month": 12, "year": 1}


def simulate_futures(
    record: SeriesLike | pd.DataFrame | xr.Dataset,
    *,
    years: Count = 50,
    members: Count = 1000,
    step: Step | None = None,
    change: Change | None = None,
    seed: int | None = None,
) -> xr.DataArray:
    """Possible futures [member, time] or [member, time, site], in the record's units and from the step after its last.

    The record may be annual, monthly or daily, at one site or many, and may have gaps. It may also be what
    `fit_futures` returned. The futures are at its step, or at a coarser `step`.

    Each member has its own mean, spread and persistence, drawn from all that the record leaves possible, and goes on
    from the record's last years. A cycle is kept, in phase, only if it is more likely than not. So the futures range
    more widely than the record does, as later years have been found to. Sites move together as they have done, and
    months and days follow those of similar years.

    `change`, such as {"mean": 0.9, "sd": 1.1}, moves the mean and the standard deviation gradually to these multiples
    by the last year. In place of a number, give twelve from January on, or numbers by month or site: {"Apr": 0.8} or
    {"east": 0.9}. With the same seed, each member is the changed twin of one without the change.
    """
    check_ensemble(members, years, steps_name="years")
    models = (
        [with_own_time(record)] if isinstance(record, xr.Dataset) and record.attrs.get("model") == "futures" else []
    )
    flow, several = at_sites(models[0]["record"] if models else record)
    sites, own_step = flow["site"].values.tolist() if several else [], step_name(flow["time"].values)
    step = own_step if step is None else step
    check_choice("step", step, [each for each, count in STEPS_A_YEAR.items() if count <= STEPS_A_YEAR[own_step]])
    held = years * max(STEPS_A_YEAR[step], min(STEPS_A_YEAR[own_step], 12))
    check_size(
        "The futures", members * held * flow.sizes["site"], "Draw fewer members at a time, each lot with its seed."
    )
    factors = change_factors({} if change is None else change, sites=sites, by_month=own_step != "year")

    rng = generator(seed)
    if own_step == "year":
        models = models or _fit_each([each.rename(flow.name) for each in flow.T], sites)
        values, past = _draw(models, sites, years, members, rng), models[0]["time"]
        Nesting(flow.values, flow.values).order_years(values)
        for site, model in enumerate(models):
            if (factors[..., site] != 1).any():
                values[..., site] = changed(values[..., site], factors[:, 0, site], long_run_values(model), years=years)
        time = xr.Variable("time", continued(past.values, years, first=len(past)), past.attrs)
    else:
        values, time = _within_years(flow, sites, factors, years, members, step, rng)
    noted = {"change": described_change(change)} if change else {}
    futures = xr.DataArray(values, {"member": np.arange(members), "time": time}, ("member", "time", "site"), "futures")
    futures.attrs = inherited(flow) | noted
    if step == "year" != own_step:
        futures.attrs[AGGREGATED_BY] = _how(flow)
    if not several:
        return futures.squeeze("site")
    return futures.assign_coords({name: each for name, each in flow.coords.items() if each.dims == ("site",)})


def draw_futures(model: xr.Dataset, *, seed: int | None = None, **options: Any) -> xr.Dataset:
    """The futures of a fitted model or of a record as a result, in single precision as all traces are."""
    source = model if model.attrs.get("model") == "futures" else values_of(model)
    return simulate_futures(source, seed=seed, **options).astype("float32").to_dataset()


def _fit_each(annual: list[Any], sites: list[str]) -> list[xr.Dataset]:
    """A model for each site. What is wrong with one is said with its name, and a warning is given once for all."""
    if not sites:
        return [fit_futures(annual[0])]
    models, warned = [], dict[str, list[str]]()
    for site, values in zip(sites, annual, strict=True):
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", HydroepochWarning)
            try:
                models.append(fit_futures(values))
            except InputError as error:
                raise InputError(f"At the site {site!r}: {error}") from None
        for each in caught:
            warned.setdefault(str(each.message), []).append(repr(site))
    for message, where in warned.items():
        warn(f"At {', '.join(where[:3])}{' and others' * (len(where) > 3)}: {message}")
    return models


def _draw(models: list[xr.Dataset], sites: list[str], years: int, members: int, rng: np.random.Generator) -> np.ndarray:
    if len(models) > 1:
        return draw_together(models, sites, years, members, rng)
    return draw_years(models[0], years, members, rng).T[..., None]


def _how(flow: xr.DataArray) -> str:
    return flow.attrs.get("how", "sum" if is_volume(flow.attrs.get("units", "")) else "mean")


def _within_years(
    flow: xr.DataArray,
    sites: list[str],
    factors: np.ndarray,
    years: int,
    members: int,
    step: str,
    rng: np.random.Generator,
) -> tuple[np.ndarray, xr.Variable]:
    """Values [member, time, site] and their times, from a monthly or daily record."""
    record = Years.of(flow)
    begun = int(record.days_into_next > 0)  # a month that the record has begun is neither past nor future
    models = _fit_each([xr.DataArray(each, dims="time", name="its whole years") for each in record.annual.T], sites)
    annual, nesting = _draw(models, sites, years + begun, members, rng), Nesting(flow.values, record.annual)
    nesting.order_years(annual)
    months, analogues = Analogues(record.months).share_out(annual, rng)
    edges, per_year = record.edges_ahead(years + begun), months.shape[2]
    nesting.order_within(months.reshape(members, -1, months.shape[3]), per_year * np.arange(years + begun + 1))
    for month, site in np.ndindex(months.shape[2:]):
        known, own = record.months[:, month, site], factors[:, months_of(edges)[month] - 1, site]
        months[..., month, site] = changed(months[..., month, site], own, known[np.isfinite(known)], years=years)

    if step == "day":
        first = later(edges[0].astype("datetime64[D]"), record.days_into_next)
        days = later(first, np.arange(int(days_between(edges[0], edges[years * 12]))))
        values = share_among_days(record, months, analogues, len(days))
        nesting.order_within(values, days_between(edges[0], edges) - int(record.days_into_next))
        return values, xr.Variable("time", days.astype("datetime64[s]"))
    values, edges = months.reshape(members, -1, months.shape[3])[:, begun:][:, : years * per_year], edges[begun:]
    edges = edges[: years * per_year + 1]
    adds_up = _how(flow) == "sum"
    weights = np.ones(years * per_year) if record.days is None else days_between(edges[:-1], edges[1:]).astype(float)
    if step == "month":
        if record.days is None:  # labelled as the record's are, by their first day or their last
            time = flow["time"].values
            pair = int(np.diff(time).argmin())
            since = (time[-1].astype("datetime64[M]") - time[pair].astype("datetime64[M]")).astype(int) * per_year // 12
            return values, xr.Variable("time", continued(time[pair : pair + 2], years * per_year, first=since + 1))
        return values * weights[:, None] if adds_up else values, xr.Variable("time", edges[:-1].astype("datetime64[s]"))
    weights = weights.reshape(years, per_year)
    weights = weights if adds_up else weights / weights.sum(axis=1, keepdims=True)
    by_year = np.einsum("myts,yt->mys", values.reshape(members, years, per_year, -1), weights)
    return by_year, year_axis(years_of(later(edges[per_year::per_year], -1)), first_month=int(months_of(edges)[0]))
