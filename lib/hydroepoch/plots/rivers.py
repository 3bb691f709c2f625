"""Whole sets of rivers, from the results of the step `pool`."""

import numpy as np
import xarray as xr
from matplotlib.figure import Figure

from hydroepoch.plots.calibration import IDEAL
from hydroepoch.plots.style import (
    BLACK,
    GREY,
    RED,
    colour,
    log_scale,
    model_name,
    panels,
    shared_legend,
    tint,
    title_panels,
)


def _set_name(pooled: xr.Dataset) -> str:
    return f"{pooled.attrs['title']} ({pooled.sizes['site']})"


def coverage(*pooled: xr.Dataset) -> Figure:
    """How often each generator's range holds the second half, and its score, in each set."""
    figure, (axes,) = panels(1, 2, height=0.85 * len(pooled) + 0.6, sharey=True)
    for panel, (name, scale) in zip(axes, (("coverage", 100), ("score", 1)), strict=True):
        for row, each in enumerate(pooled):
            generators = each["generator"].values
            for generator, marker, shift in zip(
                generators, "osD^v<>p", np.linspace(-0.3, 0.3, len(generators)), strict=False
            ):
                chosen = each.sel(part="all", generator=generator)
                value, low, high = (scale * float(chosen[name + end]) for end in ("", "_low", "_high"))
                panel.hlines(row + shift, low, high, color=colour(generator))
                panel.plot(value, row + shift, marker, color=colour(generator), label=model_name(generator))
            if row:
                panel.axhline(row - 0.5, color=tint(GREY), linewidth=0.6)
    axes[0].axvline(90, **IDEAL)
    axes[0].set(xlim=(0, 100), xlabel="Second halves inside the 5-95% range (%)")
    axes[0].set_yticks(range(len(pooled)), [_set_name(each).replace(", ", ",\n") for each in pooled])
    axes[0].invert_yaxis()
    axes[1].set_xlabel("Error over that of random years (lower is better)")
    title_panels(axes, ["Coverage, with its 90% interval", "Score, with its 90% interval"])
    figure.suptitle("Generators fitted to the first half of each record, and judged on the second")
    shared_legend(figure)
    return figure


def rank_histograms(*pooled: xr.Dataset) -> Figure:
    """Where the second half falls among the members. Full outer bars mean that the members are too alike."""
    generators, bins = pooled[0]["generator"].values, pooled[0].sizes["bin"]
    figure, axes = panels(len(pooled), len(generators), height=1.45, sharex=True, sharey=True)
    for row, each in zip(axes, pooled, strict=True):
        for panel, generator in zip(row, generators, strict=True):
            share = 100 * each["rank_histogram"].sel(part="all", generator=generator)
            panel.bar(100 * (np.arange(bins) + 0.5) / bins, share, 90 / bins, color=tint(colour(generator), 0.7))
            panel.axhline(100 / bins, **IDEAL)
        row[0].set_ylabel(each.attrs["title"].replace(", ", ",\n") + "\nOutcomes (%)")
    for top, bottom, generator in zip(axes[0], axes[-1], generators, strict=True):
        top.set_title(model_name(generator))
        bottom.set_xlabel("Percentile")
    figure.suptitle("The second half's percentile among the members, over five statistics")
    shared_legend(figure)
    return figure


def cycles(*pooled: xr.Dataset) -> Figure:
    """Each river's strongest period, by region, marked where it is stronger than chance would give."""
    figure, axes = panels(len(pooled), 1, height=2.2, sharex=True)
    for (panel,), each in zip(axes, pooled, strict=True):
        regions, row, size = np.unique(each["region"].values, return_inverse=True, return_counts=True)
        place = row + 0.5 * ((np.arange(len(row)) * 0.618) % 1 - 0.5)  # spread out, since neighbours share a period
        real, period = (each["p_value"] < 0.05).values, each["period"].values
        panel.plot(period[~real], place[~real], ".", color=GREY, label="Within chance")
        panel.plot(
            period[real],
            place[real],
            "o",
            color=RED,
            markeredgecolor=BLACK,
            markeredgewidth=0.3,
            label="A cycle, at 5%",
        )
        panel.set_yticks(range(len(regions)), [f"{name} ({count})" for name, count in zip(regions, size, strict=True)])
        panel.set(ylim=(len(regions) - 0.5, -0.5), ylabel="Region (rivers)")
        panel.grid(axis="y", color=tint(GREY), linewidth=0.5)
        log_scale(panel.xaxis, base=2)
    axes[-1, 0].set_xlabel("The period that stands out most from red noise (years)")
    title_panels(axes, [_set_name(each) for each in pooled])
    shared_legend(figure)
    return figure


def forecast_skill(*pooled: xr.Dataset) -> Figure:
    """From the step `contest`: skill by lead in each set. The published ensemble needs a scale of its own."""
    figure, axes = panels(2, len(pooled), height=2.2, sharex=True, sharey="row", height_ratios=[3, 2])
    for column, each in zip(axes.T, pooled, strict=True):
        for row, forecaster, marker in ((0, "default", "o"), (0, "regression", "s"), (1, "published", "^")):
            chosen, color = each.sel(part="all", forecaster=forecaster, reference="climatology"), colour(forecaster)
            low, high = chosen["lead_skill_low"], chosen["lead_skill_high"]
            column[row].fill_between(each["lead"], low, high, color=color, alpha=0.15, linewidth=0)
            column[row].plot(
                each["lead"], chosen["lead_skill"], f"{marker}-", color=color, label=model_name(forecaster)
            )
            column[row].axhline(0, color=colour("climatology"), linewidth=0.8, label=model_name("climatology"))
        column[1].set(xlabel="Lead (months)", xticks=each["lead"])
    figure.supylabel("CRPS skill against climatology")
    title_panels(axes, [*map(_set_name, pooled), *["Regonda's ensemble, on another scale"] * len(pooled)])
    shared_legend(figure)
    return figure
