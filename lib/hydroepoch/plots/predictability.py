"""Embeddings, Lyapunov exponents, and epochs of high and low predictability.

The option `step` names the record's step, such as "year", in the labels of the axes.
"""

from collections.abc import Mapping, Sequence
from itertools import cycle

import numpy as np
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from hydroepoch.dynamics.epochs import named_epochs
from hydroepoch.plots.style import (
    BLACK,
    BLUE,
    GREEN,
    GREY,
    ORANGE,
    PURPLE,
    RED,
    axis_label,
    log_scale,
    panels,
    shared_legend,
    time_axis,
    tint,
    title_panels,
)

KINDS = {True: (BLUE, "v", "more predictable"), False: (RED, "^", "less predictable")}
EXPONENT_COLOURS = (BLUE, GREEN, PURPLE, RED, GREY, BLACK)


def embedding(choice: xr.Dataset, *, step: str = "step") -> Figure:
    figure, ((left, right),) = panels(1, 2)
    left.plot(choice["lag"], choice["information"], "o-", color=BLUE)
    left.axvline(int(choice["first_minimum"]), color=GREY, linestyle=":", label="First minimum")
    left.set(xlabel=f"Lag ({step}s)", ylabel=axis_label(choice["information"]), xticks=choice["lag"].values[1::2])
    left.legend()
    shares = 100 * choice["false_neighbours"].values
    right.bar_label(
        right.bar(choice["dimension"], shares, color=tint(BLUE), edgecolor=BLUE), [f"{share:.1f}" for share in shares]
    )
    right.set(xlabel="Dimension", ylabel="False neighbours (%)", ylim=(0, 108))
    title_panels(
        [left, right], ["Mutual information of the signal", f"False neighbours at delay {choice.attrs['delay']}"]
    )
    return figure


def exponents_by_window(lyapunov: xr.Dataset, *, step: str = "step") -> Figure:
    figure, ((axes,),) = panels(height=2.8)
    for exponent, color, marker in zip(lyapunov["by_window"].T, EXPONENT_COLOURS, "os^Dv*", strict=False):
        axes.plot(
            exponent["window"], exponent, marker=marker, color=color, label=f"Exponent {int(exponent['exponent'])}"
        )
    axes.axhline(0, color=GREY, linewidth=0.6)
    log_scale(axes.xaxis, base=2)
    axes.set(
        xlabel=f"Window ({step}s)", ylabel=f"Exponent (per {step})", title="Local exponents, averaged over all starts"
    )
    shared_legend(figure)
    return figure


def _against_power(axes: Axes, average: xr.DataArray, power: xr.DataArray, name: str, step: str) -> None:
    time, time_label = time_axis(average["time"])
    axes.plot(time, average, color=BLACK, label="Average LLE")
    axes.set(ylabel=f"Average LLE\n(per {step})", xlabel=time_label, xlim=time[[0, -1]])
    twin = axes.twinx()
    twin.plot(time, power, color=ORANGE, label="Power (SAWP, right axis)")
    twin.set_ylabel(axis_label(power, name))
    twin.spines["right"].set_visible(True)
    axes.set(zorder=twin.get_zorder() + 1, facecolor="none")


def _mark_epochs(axes: Axes, epochs: xr.Dataset) -> None:
    time, window = time_axis(epochs["time"])[0], int(epochs.attrs["window"])
    for start, predictable, named in zip(
        *(epochs[name].values for name in ("epoch_start", "predictable", "named")), strict=True
    ):
        color, marker, kind = KINDS[bool(predictable)]
        if named:
            value = epochs["average_lle"].sel(time=start)
            axes.plot(start, value, marker, color=color, markersize=8, markeredgecolor="white", label=f"Named {kind}")
        else:
            span = time.take(np.searchsorted(epochs["time"].values, start) + np.array([0, window - 1]), mode="clip")
            axes.axvspan(*span, color=color, alpha=0.15, linewidth=0, label=f"Found {kind}")
    axes.axhline(float(epochs["average_lle"].median()), color=GREY, linestyle=":", label="Median of all windows")


def local_exponents(epochs: xr.Dataset, centred: xr.Dataset | None = None, *, step: str = "step") -> Figure:
    """The exponents through time, and their mean with the signal's power and the named and automatic epochs.

    A third panel shows the same mean from epochs that were found with `centred_over`.
    """
    datings = [epochs] if centred is None else [epochs, centred]
    figure, axes = panels(1 + len(datings), height=2, sharex=True)
    upper, time = axes[0, 0], time_axis(epochs["time"])[0]
    for exponent, color in zip(epochs["local"].T, EXPONENT_COLOURS, strict=False):
        upper.plot(time, exponent, color=color, label=f"Exponent {int(exponent['exponent'])}")
    upper.axhline(0, color=GREY, linewidth=0.6)
    upper.set_ylabel(f"Exponent (per {step})")
    for panel, dating in zip(axes[1:, 0], datings, strict=True):
        _against_power(panel, dating["average_lle"], dating["sawp"], "Power", step)
        _mark_epochs(panel, dating)
        panel.label_outer()
    titles = [
        f"Local exponents over the following {epochs.attrs['window']} {step}s",
        "Their average, and the signal's power",
        "The same average, smoothed and dated at the middle of its window",
    ]
    title_panels(axes, titles)
    shared_legend(figure)
    return figure


