"""Checks of local polynomial forecasts: their embeddings and suites, their reach, and their calibration."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np
import xarray as xr

from hydroepoch.local_polynomials.suites import select_suite
from hydroepoch.series.arrays import pick, values_of
from hydroepoch.series.time_axis import label
from hydroepoch.verification.horizons import last_known, median_rmse, outer_thirds, steps_within
from hydroepoch.verification.verdicts import Finding, number


def best_combination(search: xr.Dataset, *, dimension: int, delay: int, degree: int) -> Finding:
    best = select_suite(search["gcv"], best=1).isel(combination=0)
    found = tuple(int(best[name]) for name in ("dimension", "delay", "degree"))
    return Finding(found == (dimension, delay, degree), "D {}, delay {}, degree {}".format(*found))


def suite_holds(search: xr.Dataset, *, best: int, expected: Mapping[str, Sequence[int]]) -> Iterator[Finding]:
    suite = select_suite(search["gcv"], best=best)
    for name, values in expected.items():
        inside, seen = np.isin(suite[name], values), ", ".join(map(str, np.unique(suite[name])))
        yield Finding(
            inside.mean() > 0.5,
            f"{inside.sum()} of {len(inside)}; the suite has {seen}",
            name,
            " or ".join(map(str, values)),
        )


def usual_embedding(
    embedding: xr.Dataset, *, dimension: int, dimension_within: int, delay: int | None = None, delay_within: int = 0
) -> Iterator[Finding]:
    found = int(embedding["unfolding_dimension"])
    share = 100 * float(embedding["false_neighbours"].sel(dimension=found))
    obtained = f"{found}, with {number(share, 2)}% false neighbours at delay {embedding.attrs['delay']}"
    yield Finding(abs(found - dimension) <= dimension_within, obtained, "D", str(dimension))
    if delay is not None:
        lag = int(embedding["first_minimum"])
        at_end = lag == embedding["lag"].max()
        yield Finding(
            abs(lag - delay) <= delay_within, f"no minimum up to {lag}" if at_end else str(lag), "delay", str(delay)
        )


def fractal_dimension(correlation: xr.Dataset, *, embedded_in: int, expected: float, tolerance: float) -> Finding:
    slope = float(pick(correlation["slope"], dimension=embedded_in))
    return Finding(abs(slope - expected) <= tolerance, f"{slope:.2f}, embedded in {embedded_in} dimensions")


def leading_exponent(lyapunov: xr.Dataset, *, bits: float, tolerance: float, step: float = 1) -> Finding:
    found = float(lyapunov["spectrum"][0]) / np.log(2) / step
    return Finding(abs(found / bits - 1) <= tolerance, f"{number(found)} bits")


def _reach(ensemble: float, ar: float, horizon: int, least: int, most: int, place: str) -> Iterator[Finding]:
    # Chaos amplifies the last bits, so the reach differs by a few steps from one processor to another.
    steps = f"{'at least' if ensemble >= horizon else 'about'} {ensemble:g} steps"
    yield Finding(ensemble >= least, steps, f"ensemble {place}")
    yield Finding(ar <= most, f"{ar:g} steps", f"AR {place}")


def reach_from_each_start(
    forecasts: xr.Dataset, ar: xr.Dataset, *, error: float, least: int, ar_most: int
) -> Iterator[Finding]:
    ours, theirs = steps_within(forecasts, error), steps_within(ar, error)
    for start in ours["start"].values:
        steps = (float(each.sel(start=start)) for each in (ours, theirs))
        yield from _reach(next(steps), next(steps), forecasts.sizes["lead"], least, ar_most, f"from {start}")


def reach_far_from_zero(
    forecasts: xr.Dataset, ar: xr.Dataset, record: xr.Dataset, *, sds: float, least: int, ar_most: int
) -> Iterator[Finding]:
    series = values_of(record)
    far = forecasts["start"][outer_thirds(last_known(series, forecasts))[1]]
    ours, theirs = (
        float(steps_within(each, sds * float(series.std())).sel(start=far).median()) for each in (forecasts, ar)
    )
    yield from _reach(ours, theirs, forecasts.sizes["lead"], least, ar_most, f"from {len(far)} starts")


def shorter_near_zero(forecasts: xr.Dataset, record: xr.Dataset, *, sds: float) -> Finding:
    series = values_of(record)
    steps = steps_within(forecasts, sds * float(series.std())).values
    near, far = (steps[third] for third in outer_thirds(last_known(series, forecasts)))
    obtained = (
        f"median {np.median(near):g} steps near zero and {np.median(far):g} far from it, over {len(near)} starts each"
    )
    return Finding(np.median(near) < np.median(far), obtained)


def _against_ar(ar: xr.Dataset, forecasts: Sequence[xr.Dataset], steps: int) -> tuple[xr.DataArray, xr.DataArray]:
    ours = xr.concat([median_rmse(each, steps) for each in forecasts], "start")
    return ours, median_rmse(ar, steps).sel(start=ours["start"])


def beats_ar_mostly(first: xr.Dataset, second: xr.Dataset, ar: xr.Dataset, *, steps: int) -> Finding:
    ours, theirs = _against_ar(ar, [first, second], steps)
    wins = ours < theirs
    means = f"mean RMSE {number(ours.mean())} against {number(theirs.mean())}"
    return Finding(wins.mean() > 0.5, f"lower from {int(wins.sum())} of {wins.size} starts; {means}")


def beats_ar_from_each_start(forecasts: xr.Dataset, ar: xr.Dataset, *, steps: int) -> Iterator[Finding]:
    ours, theirs = _against_ar(ar, [forecasts], steps)
    for index, (own, other) in enumerate(zip(ours.values, theirs.values, strict=True)):
        start = label(ours["start"].values, index).removesuffix("-01" if ours.size == 1 else "")
        yield Finding(own < other, f"RMSE {number(own)} against {number(other)}", f"from {start}")


def about_as_good_as_ar(forecasts: xr.Dataset, ar: xr.Dataset, *, steps: int, ratio: float) -> Finding:
    ours, theirs = (float((each**2).mean() ** 0.5) for each in _against_ar(ar, [forecasts], steps))
    return Finding(
        ours <= ratio * theirs, f"RMSE {number(ours)} against {number(theirs)}, a ratio of {ours / theirs:.2f}"
    )


def calibrated(scores: xr.Dataset, *, method: str, leads: Sequence[int], between: Sequence[float]) -> Iterator[Finding]:
    for lead in leads:
        chosen = pick(scores, forecaster=method, lead=lead)
        share, low, high = (100 * float(chosen[f"coverage{end}"]) for end in ("", "_low", "_high"))
        obtained = f"{share:.0f}% (90% interval {low:.0f}% to {high:.0f}%) of {int(chosen['crps'].count())} outcomes"
        yield Finding(between[0] <= share / 100 <= between[1], obtained, f"lead {lead}")


def skill_above(
    scores: xr.Dataset, *, method: str, reference: str, leads: Sequence[int], least: float
) -> Iterator[Finding]:
    for lead in leads:
        chosen = pick(scores, forecaster=method, reference=reference, lead=lead)
        skill, low, high = (float(chosen[f"skill{end}"]) for end in ("", "_low", "_high"))
        yield Finding(skill > least, f"CRPS skill {skill:.3f} (90% interval {low:.2f} to {high:.2f})", f"lead {lead}")
