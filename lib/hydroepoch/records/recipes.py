"""The operations from which records.yaml builds a record."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np
import xarray as xr

from hydroepoch.errors import InputError
from hydroepoch.records import calendars
from hydroepoch.records.screening import screen_sites


def join(earlier: xr.DataArray, later: xr.DataArray, *, rescale: bool = False) -> xr.DataArray:
    """`earlier` until `later` begins. With `rescale` it first takes on `later`'s mean and SD over their overlap."""
    if rescale:
        old, new = xr.align(earlier, later)
        if old.size < 10:
            raise InputError(f"Rescaling needs an overlap of 10 steps or more, and the records share {old.size}.")
        earlier = (earlier - old.mean()) * (new.std() / old.std()) + new.mean()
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
        return record.sel(site=site, drop=True)
    return record.sel(site=wanted).reset_coords(drop=True).assign_coords(site=list(site))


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
    "aggregate": calendars.aggregate,
    "anomalies": calendars.anomalies,
    "gauge_index": gauge_index,
    "screen": screen_sites,
    "network": add_network,
    "sum": lambda record: record.sum("site", skipna=False, keep_attrs=True),
    "scale": lambda record, *, by: record * by,
}


def apply_operations(parts: Sequence[xr.DataArray], operations: Sequence[Mapping[str, Any]]) -> xr.DataArray:
    """Apply each operation in turn. The first takes all the parts."""
    for operation in operations:
        ((name, options),) = operation.items()
        parts = [OPERATIONS[name](*parts, **options)]
    (record,) = parts
    return record
