"""Checks of local polynomial forecasts: their embeddings and suites, their reach, and their calibration."""

from collections.abc import Iterator, Mapping, Sequence
from math import comb

import numpy as np
import xarray as xr
from scipy import stats

from hydroepoch.errors import check_count
from hydroepoch.forecasting.hindcasts import join_hindcasts
from hydroepoch.local_polynomials.suites import select_suite
from hydroepoch.series.arrays import pick, values_of
from hydroepoch.series.time_axis import label
from hydroepoch.verification.horizons import (
    last_known,
    median_path,
    median_rmse,
    outer_thirds,
    quartile_range,
    steps_within,
)
from hydroepoch.verification.verdicts import Finding, Null, number


def best_combination(search: xr.Dataset, *, dimension: int, delay: int, degree: int) -> Finding:
    best = select_suite(search["gcv"], best=1).isel(combination=0)
    found = tuple(int(best[name]) for name in ("dimension", "delay", "degree"))
    return Finding(found == (dimension, delay, degree), "D {}, delay {}, degree {}".format(*found))


def suite_holds(search: xr.Dataset, *, best: int, expected: Mapping[str, Sequence[int]]) -> Iterator[Finding]:
    """The figure `behind` is the best score with the expected values, as a multiple of the best of all."""
    suite, everything = select_suite(search["gcv"], best=best), select_suite(search["gcv"])
    for name, values in expected.items():
        inside, seen = np.isin(suite[name], values), ", ".join(map(str, np.unique(suite[name])))
        wanted = np.isin(everything[name], values)
        behind = everything["score"].values[wanted].min(initial=np.inf) / float(suite["score"][0])
        yield Finding(
            inside.mean() > 0.5,
            f"{inside.sum()} of {len(inside)}; the suite has {seen}",
            name,
            " or ".join(map(str, values)),
            {"inside": inside.sum(), "size": len(inside), "behind": behind},
            Null("suites picked at random, on average", round(100 * _chance_of_most(wanted, len(inside))), 100),
        )


