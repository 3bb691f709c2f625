"""The split-sample test: fit a generator to a record's first half, and see whether its traces hold the second."""

import warnings
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from typing import Annotated, Any, Literal, TypeAlias

import numpy as np
import xarray as xr

from hydroepoch.errors import HydroepochWarning, InputError, check_choice, check_count, warn
from hydroepoch.futures.model import FEWEST_YEARS
from hydroepoch.futures.simulation import simulate_futures
from hydroepoch.limits import Count, Whole, bounds, check_ensemble
from hydroepoch.numerics.seeds import derive_seed, generator
from hydroepoch.records.gaps import known_before
from hydroepoch.records.marks import mostly_filled
from hydroepoch.series.arrays import SeriesLike, as_series, one_site
from hydroepoch.series.time_axis import label, years_elapsed
from hydroepoch.simulation.generators import fit_model, simulate
from hydroepoch.verification.droughts import lowest_mean, sequent_peak
from hydroepoch.verification.scores import crps

Name: TypeAlias = Literal["futures", "warm", "ar1", "ar", "arma", "knn", "index_sequential", "random"]
Choice: TypeAlias = Annotated[Sequence[Name], bounds(minItems=1, uniqueItems=True)]
Draw: TypeAlias = Callable[..., Any]
STATISTICS = {
    "mean": "Mean",
    "sd": "SD",
    "minimum": "Driest year",
    "driest_five": "Driest five years",
    "storage": "Storage needed",
}
GENERATOR_NAMES = {
    "futures": "Futures",
    "warm": "Enhanced WARM",
    "ar1": "AR(1)",
    "ar": "AR",
    "arma": "ARMA",
    "knn": "K-NN bootstrap",
    "index_sequential": "Index-sequential",
    "random": "Random years",
}
MUCH_FILLED = 0.1  # of the years in either half
DEMAND = 0.9  # as a share of the first half's mean


def _random_years(past: xr.DataArray, *, years: int, members: int, seed: int | None) -> np.ndarray:
    return generator(seed).choice(past.values, (members, years))


def _from_model(past: xr.DataArray, *, years: int, members: int, seed: int | None, **model: Any) -> xr.DataArray:
    return simulate(fit_model(past, **model), members=members, length=years, seed=seed)


def _named(name: Any) -> Draw:
    check_choice("A generator", name, Name)
    special: dict[str, Draw] = {
        "futures": simulate_futures,
        "random": _random_years,
        "ar1": partial(_from_model, model="ar", order=1),
    }
    return special.get(name, partial(_from_model, model=name))


def planning_statistics(flow: np.ndarray, demand: float) -> np.ndarray:
    """STATISTICS of flows [..., year], as [statistic, ...]."""
    found = flow.mean(-1), flow.std(-1, ddof=1), flow.min(-1), lowest_mean(flow, 5), sequent_peak(flow, demand)
    return np.array(found)


