"""Whether the spread of an ensemble tells the truth about its error."""

from collections.abc import Sequence

import numpy as np
import xarray as xr
from matplotlib.figure import Figure

from hydroepoch.plots.style import BLACK, colour, model_name, panels, shared_legend, tint, title_panels
from hydroepoch.series.arrays import pick

IDEAL = {"color": BLACK, "linewidth": 0.7, "linestyle": "--", "label": "A calibrated ensemble"}


def coverage_and_spread(*scores: xr.Dataset, methods: Sequence[str], step: str = "step") -> Figure:
    figure, axes = panels(len(scores), 2, height=2.5)
    measures = (
        ("coverage", 100, 90, "Inside the 5-95% range (%)"),
        ("spread_ratio", 1, 1, "Spread over RMS error"),
    )
    for row, each in zip(axes, scores, strict=True):
        for panel, (name, scale, ideal, text) in zip(row, measures, strict=True):
            for method, marker in zip(methods, "os^Dv*", strict=False):
                value, low, high = (scale * pick(each[name + end], forecaster=method) for end in ("", "_low", "_high"))
                panel.fill_between(each["lead"], low, high, color=colour(method), alpha=0.15, linewidth=0)
                legend = f"{model_name(method)}, with its 90% interval"
                panel.plot(each["lead"], value, marker=marker, markersize=2.5, color=colour(method), label=legend)
            panel.axhline(ideal, **IDEAL)
            panel.set(xlabel=f"Lead ({step}s)", ylabel=text, ylim=(0, 102 if name == "coverage" else None))
            panel.locator_params(axis="x", integer=True)
    title_panels(
        axes, [f"{each.attrs['title'].split(',')[0]}: {kind}" for each in scores for kind in ("coverage", "spread")]
    )
    shared_legend(figure, columns=2)
    return figure


def rank_histograms(scores: xr.Dataset, *, methods: Sequence[str], leads: Sequence[int], step: str = "step") -> Figure:
    figure, axes = panels(len(methods), len(leads), height=1.3, sharex=True, sharey="row")
    bins = scores.sizes["bin"]
    centres = 100 * (np.arange(bins) + 0.5) / bins
    for row, method in zip(axes, methods, strict=True):
        for panel, lead in zip(row, leads, strict=True):
            share, low, high = (
                100 * pick(scores[f"rank_histogram{end}"], forecaster=method, lead=lead)
                for end in ("", "_low", "_high")
            )
            panel.bar(centres, share, 90 / bins, color=tint(colour(method), 0.6))
            panel.vlines(centres, low, high, color=BLACK, linewidth=0.7, label="90% interval")
            panel.axhline(100 / bins, **IDEAL)
        row[0].set_ylabel(f"{model_name(method)}\nOutcomes (%)")
    for panel in axes[-1]:
        panel.set_xlabel("Percentile of the outcome")
    title_panels(axes, [f"{lead} {step}{'s' if lead > 1 else ''} ahead" for lead in leads] * len(methods))
    figure.suptitle(scores.attrs["title"])
    shared_legend(figure)
    return figure
