"""What an annual record says about the process behind it: a posterior over persistence, skew and cycles."""

from typing import TypeAlias

import numpy as np
import xarray as xr
from numpy.typing import ArrayLike
from scipy.special import expit, logit, logsumexp, ndtri, softmax

from hydroepoch.errors import InputError, warn
from hydroepoch.futures.cycles import candidate_cycles
from hydroepoch.futures.kalman import Filtered, kalman_filter, run_on
from hydroepoch.futures.persistence import MEAN, Processes, apparent_hurst
from hydroepoch.futures.transforms import Transforms
from hydroepoch.series.arrays import SeriesLike, annual_series, described, inherited, one_site

FEWEST_YEARS, FEW_YEARS, MOST_YEARS = 15, 30, 5000
FEWEST_WET = 5
# The kinds of memory: a Hurst coefficient, the share of white noise beside it, and their prior weight. The last three,
# strong memory under white noise, have a mean that shifts over decades although one year says little of the next.
MEMORIES = np.array(
    [
        (0.5, 0, 4),
        *((hurst / 100, 0, 1) for hurst in range(55, 100, 5)),
        *((0.95, weather, 1.5) for weather in (0.1, 0.2, 0.4)),
    ]
)
CARRY_OVERS = np.array([-0.3, -0.15, 0, 0.15, 0.3, 0.5, 0.7, 0.9])
CARRY_OVER_SD = 0.25  # of its normal prior
SPREAD_DRIFT = 0.4  # the SD of log(future SD / past SD), for each unit of the Hurst coefficient above 0.5
CYCLE_PRIOR = 0.25
LEVELS = (0.05, 0.5, 0.95)
SETTINGS = {
    "hurst": "Hurst coefficient of the long memory",
    "weather": "share of white noise beside the long memory",
    "carry_over": "coefficient of the AR(1) filter",
    "period": "period of the cycle in years",
    "damping": "share of the cycle that is still in step a year later",
    "share": "share of the variance that is in the cycle",
}
Grid: TypeAlias = dict[str, np.ndarray]
"""Settings of processes, and the `prior` chance of each."""
NO_CYCLE: Grid = {"period": np.array([np.inf]), "damping": np.zeros(1), "share": np.zeros(1), "prior": np.ones(1)}


def _some(grid: Grid, which: ArrayLike) -> Grid:
    return {name: each[np.asarray(which)] for name, each in grid.items()}


def _each_with_each(first: Grid, second: Grid) -> Grid:
    rows, columns = np.indices((len(first["prior"]), len(second["prior"]))).reshape(2, -1)
    first, second = _some(first, rows), _some(second, columns)
    return first | second | {"prior": first["prior"] * second["prior"]}


def _persistence() -> Grid:
    memory = dict(zip(("hurst", "weather", "prior"), MEMORIES.T, strict=True))
    grid = _each_with_each(
        memory, {"carry_over": CARRY_OVERS, "prior": np.exp(-((CARRY_OVERS / CARRY_OVER_SD) ** 2) / 2)}
    )
    return grid | {"prior": grid["prior"] / grid["prior"].sum()}


def _processes(grid: Grid) -> Processes:
    return Processes.stationary(*(grid[name] for name in SETTINGS))


def _weigh(grid: Grid, normal: np.ndarray) -> tuple[np.ndarray, Filtered]:
    """The logarithm of prior times likelihood [process, transform], for normal values [year, transform]."""
    filtered = kalman_filter(_processes(grid), normal)
    return filtered.log_likelihood + np.log(grid["prior"])[:, None], filtered


