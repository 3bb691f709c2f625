"""The operations from which records.yaml builds a record."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any

import numpy as np
import xarray as xr

from hydroepoch.errors import InputError
from hydroepoch.records import calendars
from hydroepoch.records.gaps import fill_gaps, longest_stretch
from hydroepoch.records.marks import MARKS, keeping_marks, marked
from hydroepoch.records.screening import screen_sites


def join(earlier: xr.DataArray, later: xr.DataArray, *, rescale: bool = False) -> xr.DataArray:
    """`earlier` until `later` begins. With `rescale` it first takes on `later`'s mean and SD over their overlap."""
    if rescale:
        old, new = xr.align(earlier, later)
        if old.size < 10:
            raise InputError(f"Rescaling needs an overlap of 10 steps or more, and the records share {old.size}.")
        earlier = (earlier - old.mean()) * (new.std() / old.std()) + new.mean()
    if "filled" in earlier.coords or "filled" in later.coords:
        earlier, later = (
            each if "filled" in each.coords else marked(each, np.zeros(each.shape, bool), np.zeros(each.shape))
            for each in (earlier, later)
        )
    before = earlier.isel(time=earlier["time"].values < later["time"].values[0])
    joined = xr.concat([before, later], "time", coords="minimal", compat="override")
    joined["time"].attrs = later["time"].attrs
    return joined


def select_sites(record: xr.DataArray, *, site: str | Sequence[str] | Mapping[str, str]) -> xr.DataArray:
    """One site, a list of sites, or a mapping from new names to sites."""
    wanted = [site] if isinstance(site, str) else list(site.values() if isinstance(site, Mapping) else site)
    present = record["site"].values.tolist() if "site" in record.dims else []
    if absent := [each for each in wanted if each not in present]:
        raise InputError(f"The record has no site {absent[0]!r}. Its sites are {present}.")
    if isinstance(site, str):
        chosen = record.sel(site=site)
        return chosen.drop_vars([name for name, each in chosen.coords.items() if not each.dims])
    chosen = record.sel(site=wanted)
    labels = [name for name in chosen.coords if name not in (*chosen.dims, *MARKS)]
    return chosen.drop_vars(labels).assign_coords(site=list(site))


def gauge_index(gauges: xr.DataArray) -> xr.DataArray:
    """One series from gauges that come and go: the mean ratio to each gauge's normal, times the mean normal.

    A plain mean would jump whenever a wet or a dry gauge dropped out.
    """
    normal = gauges.groupby("time.month").mean().sum("month", skipna=False)
    return (gauges / normal).mean("site") * normal.mean()


def add_network(record: xr.DataArray, *, links: str) -> xr.DataArray:
    """Note the site that each site drains to, from links such as '1>2 2>8' that count the sites from 1."""
    sites = record["site"].values
    downstream = np.full(len(sites), "", dtype=sites.dtype)
    for link in links.split():
        upper, lower = (int(number) - 1 for number in link.split(">"))
        downstream[upper] = sites[lower]
    return record.assign_coords(drains_to=("site", downstream))


OPERATIONS: dict[str, Callable[..., xr.DataArray]] = {
    "join": join,
    "select": select_sites,
    "period": calendars.select_period,
    "season": calendars.select_season,
    "aggregate": keeping_marks(calendars.aggregate),
    "fill": partial(fill_gaps, longest="short"),
    "unbroken": longest_stretch,
    "anomalies": calendars.anomalies,
    "gauge_index": gauge_index,
    "screen": screen_sites,
    "network": add_network,
    "sum": keeping_marks(lambda record: record.sum("site", skipna=False, keep_attrs=True)),
    "scale": lambda record, *, by: record * by,
}


def apply_operations(parts: Sequence[xr.DataArray], operations: Sequence[Mapping[str, Any]]) -> xr.DataArray:
    """Apply each operation in turn. The first takes all the parts."""
    for operation in operations:
        ((name, options),) = operation.items()
        assumed = parts[0].attrs.get("assumptions")
        parts = [OPERATIONS[name](*parts, **options)]
        if assumed:  # arithmetic may drop attributes
            parts[0].attrs.setdefault("assumptions", assumed)
    (record,) = parts
    return record
