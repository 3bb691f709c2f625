"""Futures of one record, and how generators did on its later years."""

import numpy as np
import xarray as xr
from matplotlib.figure import Figure

from hydroepoch.plots.style import (
    BLACK,
    axis_label,
    colour,
    model_name,
    panels,
    shared_legend,
    time_axis,
    tint,
    unit_text,
)
from hydroepoch.series.arrays import pick, values_of
from hydroepoch.series.time_axis import step_of
from hydroepoch.verification.split_sample import STATISTICS


def _by_year(flow: xr.DataArray, site: str | None) -> xr.DataArray:
    """The mean of each whole year, counted back from the end, at one site or summed over all."""
    if "site" in flow.dims:
        flow = pick(flow, site=site) if site else flow.sum("site", skipna=False, keep_attrs=True)
    if (seasons := step_of(flow["time"].values).seasons) == 1:
        return flow
    flow = flow.isel(time=slice(flow.sizes["time"] % seasons, None))
    yearly = flow.coarsen(time=seasons).reduce(np.mean, keep_attrs=True)
    return yearly.assign_attrs(long_name=f"{flow.attrs['long_name']}, mean of each year")


def fan(futures: xr.Dataset, model: xr.Dataset, *, site: str | None = None) -> Figure:
    """The last years of a record or of its model, the range of the futures, and one of them."""
    figure, ((axes,),) = panels(height=2.8)
    members, hue = _by_year(futures["futures"], site).transpose("member", "time"), colour("futures")
    record = _by_year(values_of(model), site)[-max(100, members.sizes["time"]) :]
    (past, time_label), (ahead, _) = time_axis(record["time"]), time_axis(members["time"])
    low, lower, median, upper, high = np.quantile(members.values, [0.05, 0.25, 0.5, 0.75, 0.95], axis=0)
    axes.plot(past, record, color=BLACK, linewidth=0.9, label="Record")
    axes.fill_between(ahead, low, high, color=tint(hue, 0.15), linewidth=0, label="5-95% of futures")
    axes.fill_between(ahead, lower, upper, color=tint(hue, 0.35), linewidth=0, label="25-75%")
    axes.plot(ahead, median, color=hue, linewidth=1.6, label="Median")
    axes.plot(ahead, members.values[0], color=BLACK, linewidth=0.6, alpha=0.6, linestyle="--", label="One future")
    axes.set(xlim=(past[0], ahead[-1]), xlabel=time_label, ylabel=axis_label(record))
    axes.locator_params(axis="x", integer=True)
    change = f", ending with the {members.attrs['change']}" if "change" in members.attrs else ""
    axes.set_title(f"{model.attrs['title']}: {members.sizes['member']:,} futures{change}")
    shared_legend(figure)
    return figure


def second_half(split: xr.Dataset) -> Figure:
    """Each generator's range for each statistic, beside what the second half brought."""
    generators, units = split["generator"].values, unit_text(split.attrs.get("record_units", ""))
    figure, (axes,) = panels(1, len(STATISTICS), height=0.25 * len(generators) + 1.1, sharey=True)
    rows, hues = np.arange(len(generators)), [colour(each) for each in generators]
    for panel, (statistic, name) in zip(axes, STATISTICS.items(), strict=True):
        each = split.sel(statistic=statistic)
        panel.hlines(rows, each["low"], each["high"], colors=hues, linewidth=2.5)
        panel.plot(each["median"], rows, "|", color=BLACK, markersize=7, label="Median, in its 5-95% range")
        panel.axvline(each["observed"], color=BLACK, linestyle="--", linewidth=0.9, label=split.attrs["scored"])
        unit = f"{units} × years" if statistic == "storage" and units else units
        panel.set_xlabel(f"{name}\n({unit})" if unit else name)
        panel.locator_params(axis="x", nbins=3)
    axes[0].set_yticks(rows, [model_name(each) for each in generators])
    axes[0].set_ylim(len(rows) - 0.5, -0.5)
    figure.suptitle(f"{split.attrs['title']}: generators fitted to {split.attrs['fitted']}, and what came next")
    shared_legend(figure)
    return figure