def _weigh_cycles(persistence: Grid, log_weight: np.ndarray, normal: np.ndarray) -> tuple[float, Grid]:
    """The chance that values [year, 1] have a cycle, and the likeliest ones. `log_weight` is that of having none.

    To try each cycle with every kind of persistence would be slow, so two stand for them all. The likeliest stands for
    those that fit about as well. White noise stands for the weak ones, in case the cycle was all the memory there was.
    """
    best, evidence = log_weight.argmax(), logsumexp(log_weight)
    white = ((persistence["hurst"] == 0.5) & (persistence["carry_over"] == 0)).argmax()
    weak = (persistence["hurst"] < 0.6) & (np.abs(persistence["carry_over"]) < 0.2)
    priors = {
        white: persistence["prior"][weak].sum(),
        best: persistence["prior"][best] * np.exp(evidence - log_weight[best]),
    }
    tried = []
    for which, prior in priors.items():
        stand_in = _some(persistence, [which]) | {"prior": np.array([prior])}
        _, without = _weigh(_each_with_each(stand_in, NO_CYCLE), normal)
        cycles = candidate_cycles(without.surprises[0])
        tried.append((_weigh(_each_with_each(stand_in, cycles), normal)[0][:, 0], cycles))
    by_cycle, cycles = max(tried, key=lambda each: np.logaddexp.reduce(each[0]))
    chance = expit(np.logaddexp.reduce(by_cycle) - evidence + logit(CYCLE_PRIOR))
    return float(chance), _some(cycles, np.argsort(-by_cycle, kind="stable")[:8])


def too_dry(values: np.ndarray) -> str | None:
    """Why the few years with any flow tell nothing of its distribution, if that is so."""
    if np.nanmin(values) == 0 and (count := len(np.unique(values[values > 0]))) < FEWEST_WET:
        return f"the years to be fitted have {count} different values above zero, and {FEWEST_WET} are needed"
    return None


def fit_futures(record: SeriesLike) -> xr.Dataset:
    """Learn from an annual record what `simulate_futures` needs, which takes the result in place of the record.

    The record may be skewed, have dry years, go negative, or have missing years, which are left out and not filled.
    What was learned is given by `quantile`, at 5%, 50% and 95%: the long-run `mean`, the `hurst` coefficient (0.5 for
    no long memory), the correlation of successive years `lag1`, and the `cycle_period`. That is NaN unless a cycle is
    more likely than not, as `cycle_probability` says.
    """
    series = annual_series(one_site(record), least=FEWEST_YEARS, most=MOST_YEARS, purpose="A model of futures")
    values = series.values
    if (years := int(np.isfinite(values).sum())) < FEW_YEARS:
        warn(f"{years} years tell little of the mean and less of long droughts, so the futures range widely.")
    if reason := too_dry(values):
        raise InputError(f"The record cannot give futures: {reason}.")

    transforms, persistence = Transforms.for_record(values), _persistence()
    normal, log_slopes = transforms.to_normal(values)
    normal -= (centre := np.nanmean(normal, axis=0))
    grid = _each_with_each(persistence, NO_CYCLE)
    log_weight, filtered = _weigh(grid, normal)
    likeliest = logsumexp(log_weight + log_slopes, axis=0).argmax()
    cycle_probability, cycles = _weigh_cycles(persistence, log_weight[:, likeliest], normal[:, [likeliest]])
    if cycle_probability > 0.5:
        grid = _each_with_each(persistence, cycles)
        log_weight, filtered = _weigh(grid, normal)

    weight = softmax(log_weight + log_slopes)
    _, under_likeliest = _weigh(_some(grid, [weight.sum(axis=1).argmax()]), normal[:, [likeliest]])
    surprise = np.where(np.isfinite(values), under_likeliest.surprises[0], np.nan)
    kept = weight.sum(axis=1) > 1e-5
    grid, state, pair = _some(grid, kept), filtered.state[kept], ("process", "transform")
    state[..., MEAN] += centre
    drift = SPREAD_DRIFT * (grid["hurst"] - 0.5) * (1 - grid["weather"])
    model = xr.Dataset(
        {
            "record": ("time", values, inherited(series)),
            "surprise": ("time", surprise, {"long_name": "error of the likeliest one-year forecast, scaled"}),
            "cycle_probability": ((), cycle_probability, {"long_name": "chance that the record has a cycle"}),
            "weight": (pair, weight[kept] / weight[kept].sum(), {"long_name": "posterior chance"}),
            "squares": (pair, filtered.squares[kept], {"long_name": "sum of squared surprises"}),
            "next_state": ((*pair, "state"), state),
            "drift": ("process", drift, {"long_name": "SD of the logarithm of the future SD over the past one"}),
            **{name: (("process", "state", "other_state"), each[kept]) for name, each in vars(filtered.after).items()},
            **{f"process_{name}": ("process", grid[name], {"long_name": text}) for name, text in SETTINGS.items()},
            **{name: ("transform", getattr(transforms, name)) for name in ("scale", "offset", "bend")},
        },
        {"time": series["time"].variable, "quantile": list(LEVELS)},
        {"model": "futures", "years": years, "signed": int(transforms.signed), "floor": transforms.floor},
    )
    return model.assign(_learned(model, grid))


