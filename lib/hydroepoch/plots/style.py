"""The look that all figures share: sizes, colours, labels, and how they are saved."""

import io
import json
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

import matplotlib
import numpy as np
import xarray as xr
from fontTools import subset
from matplotlib import ticker
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.figure import Figure

from hydroepoch.series.time_axis import as_numbers, is_dated
from hydroepoch.series.unit_names import unit_text as unit_text
from hydroepoch.storage.files import whole_file

# A PDF places each letter itself. Cutting down the font's rules for that would take a fifth of a figure's time.
getattr(subset.Options, "_drop_tables_default", []).extend(["GDEF", "GPOS", "GSUB", "MATH", "kern"])

WIDTH = 7.5  # inches: a journal's full page

# The colours of Okabe and Ito, which stay distinct under colour blindness.
BLUE, ORANGE, GREEN, RED, PURPLE, SKY, YELLOW = (
    "#0072B2",
    "#E69F00",
    "#009E73",
    "#D55E00",
    "#CC79A7",
    "#56B4E9",
    "#B8A900",
)
BLACK, GREY = "#000000", "#8C8C8C"
WINE = "#882255"  # Paul Tol's, since their red is too like their orange where two bands overlap
SEQUENCE = (BLUE, RED, GREEN, PURPLE, ORANGE, SKY)

# A model or variant has one colour and one name in every figure.
_MODELS = {
    "observed": (BLACK, "Observed"),
    "ar": (ORANGE, "AR"),
    "arma": (PURPLE, "ARMA"),
    "par": (ORANGE, "PAR"),
    "knn": (PURPLE, "K-NN bootstrap"),
    "index_sequential": (GREY, "Index-sequential"),
    "published": (WINE, "As printed (our run)"),
    "corrected": (BLUE, "Corrected"),
    "default": (GREEN, "Default"),
    "local": (BLUE, "Local"),
    "regression": (YELLOW, "Periodic regression"),
    "warm": (GREEN, "Enhanced WARM"),
    "futures": (BLUE, "Futures"),
    "ar1": (ORANGE, "AR(1)"),
    "par1": (ORANGE, "PAR(1)"),
    "arma21": (ORANGE, "ARMA(2, 1)"),
    "random": (GREY, "Random years"),
    "plain": (SKY, "Plain WARM"),
    "uncorrected": (YELLOW, "No correction"),
    "historical": (BLUE, "Historical envelope"),
    "apart": (PURPLE, "Modelled apart"),
    "whole_record": (RED, "Whole-record signal"),
    "blind": (BLUE, "Blind"),
    "random_blocks": (PURPLE, "Random blocks"),
    "climatology": (GREY, "Climatology"),
    "persistence": (SKY, "Persistence"),
}
_RC = {
    "font.size": 8.5,
    "axes.titlesize": 9,
    "axes.titlelocation": "left",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.linewidth": 0.6,
    "axes.formatter.useoffset": False,
    "axes.prop_cycle": f"cycler(color={list(SEQUENCE)})",
    "figure.titlesize": 10,
    "figure.labelsize": 8.5,
    "legend.frameon": False,
    "legend.fontsize": 8,
    "lines.linewidth": 1.2,
    "lines.markersize": 4,
    "xtick.labelsize": 8,
    "ytick.labelsize": 8,
    "savefig.dpi": 150,
    "pdf.fonttype": 42,
    "text.parse_math": False,  # a user's column may be called $(id)
}


@contextmanager
def house_style() -> Iterator[None]:
    """Our settings over matplotlib's own defaults, whatever the user's matplotlibrc says."""
    with matplotlib.rc_context():
        matplotlib.rcdefaults()
        matplotlib.rcParams.update(_RC)  # type: ignore[arg-type]
        yield


def colour(model: str) -> str:
    return _MODELS.get(str(model), (GREY, ""))[0]


def model_name(model: str) -> str:
    return _MODELS.get(str(model), ("", str(model).replace("_", " ").capitalize()))[1]


def axis_label(variable: xr.DataArray, name: str | None = None) -> str:
    """'Flow (MAF)', from a variable's attributes."""
    name = name or str(variable.attrs.get("long_name", variable.name))
    units = unit_text(variable.attrs.get("units", ""))
    return name[:1].upper() + name[1:] + (f" ({units})" if units else "")


def time_axis(time: xr.DataArray) -> tuple[np.ndarray, str]:
    """Times as numbers that plot in any century, and their label."""
    if is_dated(time.values) or time.attrs.get("units") == "year":
        return as_numbers(time.values), "Water year" if time.attrs.get("first_month", 1) != 1 else "Year"
    return time.values, axis_label(time)