def _chance_of_most(wanted: np.ndarray, size: int) -> float:
    """The chance that most of `size` combinations, drawn without replacement, are wanted ones."""
    good, bad = int(wanted.sum()), int((~wanted).sum())
    ways = sum(comb(good, hits) * comb(bad, size - hits) for hits in range(size // 2 + 1, size + 1))
    return ways / comb(good + bad, size)


def suite_size(search: xr.Dataset, *, tolerance: float, expected: int, within: float) -> Finding:
    size, grid = (select_suite(search["gcv"], tolerance=each).sizes["combination"] for each in (tolerance, None))
    obtained = f"{size} of {grid} within {100 * tolerance:g}% of the best score"
    return Finding(abs(size / expected - 1) <= within, obtained, figures={"size": size})


def usual_embedding(
    embedding: xr.Dataset, *, dimension: int, dimension_within: int, delay: int | None = None, delay_within: int = 0
) -> Iterator[Finding]:
    found = int(embedding["unfolding_dimension"])
    share = 100 * float(embedding["false_neighbours"].sel(dimension=found))
    obtained = f"{found}, with {number(share, 2)}% false neighbours at delay {embedding.attrs['delay']}"
    yield Finding(abs(found - dimension) <= dimension_within, obtained, "D", str(dimension), {"dimension": found})
    if delay is not None:
        lag = int(embedding["first_minimum"])
        obtained = f"no minimum up to {lag}" if lag == embedding["lag"].max() else str(lag)
        yield Finding(abs(lag - delay) <= delay_within, obtained, "delay", str(delay), {"delay": lag})


def fractal_dimension(correlation: xr.Dataset, *, embedded_in: int, expected: float, tolerance: float) -> Finding:
    slope = float(pick(correlation["slope"], dimension=embedded_in))
    obtained = f"{slope:.2f}, embedded in {embedded_in} dimensions"
    return Finding(abs(slope - expected) <= tolerance, obtained, figures={"dimension": slope})


def dimension_levels_off(correlation: xr.Dataset, *, beyond: int, rise: float) -> Finding:
    """Whether the correlation dimension gains less than `rise` in embeddings of more than `beyond` dimensions."""
    first, highest = (
        float(pick(correlation["slope"], dimension=beyond)),
        float(correlation["slope"].sel(dimension=slice(beyond, None)).max()),
    )
    obtained = f"{first:.2f} in {beyond} dimensions, and up to {highest:.2f} in more"
    return Finding(highest - first < rise, obtained, figures={"first": first, "highest": highest})


def _bits_a_step(lyapunov: xr.Dataset) -> float:
    return float(lyapunov["spectrum"][0] / np.log(2))


def leading_exponent(lyapunov: xr.Dataset, *, bits: float, tolerance: float, step: float = 1) -> Finding:
    found = _bits_a_step(lyapunov) / step
    return Finding(abs(found / bits - 1) <= tolerance, f"{number(found)} bits", figures={"bits": found})


def larger_exponent(lyapunov: xr.Dataset, other: xr.Dataset) -> Finding:
    own, others = _bits_a_step(lyapunov), _bits_a_step(other)
    obtained = f"{own:.2f} against {others:.2f} bits a step"
    return Finding(own > others, obtained, figures={"bits": own, "other_bits": others})


def _reach(
    forecasts: xr.Dataset, steps: float, ar_steps: float, least: int, most: int, place: str
) -> Iterator[Finding]:
    # Chaos amplifies the last bits, so the reach differs by a few steps from one processor to another.
    obtained = f"{'at least' if steps >= forecasts.sizes['lead'] else 'about'} {steps:g} steps"
    yield Finding(steps >= least, obtained, f"ensemble {place}", figures={"steps": steps})
    yield Finding(ar_steps <= most, f"{ar_steps:g} steps", f"AR {place}", figures={"steps": ar_steps})


def reach_from_each_start(
    forecasts: xr.Dataset, ar: xr.Dataset, *, error: float, least: int, ar_most: int
) -> Iterator[Finding]:
    ours, theirs = steps_within(forecasts, error), steps_within(ar, error)
    for start in ours["start"].values:
        own, other = (float(each.sel(start=start)) for each in (ours, theirs))
        yield from _reach(forecasts, own, other, least, ar_most, f"from {start}")


def reach_far_from_zero(
    forecasts: xr.Dataset, ar: xr.Dataset, record: xr.Dataset, *, sds: float, least: int, ar_most: int
) -> Iterator[Finding]:
    series = values_of(record)
    far = forecasts["start"][outer_thirds(last_known(series, forecasts))[1]]
    ours, theirs = (
        float(steps_within(each, sds * float(series.std())).sel(start=far).median()) for each in (forecasts, ar)
    )
    yield from _reach(forecasts, ours, theirs, least, ar_most, f"from {len(far)} starts")


def _near_and_far(values: np.ndarray, forecasts: xr.Dataset, record: xr.Dataset) -> tuple[np.ndarray, np.ndarray]:
    near, far = outer_thirds(last_known(values_of(record), forecasts))
    return values[near], values[far]


def shorter_near_zero(forecasts: xr.Dataset, record: xr.Dataset, *, sds: float, level: float | None = None) -> Finding:
    """With `level`, a Mann-Whitney test must agree. `pairs` is how often one near and one far start show it."""
    steps = steps_within(forecasts, sds * float(values_of(record).std())).values
    near, far = _near_and_far(steps, forecasts, record)
    test = stats.mannwhitneyu(far, near, alternative="greater")
    figures = {"near": np.median(near), "far": np.median(far), "pairs": test.statistic / (len(near) * len(far))}
    obtained = f"median {figures['near']:g} steps near zero and {figures['far']:g} far from it"
    return Finding(
        figures["near"] < figures["far"] and (level is None or test.pvalue < level),
        f"{obtained}, over {len(near)} starts each; p = {number(test.pvalue, 2)}",
        figures=figures,
    )


def wider_near_zero(forecasts: xr.Dataset, record: xr.Dataset, *, steps: int, level: float) -> Finding:
    """The quartile range over the first `steps`. The null gives each start the range of another, by rotating them."""
    widths = quartile_range(forecasts).isel(lead=slice(steps)).mean("lead").values
    groups = [_near_and_far(np.roll(widths, shift), forecasts, record) for shift in range(len(widths))]
    p_values = np.array([stats.mannwhitneyu(*each, alternative="greater").pvalue for each in groups])
    near, far = map(np.median, groups[0])
    return Finding(
        p_values[0] < level,
        f"median range {number(near, 2)} near zero and {number(far, 2)} far from it; p = {number(p_values[0], 2)}",
        figures={"ratio": near / far},
        null=Null("ranges moved to other starts", int((p_values[1:] < level).sum()), len(widths) - 1),
    )


def _against_ar(ar: xr.Dataset, forecasts: Sequence[xr.Dataset], steps: int) -> tuple[xr.DataArray, xr.DataArray]:
    ours = xr.concat([median_rmse(each, steps) for each in forecasts], "start")
    return ours, median_rmse(ar, steps).sel(start=ours["start"])


def _mostly(ours: xr.DataArray, theirs: xr.DataArray) -> Finding:
    wins = ours < theirs
    figures = {"wins": wins.sum(), "starts": wins.size, "rmse": ours.mean(), "ar_rmse": theirs.mean()}
    means = f"mean RMSE {number(ours.mean())} against {number(theirs.mean())}"
    return Finding(wins.mean() > 0.5, f"lower from {int(wins.sum())} of {wins.size} starts; {means}", figures=figures)


def beats_ar_mostly(first: xr.Dataset, second: xr.Dataset, ar: xr.Dataset, *, steps: int) -> Finding:
    return _mostly(*_against_ar(ar, [first, second], steps))


def beats_ar_from_most_starts(forecasts: xr.Dataset, ar: xr.Dataset, *, steps: int) -> Finding:
    return _mostly(*_against_ar(ar, [forecasts], steps))


def beats_ar_from_each_start(forecasts: xr.Dataset, ar: xr.Dataset, *, steps: int) -> Iterator[Finding]:
    ours, theirs = _against_ar(ar, [forecasts], steps)
    for index, (own, other) in enumerate(zip(ours.values, theirs.values, strict=True)):
        start = label(ours["start"].values, index).removesuffix("-01" if ours.size == 1 else "")
        obtained = f"RMSE {number(own)} against {number(other)}"
        yield Finding(own < other, obtained, f"from {start}", figures={"rmse": own, "ar_rmse": other})


def _one_start(forecasts: xr.Dataset, start: int) -> xr.Dataset:
    check_count("start", start, most=forecasts.sizes["start"])
    return forecasts.isel(start=[start - 1])


def about_as_good_as_ar(
    forecasts: xr.Dataset, ar: xr.Dataset, *, steps: int, ratio: float, least: float = 0, start: int | None = None
) -> Finding:
    """Whether the RMSE is from `least` to `ratio` times AR's, over all the starts or from one, counted from 1."""
    chosen = forecasts if start is None else _one_start(forecasts, start)
    ours, theirs = (float((each**2).mean() ** 0.5) for each in _against_ar(ar, [chosen], steps))
    figures = {"rmse": ours, "ar_rmse": theirs, "ratio": ours / theirs}
    return Finding(
        least <= ours / theirs <= ratio,
        f"RMSE {number(ours)} against {number(theirs)}, a ratio of {ours / theirs:.2f}",
        figures=figures | ({"diverged": chosen["diverged"].mean()} if "diverged" in chosen else {}),
    )


def rises_and_falls(forecasts: xr.Dataset, record: xr.Dataset, *, start: int, by: float) -> Finding:
    """Whether the median from one start, counted from 1, goes `by` above the last known value and ends as far below."""
    chosen = _one_start(forecasts, start)
    change = median_path(chosen).values[0] - last_known(values_of(record), chosen)[0]
    return Finding(
        change.max() >= by and change[-1] <= -by,
        f"from the last known value, {change.max():+.2f} at its highest and {change[-1]:+.2f} at the end",
        figures={"rise": change.max(), "models": chosen["suite_size"].max() if "suite_size" in chosen else 1},
    )


def median_between(forecasts: xr.Dataset, *, steps: int, between: Sequence[float]) -> Finding:
    first = forecasts.isel(lead=slice(steps))
    low, high, observed = median_path(first).min(), median_path(first).max(), first["observed"].max()
    return Finding(
        between[0] <= low and high <= between[1],
        f"{low:.2f} to {high:.2f}; what then happened reached {observed:.2f}",
        figures={"observed": observed},
    )


def median_beats_best_model(*parts: xr.Dataset, rivals: int) -> Finding:
    """For published ensembles, whose members are the suite's models in order of score.

    The null puts each of the next `rivals` models in the median's place.
    """
    hindcasts = join_hindcasts(parts)
    errors = hindcasts["ensemble"].isel(forecaster=0, member=slice(1 + rivals)) - hindcasts["observed"]
    best, *others = (errors**2).mean(["start", "lead"]).values ** 0.5
    median = float(((median_path(hindcasts) - hindcasts["observed"]) ** 2).mean() ** 0.5)
    return Finding(
        median < best,
        f"RMSE {number(median)} against {number(best)}, over {hindcasts.sizes['start']} starts",
        figures={"gain": 1 - median / best},
        null=Null("another single model", int(np.less(others, best).sum()), len(others)),
    )


def spread_foretells_error(*parts: xr.Dataset, level: float) -> Finding:
    """The rank correlation over starts of the quartile range with the median's error.

    It is tested against every rotation of the ranges among the starts, which keeps their serial dependence.
    """
    hindcasts = join_hindcasts(parts).dropna("start", subset=["observed"])
    widths = stats.rankdata(quartile_range(hindcasts).mean("lead"))
    errors = stats.rankdata(median_rmse(hindcasts, hindcasts.sizes["lead"]))
    correlations = np.array([np.corrcoef(np.roll(widths, shift), errors)[0, 1] for shift in range(len(widths))])
    p_values = (correlations >= correlations[:, None]).mean(axis=1)
    return Finding(
        p_values[0] < level,
        f"rank correlation {correlations[0]:.2f} over {len(widths)} starts; p = {number(p_values[0], 2)}",
        figures={"correlation": correlations[0], "p": p_values[0]},
        null=Null("ranges moved to other starts", int((p_values[1:] < level).sum()), len(widths) - 1),
    )


def too_narrow(scores: xr.Dataset, *, method: str, below: float, beside: str) -> Finding:
    own, other = (float(pick(scores["coverage"], forecaster=each).mean()) for each in (method, beside))
    obtained = f"{own:.0%} of outcomes inside, against {other:.0%} for the ensemble"
    return Finding(own < below, obtained, figures={"coverage": own, "other_coverage": other})


def calibrated(scores: xr.Dataset, *, method: str, leads: Sequence[int], between: Sequence[float]) -> Iterator[Finding]:
    for lead in leads:
        chosen = pick(scores, forecaster=method, lead=lead)
        share, low, high = (float(chosen[f"coverage{end}"]) for end in ("", "_low", "_high"))
        obtained = f"{share:.0%} (90% interval {low:.0%} to {high:.0%}) of {int(chosen['crps'].count())} outcomes"
        yield Finding(between[0] <= share <= between[1], obtained, f"lead {lead}", figures={"coverage": share})


def skill_above(
    scores: xr.Dataset, *, method: str, reference: str, leads: Sequence[int], least: float
) -> Iterator[Finding]:
    for lead in leads:
        chosen = pick(scores, forecaster=method, reference=reference, lead=lead)
        skill, low, high = (float(chosen[f"skill{end}"]) for end in ("", "_low", "_high"))
        obtained = f"CRPS skill {skill:.3f} (90% interval {low:.2f} to {high:.2f})"
        yield Finding(skill > least, obtained, f"lead {lead}", figures={"skill": skill})