def transforms_of(model: xr.Dataset) -> Transforms:
    scale, offset, bend = (model[name].values for name in ("scale", "offset", "bend"))
    return Transforms(bool(model.attrs["signed"]), scale, offset, bend, model.attrs["floor"])


def draw_parameters(model: xr.Dataset, members: int, rng: np.random.Generator) -> tuple[np.ndarray, ...]:
    """For each member, a process, a transform and the standard deviation of the normal values."""
    weight = model["weight"].values
    process, transform = np.unravel_index(rng.choice(weight.size, members, p=weight.ravel()), weight.shape)
    variance = model["squares"].values[process, transform] / rng.chisquare(model.attrs["years"] - 1, members)
    # Where the mean wanders, the spread has been found to wander too.
    drift = model["drift"].values[process]
    return process, transform, np.sqrt(variance) * np.exp(drift * rng.standard_normal(members) - drift**2)


def processes_of(model: xr.Dataset) -> Processes:
    return Processes(*(model[name].values for name in ("transition", "disturbance", "covariance")))


def draw_years(model: xr.Dataset, years: int, members: int, rng: np.random.Generator) -> np.ndarray:
    """Values [year, member] at one site."""
    process, transform, sd = draw_parameters(model, members, rng)
    surprises = sd[:, None] * rng.standard_normal((years, members)).T
    normal = run_on(processes_of(model), process, model["next_state"].values[process, transform], surprises)
    return transforms_of(model)[transform].restore(normal.T)


def long_run_values(model: xr.Dataset, draws: int = 1000) -> np.ndarray:
    """Evenly spaced quantiles [quantile, draw] of a year's value in the long run, for draws of the parameters."""
    rng = np.random.default_rng(0)  # a summary of the model, which must not depend on anyone's seed
    process, transform, sd = draw_parameters(model, draws, rng)
    doubt = sd * np.sqrt(model["covariance"].values[process, MEAN, MEAN])
    level = model["next_state"].values[process, transform, MEAN] + doubt * rng.standard_normal(draws)
    scores = ndtri((np.arange(40) + 0.5) / 40)
    return transforms_of(model)[transform].restore(level + sd * (scores / scores.std())[:, None])


def _learned(model: xr.Dataset, grid: Grid) -> dict[str, xr.Variable]:
    def over_processes(values: np.ndarray, long_name: str) -> xr.Variable:
        weights = model["weight"].values.sum(axis=1)
        found = np.quantile(values, LEVELS, weights=weights, method="inverted_cdf")
        return xr.Variable("quantile", np.where(np.isfinite(found), found, np.nan), {"long_name": long_name})

    means = np.quantile(long_run_values(model).mean(axis=0), LEVELS)
    return {
        "mean": xr.Variable("quantile", means, described(model["record"], "long-run mean")),
        "hurst": over_processes(apparent_hurst(grid["hurst"], grid["weather"]), "Hurst coefficient"),
        "lag1": over_processes(_processes(grid).correlation(1), "correlation of successive years"),
        "cycle_period": over_processes(grid["period"], SETTINGS["period"]),
    }
