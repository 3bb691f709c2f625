"""The forecast of a season's volume, beside how such forecasts have done."""

import numpy as np
import xarray as xr
from matplotlib import ticker
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from hydroepoch.plots.style import BLACK, GREY, axis_label, colour, panels, shared_legend, tint, title_panels


def _ranges(axes: Axes, positions: np.ndarray, volumes: np.ndarray, color: str, width: float) -> None:
    """Bars for volumes [position, exceedance] at 10%, 30%, 50%, 70% and 90%."""
    top, upper, median, lower, bottom = volumes.T
    axes.bar(positions, top - bottom, width, bottom, color=tint(color, 0.25), label="90% to 10% exceedance")
    axes.bar(positions, upper - lower, width, lower, color=tint(color, 0.55), label="70% to 30%")
    axes.hlines(median, positions - width / 2, positions + width / 2, color=color, label="50%")
    axes.use_sticky_edges = False


def outlook(volume: xr.Dataset) -> Figure:
    figure, ((past, coming),) = panels(1, 2, height=3.2, sharey=True, width_ratios=[3, 1])
    years, issued = volume["year"].values, volume.attrs["issued"]
    _ranges(past, years, volume["hindcast"].values, colour("default"), 0.8)
    past.plot(years, volume["observed"], "o", color=BLACK, markersize=3, label="Observed")
    past.set(xlabel="Year", ylabel=axis_label(volume["volume"]))
    past.xaxis.set_major_locator(ticker.MaxNLocator(integer=True, steps=[1, 2, 5, 10]))
    past.yaxis.set_major_formatter(ticker.StrMethodFormatter("{x:,.10g}"))
    names = volume["forecaster"].values.tolist()
    for position, name in enumerate(names):
        _ranges(coming, np.array([position]), volume["volume"].sel(forecaster=[name]).values, colour(name), 0.5)
    coming.set_xticks(range(len(names)), [name.capitalize() + "\n(issued)" * (name == issued) for name in names])
    for axes in (past, coming):
        axes.axhline(float(volume["median"]), color=GREY, linestyle="--", linewidth=0.8, label="Median of the record")
    if volume.attrs["begun"]:
        coming.axhline(float(volume["flowed"]), color=BLACK, linestyle=":", label="Already flowed")
    title_panels(
        [past, coming],
        [
            f"Blind forecasts from that date in past years: skill {float(volume['skill']):.2f}",
            str(volume.attrs["year"]),
        ],
    )
    figure.suptitle(f"{volume.attrs['title']}: the {volume.attrs['season']} volume, from {volume.attrs['start']}")
    shared_legend(figure)
    return figure