def attractor(epochs: xr.Dataset, *, groups: Sequence[Sequence[int]], titles: Sequence[str]) -> Figure:
    """The embedded signal's first two coordinates in grey, with the paths of groups of epochs, each from its dot."""
    figure, axes = panels(-(-len(groups) // 3), 3, height=2.5, sharex=True, sharey=True)
    states, window = epochs["state"], int(epochs.attrs["window"])
    colours = {start: KINDS[predictable][0] for start, predictable, _ in named_epochs(epochs)}
    for panel, group in zip(axes.flat, groups, strict=False):
        panel.plot(*states.values.T[:2], color=tint(GREY, 0.45), linewidth=0.5)
        for start, line in zip(group, cycle(("-", "--", ":", "-.")), strict=False):
            path, name = states.sel(time=slice(start, start + window - 1)).values.T[:2], f"{start}-{start + window - 1}"
            panel.plot(*path, "o", linestyle=line, markevery=[0], color=colours.get(start, GREEN), label=name)
        panel.set_box_aspect(1)
        panel.legend(loc="upper left", borderaxespad=0.1)
    for unused in axes.flat[len(groups) :]:
        unused.remove()
    title_panels(axes, titles)
    figure.supxlabel(axis_label(states, "Signal at time t"))
    figure.supylabel(axis_label(states, f"Signal at time t + {epochs.attrs['delay']}"))
    return figure


def drivers(comparison: xr.Dataset, *, names: Mapping[str, str] | None = None, step: str = "step") -> Figure:
    """Average LLE beside the power of each climate index, which `names` may rename, and of their sum."""
    figure, axes = panels(comparison.sizes["driver"], height=1.8, sharex=True)
    power = "Power (in its SDs)" if comparison.attrs.get("standardised") else "Power (index²)"
    names, titles = {"sum": "Their sum", **(names or {})}, []
    for panel, name in zip(axes[:, 0], comparison["driver"].values, strict=True):
        driver = comparison.sel(driver=name)
        _against_power(panel, comparison["average_lle"], driver["sawp"], power, step)
        panel.label_outer()
        correlation, p_value = float(driver["correlation"]), float(driver["p_value"])
        titles.append(f"{names.get(name, name)}: r = {correlation:.2f}, surrogate p = {p_value:.2f}")
    title_panels(axes, titles)
    shared_legend(figure)
    return figure


def surrogates(test: xr.Dataset, *, step: str = "step") -> Figure:
    figure, axes = panels(1, test.sizes["null"], sharex=True, sharey=True)
    edges = np.histogram_bin_edges(test["exponent"], 24)
    for panel, exponents in zip(axes[0], test["exponent"].values, strict=True):
        panel.hist(exponents, edges, color=tint(GREY, 0.6), label="Surrogates, treated like the record")
        panel.axvline(np.quantile(exponents, 0.95), color=RED, linestyle="--", label="Their 95th percentile")
        panel.axvline(float(test["observed"]), color=BLACK, linewidth=1.6, label="Observed")
        panel.set_xlabel(f"Leading exponent (per {step})")
    axes[0, 0].set_ylabel("Surrogates")
    title_panels(
        axes,
        [
            f"{name}: p = {p:.2f}"
            for name, p in zip(("Shuffled", "Same spectrum (IAAFT)"), test["p_value"].values, strict=True)
        ],
    )
    figure.suptitle(test.attrs["title"])
    shared_legend(figure)
    return figure


def sensitivity(varied: xr.Dataset, epochs: xr.Dataset) -> Figure:
    """For each named epoch, a grid of its percentile of average LLE by the spacing of scales and the fit's degree."""
    named, djs, degrees = named_epochs(epochs), varied["dj"].values.tolist(), varied["degree"].values.tolist()
    figure, axes = panels(-(-len(named) // 3), 3, height=1.9, sharex=True, sharey=True)
    shades = LinearSegmentedColormap.from_list("", np.array([tint(BLUE, 0.7), (1, 1, 1), tint(RED, 0.7)]))
    for panel, grid in zip(axes.flat, varied["percentile"].transpose("epoch", "degree", "dj").values, strict=False):
        image = panel.imshow(grid, cmap=shades, vmin=0, vmax=100, origin="lower", aspect="auto")
        for (row, column), percentile in np.ndenumerate(grid):
            panel.text(column, row, f"{percentile:.0f}" if np.isfinite(percentile) else "", ha="center", va="center")
            if (djs[column], degrees[row]) == (varied.attrs.get("dj_in_use"), epochs.attrs["degree"]):
                corner = (column - 0.5, row - 0.5)
                panel.add_patch(Rectangle(corner, 1, 1, fill=False, linewidth=1.6, clip_on=False, label="In use"))
        panel.set_xticks(range(len(djs)), [f"{dj:g}" for dj in djs], fontsize=7)
        panel.set_yticks(range(len(degrees)), degrees)
    figure.colorbar(image, ax=axes, label="Percentile of average LLE", ticks=[0, 25, 50, 75, 100])
    for unused in axes.flat[len(named) :]:
        unused.remove()
    title_panels(axes, [f"{name}\nNamed {KINDS[kind][2]}" for _, kind, name in named])
    for panel in axes[-1]:
        panel.set_xlabel("Spacing of scales (dj)")
    figure.supylabel("Degree of the local fit")
    shared_legend(figure)
    return figure
