"""Checks of an embedding, its Lyapunov exponents, and the epochs that they rank."""

from collections.abc import Iterator, Sequence

import numpy as np
import xarray as xr

from hydroepoch.dynamics.epochs import named_epochs, percentile_of
from hydroepoch.series.arrays import pick
from hydroepoch.verification.verdicts import Finding, number


def _listed(values: xr.DataArray) -> str:
    return ", ".join(f"{value:.2f}" for value in values.values)


def first_minimum(embedding: xr.Dataset, *, lag: int) -> Finding:
    return Finding(embedding["first_minimum"] == lag, f"lag {int(embedding['first_minimum'])}")


def few_false_neighbours(embedding: xr.Dataset, *, dimension: int, under: float) -> Finding:
    share = pick(embedding, dimension=dimension)["false_neighbours"]
    return Finding(share < under, f"{number(100 * share, 2)}% at delay {embedding.attrs['delay']}")


def global_exponents(lyapunov: xr.Dataset, *, window: int, exponents: Sequence[float], tolerance: float) -> Finding:
    found = pick(lyapunov, window=window)["by_window"]
    return Finding((abs(found - exponents) <= tolerance).all(), _listed(found))


def settle(lyapunov: xr.Dataset, *, windows: list[int], tolerance: float) -> Finding:
    short, long = pick(lyapunov, window=windows)["by_window"]
    return Finding(
        (abs(short - long) <= tolerance).all(), f"at {windows[0]}: {_listed(short)}; at {windows[1]}: {_listed(long)}"
    )


def epochs_ranked(epochs: xr.Dataset) -> Iterator[Finding]:
    average = epochs["average_lle"]
    for start, predictable, name in named_epochs(epochs):
        value, percentile = float(average.sel(time=start)), percentile_of(average, np.array([start]))[0]
        passed = value < average.median() if predictable else value > average.median()
        side = "below the median" if predictable else "above the median"
        yield Finding(passed, f"average LLE {value:.3f}, percentile {percentile:.0f}", name, side)


def tracks_power(epochs: xr.Dataset, *, least: float) -> Finding:
    correlation = float(xr.corr(epochs["average_lle"], epochs["sawp"]))
    return Finding(correlation >= least, f"correlation {correlation:.2f}")


def out_of_phase(drivers: xr.Dataset, *, driver: str) -> Finding:
    chosen = pick(drivers, driver=driver)
    return Finding(
        chosen["correlation"] < 0,
        f"correlation {float(chosen['correlation']):.2f}, surrogate p = {number(chosen['p_value'], 2)}",
    )


def inner_attractor(epochs: xr.Dataset) -> Finding:
    inner, outer = (
        np.mean(
            [epochs["radius"].sel(time=start) for start, predictable, _ in named_epochs(epochs) if predictable == kind]
        )
        for kind in (True, False)
    )
    return Finding(inner < outer, f"mean distance {number(inner)} against {number(outer)}")


def exceeds_surrogates(surrogates: xr.Dataset) -> Iterator[Finding]:
    observed = float(surrogates["observed"])
    for null, exponents in zip(surrogates["null"].values, surrogates["exponent"].values, strict=True):
        share = np.mean(exponents < observed)
        obtained = (
            f"{observed:.3f} exceeds {100 * share:.0f}% of {len(exponents)}, whose median is {np.median(exponents):.3f}"
        )
        yield Finding(share > 0.95, obtained, "IAAFT" if null == "iaaft" else str(null))


def ranking_is_firm(sensitivity: xr.Dataset, epochs: xr.Dataset, *, share: float) -> Iterator[Finding]:
    """Each epoch stays on the side of the median on which the main analysis found it."""
    for index, (start, _, name) in enumerate(named_epochs(epochs)):
        percentiles = sensitivity["percentile"].isel(epoch=index).values.ravel()
        below = percentile_of(epochs["average_lle"], np.array([start]))[0] < 50
        same = percentiles < 50 if below else percentiles > 50
        yield Finding(
            same.mean() >= share,
            f"{'below' if below else 'above'} the median in {same.sum()} of {same.size} settings",
            name,
        )