def split_sample(
    record: SeriesLike,
    *,
    generators: Choice | Mapping[str, Draw] = ("futures", "warm", "ar1", "knn"),
    members: Count = 500,
    outcomes: Whole = 400,
    seed: int | None = None,
) -> xr.Dataset:
    """Fit each generator to the first half of an unbroken annual record, and score its traces on the second half.

    `generators` are names, or your own functions by name. These are called as `simulate_futures` is, with the first
    half, `years`, `members` and `seed`, and return values [member, year]. Years drawn at "random" from the first half
    always join them, as the simplest rival.

    Five statistics are judged: the mean, the SD, the driest year, the driest five years, and the storage that meets 90%
    of the first half's mean. For each [generator, statistic], `low`, `median` and `high` are the members' 5th, 50th and
    95th percentiles, `inside` says whether that range holds the `observed` value, `rank` is the share of members below
    it, and `crps` is the fair CRPS in SDs of the first half.

    By generator, `coverage` is the share of statistics inside. `score` averages their CRPS, each against its usual
    size, and is 1 for random years; lower is better. `behind` is the score less the best one. Its 90% interval,
    `behind_low` to `behind_high`, is as wide as that difference varies among so many other `outcomes` that the first
    half allows. Where it reaches zero, this record cannot tell the generator from the best. With no outcomes there are
    none of these, which saves time when many rivers are to be pooled.
    """
    series = as_series(one_site(record), least=2 * FEWEST_YEARS, purpose="A split sample")
    time, half = series["time"].values, len(series) // 2
    years_elapsed(time)  # refuses what is not annual
    filled = mostly_filled(record)
    past, later = as_series(known_before(series, half, filled), purpose="A split sample"), series.values[half:]
    if max(filled[:half].mean(), filled[half:].mean()) > MUCH_FILLED:
        warn(
            f"The split sample is a poor test: {filled[:half].sum()} years of the first half were filled, and "
            f"{filled[half:].sum()} of the second. Filled years vary less than real ones, and those of the first half "
            "are estimated anew, without donors or later years."
        )
    check_count("members", members, least=20)
    check_count("outcomes", outcomes, least=0, most=100_000)
    check_ensemble(members, len(later))
    names = [generators] if isinstance(generators, str) else generators
    if not isinstance(names, Iterable):
        raise InputError(f"generators must be names, or functions by name such as {{'mine': draw}}, not {names!r}.")
    given = names if isinstance(names, Mapping) else {name: name for name in names}
    draws = {str(name): each if callable(each) else _named(each) for name, each in given.items()}
    draws["random"], demand, unit = _random_years, DEMAND * past.values.mean(), past.values.std(ddof=1)

    def statistics_of(name: str, draw: Draw, count: int) -> np.ndarray:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", HydroepochWarning)  # they would speak of half a record
            traces = np.asarray(draw(past.copy(), years=len(later), members=count, seed=derive_seed(seed, name)), float)
        if traces.shape != (count, len(later)) or not np.isfinite(traces).all():
            raise InputError(
                f"The generator {name!r} must return {count} members of {len(later)} finite values, [member, year]. "
                f"It returned the shape {traces.shape}, with {np.sum(~np.isfinite(traces))} values missing."
            )
        return planning_statistics(traces, demand)

    drawn = np.array([statistics_of(name, draw, members) for name, draw in draws.items()])
    observed = planning_statistics(later, demand)
    result = judged(drawn, observed, unit, generator(derive_seed(seed, "ties"))).assign_coords(
        generator=list(draws), statistic=list(STATISTICS)
    )
    if outcomes:
        others = statistics_of("other outcomes", simulate_futures, outcomes)
        result = result.assign(_ranking(drawn, np.column_stack([observed, others]), list(draws).index("random")))
    periods = {"fitted": (0, half - 1), "scored": (half, len(time) - 1)}
    units = {"record_units": series.attrs["units"]} if "units" in series.attrs else {}
    return result.assign_attrs(
        {name: f"{label(time, a)} to {label(time, b)}" for name, (a, b) in periods.items()} | units
    )


def judged(drawn: np.ndarray, observed: np.ndarray, unit: float, rng: np.random.Generator) -> xr.Dataset:
    """Each generator's statistics [generator, statistic, member] against the observed ones."""
    dims, (low, median, high) = ("generator", "statistic"), np.quantile(drawn, [0.05, 0.5, 0.95], axis=-1)
    inside = ((low <= observed) & (observed <= high)).astype(float)
    # Ties, as among members that need no storage, are broken at random, so that a true generator has even ranks.
    below, tied = ((compare(drawn, observed[:, None])).sum(axis=-1) for compare in (np.less, np.equal))
    rank = (below + rng.random(tied.shape) * (tied + 1)) / (drawn.shape[-1] + 1)
    return xr.Dataset(
        {
            "observed": ("statistic", observed, {"long_name": "statistic of the second half"}),
            "low": (dims, low, {"long_name": "5th percentile of the members"}),
            "median": (dims, median, {"long_name": "median of the members"}),
            "high": (dims, high, {"long_name": "95th percentile of the members"}),
            "inside": (dims, inside, {"long_name": "1 if the 5-95% range holds the second half"}),
            "rank": (dims, rank, {"long_name": "share of members below the second half"}),
            "crps": (
                dims,
                crps(drawn, observed) / unit,
                {"long_name": "fair CRPS in SDs of the first half"},
            ),
            "coverage": ("generator", inside.mean(axis=1), {"long_name": "share of the statistics inside the range"}),
        }
    )


def _ranking(drawn: np.ndarray, outcomes: np.ndarray, random: int) -> dict[str, xr.Variable]:
    """Scores against outcomes [statistic, outcome], of which the first is the real one."""
    errors = np.array([crps(each[:, None], outcomes) for each in drawn])
    # One record's error can be near zero by luck, so each statistic is measured against its usual error instead.
    usual = errors[random].mean(axis=-1, keepdims=True)
    scores = np.divide(errors, usual, out=np.zeros_like(errors), where=usual > 0).mean(axis=1)
    scores /= scores[random, 0]
    behind = scores - scores[scores[:, 0].argmin()]
    chance = np.abs(behind[:, 1:] - np.median(behind[:, 1:], axis=1, keepdims=True))
    # The best was picked from several, so the one chance in ten of an error is shared among its rivals.
    margin = np.quantile(chance, 1 - 0.1 / max(len(scores) - 1, 1), axis=1)
    low, high = behind[:, 0] - margin, behind[:, 0] + margin
    found = {
        "score": (scores[:, 0], "error over that of random years"),
        "behind": (behind[:, 0], "score less the best score"),
        "behind_low": (low, "lower end of its 90% interval"),
        "behind_high": (high, "upper end of its 90% interval"),
    }
    return {name: xr.Variable("generator", values, {"long_name": text}) for name, (values, text) in found.items()}