def panels(rows: int = 1, columns: int = 1, *, height: float = 2.4, **options: Any) -> tuple[Figure, np.ndarray]:
    """A figure of the house width with a grid of axes [row, column], each row `height` inches tall."""
    figure = Figure(figsize=(WIDTH, rows * height + 0.3), layout="constrained")
    return figure, figure.subplots(rows, columns, squeeze=False, **options)


def title_panels(axes: Sequence[Axes] | np.ndarray, titles: Sequence[str]) -> None:
    """'(a) ...', '(b) ...' in reading order. A lone panel needs no letter."""
    for letter, panel, title in zip("abcdefghijklmnopqrstuvwxyz", np.ravel(axes), titles, strict=False):  # type: ignore[arg-type]
        panel.set_title(f"({letter}) {title}" if len(titles) > 1 else title)


def shared_legend(figure: Figure, *, columns: int = 8) -> None:
    """One legend below the figure, with each label once, in as few rows as fit."""
    entries: dict[str, Any] = {}
    for axes in figure.axes:
        for handle, text in zip(*axes.get_legend_handles_labels(), strict=True):
            entries.setdefault(text, handle)
    for rows in range(1, len(entries) + 1):
        across = min(columns, -(-len(entries) // rows))
        legend = figure.legend(
            entries.values(), entries.keys(), loc="outside lower center", ncols=across, columnspacing=1.4
        )
        if across == 1 or legend.get_window_extent().width < figure.bbox.width:
            return
        legend.remove()


def log_scale(axis: Axis, *, base: int = 10) -> None:
    """A logarithmic axis with plain numbers for ticks: matplotlib's own need the math parser, which is off."""
    (axis.axes.set_xscale if axis is axis.axes.xaxis else axis.axes.set_yscale)("log", base=base)
    axis.set_major_formatter(
        ticker.FuncFormatter(lambda value, _: f"{value:,.0f}" if 1e4 <= value < 1e9 else f"{value:g}")
    )
    axis.set_minor_formatter(ticker.NullFormatter())


def boxes(
    axes: Axes, samples: np.ndarray, positions: Any, *, color: str, width: float = 0.6, label: str | None = None
) -> None:
    """For each row of `samples`, a box of the quartiles with whiskers from the 5th to the 95th percentile."""
    low, lower, median, upper, high = np.nanpercentile(samples, [5, 25, 50, 75, 95], axis=-1)
    positions = np.asarray(positions, float)
    axes.vlines(positions, low, high, color=color, linewidth=0.8)
    bars = axes.bar(
        positions,
        upper - lower,
        width,
        lower,
        facecolor=tint(color),
        edgecolor=color,
        linewidth=0.7,
        zorder=2,
        label=label,
    )
    for bar in bars:
        bar.sticky_edges.y.clear()  # a bar would pin the axis to its base
    axes.hlines(median, positions - width / 2, positions + width / 2, color=color, linewidth=1.3, zorder=3)


def tint(color: str, strength: float = 0.3) -> tuple[float, ...]:
    return tuple(1 - strength * (1 - np.array(matplotlib.colors.to_rgb(color))))


def save_figure(figure: Figure, stem: str, *, provenance: Mapping[str, Any]) -> None:
    """Write stem.png and stem.pdf, without time stamps and with the provenance in their metadata."""
    if provenance["quick"]:
        figure.text(0.5, 0.5, "QUICK RUN", size=40, color=GREY, alpha=0.2, ha="center", va="center", rotation=20)
    record = json.dumps(provenance)
    # With a layout engine in place, each file would be drawn twice.
    figure.set_dpi(matplotlib.rcParams["savefig.dpi"])
    if layout := figure.get_layout_engine():
        layout.execute(figure)
    figure.set_layout_engine(None)
    with whole_file(f"{stem}.png") as scratch:
        figure.savefig(scratch, format="png", metadata={"Software": "hydroepoch", "Description": record})
    with whole_file(f"{stem}.pdf") as scratch:
        figure.savefig(
            scratch, format="pdf", metadata={"Creator": "hydroepoch", "Subject": record, "CreationDate": None}
        )


def warm_up() -> None:
    """Have matplotlib load its fonts and both of its writers."""
    with house_style():
        figure = Figure(figsize=(1, 1))
        figure.text(0, 0, "a")
        for kind in ("png", "pdf"):
            figure.savefig(io.BytesIO(), format=kind)
