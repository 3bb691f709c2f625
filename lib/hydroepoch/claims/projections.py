"""Checks of projections in named epochs, and of hindcast skill over all starts."""

from collections.abc import Iterator

import numpy as np
import xarray as xr

from hydroepoch.dynamics.epochs import named_epochs
from hydroepoch.series.arrays import pick
from hydroepoch.verification.comparisons import QUARTILES, in_range, percentile_in
from hydroepoch.verification.verdicts import Finding, number, span

TOTALS_AND_MAXIMA = ["total_surplus", "maximum_surplus", "total_deficit", "maximum_deficit"]


def distribution_matched(assessment: xr.Dataset, epochs: xr.Dataset, *, method: str) -> Iterator[Finding]:
    p_value = pick(assessment, forecaster=method)["ks_p_value"]
    everywhere = f"{100 * float((p_value >= 0.05).mean()):.0f}% of all starts match"
    for start, predictable, name in named_epochs(epochs):
        p = float(pick(p_value, start=start))
        yield Finding(
            (p >= 0.05) == predictable,
            f"p = {number(p, 2)}; {everywhere}",
            name,
            "matches" if predictable else "does not match",
        )


def exceedances_matched(assessment: xr.Dataset, epochs: xr.Dataset, *, method: str, before: float) -> Iterator[Finding]:
    chosen = pick(assessment, forecaster=method, statistic=TOTALS_AND_MAXIMA)
    inside = in_range(chosen["value"], chosen["observed_value"], QUARTILES).sum("statistic")
    for start, predictable, name in named_epochs(epochs):
        if start < before:
            passing, side = (inside if predictable else 4 - inside) >= 3, "inside" if predictable else "outside"
            everywhere = f"{float(passing.mean()):.0%} of all starts have three {side}"
            obtained = f"{int(pick(inside, start=start))} of 4 inside; {everywhere}"
            yield Finding(pick(passing, start=start), obtained, name, f"{side} the quartiles")


def storage_matched(assessment: xr.Dataset, epochs: xr.Dataset, *, method: str) -> Iterator[Finding]:
    for start, predictable, name in named_epochs(epochs):
        chosen = pick(assessment, forecaster=method, statistic="storage", start=start)
        members, observed = chosen["value"], chosen["observed_value"]
        obtained = f"{number(observed)}, at the members' percentile {float(percentile_in(members, observed)):.0f}"
        side = "inside" if predictable else "outside"
        yield Finding(
            bool(in_range(members, observed, QUARTILES)) == predictable, obtained, name, f"{side} the quartiles"
        )


def median_tracks(assessment: xr.Dataset, epochs: xr.Dataset, *, method: str) -> Finding:
    correlation = pick(assessment, forecaster=method)["median_correlation"]
    high, low = (
        np.mean(
            [pick(correlation, start=start) for start, predictable, _ in named_epochs(epochs) if predictable == kind]
        )
        for kind in (True, False)
    )
    return Finding(
        high > 0 and high > low, f"mean correlation {high:.2f} in predictable epochs, {low:.2f} in the others"
    )


def has_skill(scores: xr.Dataset, *, method: str, reference: str) -> Finding:
    chosen = pick(scores, forecaster=method, reference=reference)
    skill, low, high = (float(chosen[f"overall_skill{end}"]) for end in ("", "_low", "_high"))
    return Finding(
        low > 0,
        f"CRPS skill {skill:.3f} (90% interval {span(low, high, digits=2)}) over {scores.sizes['start']} starts",
    )


def exponent_foretells_skill(scores: xr.Dataset, *, method: str, reference: str) -> Finding:
    found = pick(scores, forecaster=method, reference=reference)
    correlation, low, high = (float(found[f"foresight{end}"]) for end in ("", "_low", "_high"))
    return Finding(high < 0, f"rank correlation {correlation:.2f} (90% interval {span(low, high, digits=2)})")
