"""The default forecast: climatology, the seasonal linear model and local polynomials, weighted by their blind skill.

At each lead the parts' quantiles are averaged, and then dealt out in the order of the leading part's members. So the
weights can change with the lead, and each member is still one path.
"""

from collections.abc import Iterator
from itertools import product
from typing import Any

import numpy as np
import xarray as xr

from hydroepoch.errors import InputError
from hydroepoch.forecasting.references import season_quantiles
from hydroepoch.forecasting.seasonal_linear import Scale, SeasonalLinear
from hydroepoch.limits import check_ensemble
from hydroepoch.local_polynomials.ensembles import DEFAULT_BEST, DEFAULT_MEMBERS, PolynomialSuite
from hydroepoch.local_polynomials.gcv import LEAST_TARGETS, gcv_scores
from hydroepoch.local_polynomials.states import Predictors, aligned_predictors
from hydroepoch.local_polynomials.suites import select_suite
from hydroepoch.numerics.seeds import generator
from hydroepoch.series.arrays import SeriesLike, as_series, autocorrelation, ensemble_from
from hydroepoch.series.time_axis import step_of, takes_each_season

PARTS = ("climatology", "linear", "local")
SCREENED_STEPS = 600
# A suite costs the square of its steps, and much for each lead. Only a nearly exact map, one whose error variance is
# under this share of a linear one's, repays more steps than these, or more leads than were tried.
SUITE_STEPS, NEARLY_EXACT = 2000, 0.1
TRIAL_STARTS, TRIAL_MEMBERS, TRIAL_LEADS, TRIAL_SUITE = 24, 24, 36, 8
# Every way of sharing out tenths among the parts. Without evidence the linear model, which already shrinks towards
# climatology, has nearly all: the prior falls by a factor e for every tenth that goes to climatology.
MIXTURES = np.array([each for each in product(range(11), repeat=3) if sum(each) == 10]) / 10
LOG_PRIOR = -10 * MIXTURES[:, 0]
LEAST_WEIGHT = 0.05  # local polynomials with less than this are not worth their time


class _LatestSuite:
    """A suite that is fitted to the last so many `steps` of a series, and knows nothing of those before."""

    def __init__(self, series: xr.DataArray, steps: int, predictors: Predictors, **options: Any) -> None:
        self._first, self._predictors = max(len(series) - steps, 0), predictors
        self._suite = PolynomialSuite(series[self._first :], predictors=_by_time(series, predictors), **options)
        self.size = len(self._suite.weights)

    def covers(self, past: xr.DataArray) -> bool:
        return self._up_to(past).covers(past[self._first :])

    def forecast(self, past: xr.DataArray, **options: Any) -> xr.DataArray:
        return self._up_to(past).forecast(past[self._first :], **options)

    def _up_to(self, past: xr.DataArray) -> PolynomialSuite:
        self._suite.predictors = _by_time(past, self._predictors)
        return self._suite


def _by_time(series: xr.DataArray, predictors: Predictors) -> xr.Dataset:
    """The predictors with the series' times, so that they still match a part of it."""
    return xr.Dataset(dict(enumerate(aligned_predictors(series, predictors))))


class Blend:
    """All that is chosen from a fitting period: the `weights` [lead, part], and a suite if it earns any.

    It forecasts from the end of that period or from any later time. The linear model is fitted anew each time.
    """

    def __init__(
        self, series: SeriesLike, *, horizon: int, predictors: Predictors = None, local: bool = True, **suite: Any
    ) -> None:
        series = as_series(series, least=2 * LEAST_TARGETS, purpose="A forecast")
        self.fitted_steps, self.predictors = len(series), predictors
        self._step = step_of(series["time"].values)
        self._scale = Scale.fit(series.values, self._step)
        self._suite_options = {name: _listed(value) for name, value in suite.items() if value is not None}
        promising, self._in_full, self.suite_size = self._screen(series) if local else (False, False, 1)
        self._suite_steps = len(series) if self._in_full else SUITE_STEPS
        self.weights = self._weigh(series, horizon, with_local=promising)
        self.suite: _LatestSuite | None = None
        if self.weights[:, 2].any():
            self.suite = _LatestSuite(series, self._suite_steps, predictors, **self._suite_options)
            self.suite_size = self.suite.size

    def forecast(
        self, past: SeriesLike, *, horizon: int, members: int | None = None, seed: int | None = None
    ) -> xr.DataArray:
        past = as_series(past, least=self.fitted_steps, purpose="A forecast by this blend")
        members = DEFAULT_MEMBERS if members is None else members
        check_ensemble(members, horizon, steps_name="horizon")
        outside, weights = self._outside(past), self.weights[np.minimum(np.arange(horizon), len(self.weights) - 1)]
        reach = horizon if self._in_full else min(horizon, len(self.weights))
        weights[reach:] = weights[reach:] @ [[1, 0, 0], [0, 1, 0], [0, 1, 0]]  # the linear part takes over
        scale = self._scale if len(past) == self.fitted_steps else None
        linear = SeasonalLinear(past.values, outside, self._step, horizon=horizon, scale=scale)
        parts, diverged = self._parts(past, outside, len(past), linear, self.suite, reach, members, generator(seed))
        shares = weights.mean(axis=0)
        leading = parts[2 if shares[2] > shares[1] and reach == horizon else 1]
        ordered, mix = np.sort(parts, axis=1), weights.T[: len(parts), None]
        quantiles = np.where((mix * (ordered == 0)).sum(axis=0) > 0.5, 0, (mix * ordered).sum(axis=0))
        values = np.take_along_axis(quantiles, leading.argsort(axis=0).argsort(axis=0), axis=0)
        by_part = {f"weight_{part}": each.tolist() for part, each in zip(PARTS, weights.T, strict=True)}
        held = float(shares[: len(parts)] @ diverged)
        return ensemble_from(past, values, suite_size=self.suite_size, diverged=held, **by_part)

    def covers(self, past: xr.DataArray) -> bool:
        return not self.suite or self.suite.covers(past)

    def _outside(self, series: xr.DataArray) -> np.ndarray:
        columns = [each.values for each in aligned_predictors(series, self.predictors)]
        return np.reshape(columns, (len(columns), len(series))).T

    def _screen(self, series: xr.DataArray) -> tuple[bool, bool, int]:
        """Whether a suite is worth trying, whether it is worth its full cost, and its size.

        It is tried if local fits beat a linear one at one step by two standard errors. A user's grid is run in full.
        """
        grid, outside = dict(self._suite_options), self._outside(series)
        choice = {"tolerance": grid.pop("tolerance", None), "best": grid.pop("best", None)}
        if all(each is None for each in choice.values()):
            choice["best"] = DEFAULT_BEST
        if "scores" in grid:
            return True, True, select_suite(grid["scores"], **choice).sizes["combination"]
        linear = SeasonalLinear(series.values, outside, self._step, horizon=1, scale=self._scale)
        recent = slice(None if grid else -SCREENED_STEPS, None)
        varied = outside[recent][:, np.ptp(outside[recent], axis=0) > 0]
        if np.ptp(anomaly := linear.anomaly[recent]) < 1e-6:  # a bare seasonal cycle leaves nothing to fit
            return False, False, 1
        scores = gcv_scores(anomaly, predictors=varied, **_small_grid(anomaly) | grid)
        targets = scores.attrs["targets"]
        local, straight = np.nanmin(scores.values), linear.one_step_gcv(targets)
        promising = local < straight * np.exp(-2 * np.sqrt(2 / targets))
        in_full = bool(grid) or local < NEARLY_EXACT * straight
        return bool(promising), bool(in_full), select_suite(scores, **choice).sizes["combination"]

    def _weigh(self, series: xr.DataArray, horizon: int, *, with_local: bool) -> np.ndarray:
        """Fit the parts to the first two thirds of the series, and try them blind on the rest."""
        first, values, outside = 2 * len(series) // 3, series.values, self._outside(series)
        leads = min(horizon, TRIAL_LEADS, (len(series) - first) // 3)
        if np.ptp(values[:first]) == 0:
            return np.array([[0.0, 1, 0]])
        suite = self._trial_suite(series, first) if with_local else None
        linear, rng = SeasonalLinear(values[:first], outside[:first], self._step, horizon=leads), generator(0)
        every = max(1, (len(series) - leads - first) // TRIAL_STARTS)
        while not takes_each_season(every):
            every += 1
        errors = []
        for start in range(len(series) - leads, first - 1, -every):
            parts, _ = self._parts(series, outside, start, linear, suite, leads, TRIAL_MEMBERS, rng)
            # In each season's own spread, or the flood months would decide for all.
            spread = np.maximum(parts[0].std(axis=0), 0.01 * values.std())
            errors.append((np.sort(parts, axis=1) - values[start : start + leads]) / spread)
        return _likely_weights(np.array(errors), every)

    def _trial_suite(self, series: xr.DataArray, first: int) -> _LatestSuite | None:
        """A smaller suite from the steps before `first`, unless they are too few for the grid."""
        options: dict[str, Any] = self._suite_options | {"scores": None, "best": TRIAL_SUITE}
        try:
            suite = _LatestSuite(series[:first], self._suite_steps, _by_time(series, self.predictors), **options)
        except InputError:
            return None
        return suite if suite.covers(series) else None

    def _parts(
        self,
        series: xr.DataArray,
        outside: np.ndarray,
        start: int,
        linear: SeasonalLinear,
        suite: _LatestSuite | None,
        reach: int,
        members: int,
        rng: np.random.Generator,
    ) -> tuple[np.ndarray, list[float]]:
        """Each part's members [part, member, lead] from the steps before `start`, and the share that diverged.

        The suite runs for `reach` leads, and the linear model stands in for it after that.
        """
        past = series.values[:start]
        paths, diverged = linear.paths(past, outside[:start], members, rng)
        parts, shares = [season_quantiles(past, self._step, linear.horizon, members), paths], [0, diverged]
        if suite:
            local = suite.forecast(series[:start], horizon=reach, members=members, seed=int(rng.integers(2**63)))
            parts.append(np.hstack([local.values, paths[:, reach:]]))
            shares.append(local.attrs["diverged"])
        return np.array(parts), shares


def _listed(option: Any) -> Any:
    """An axis of the grid may be given as an iterator, and is read more than once."""
    return list(option) if isinstance(option, Iterator) else option


def _small_grid(anomaly: np.ndarray) -> dict[str, list[Any]]:
    """Enough to notice a curved map: successive values, and values far enough apart to differ."""
    longest = min(len(anomaly) // 20, 50)
    delay = next((lag for lag in range(1, longest) if autocorrelation(anomaly, lag) < 0.5), longest)
    delays = [1, delay] if delay > 3 else [1]
    return {
        "dimensions": [2, 3][: len(anomaly) // 10 - 1],
        "delays": delays,
        "alphas": [0.1, 0.3, 1],
        "degrees": [1, 2],
    }


def _likely_weights(errors: np.ndarray, every: int) -> np.ndarray:
    """The posterior mean [lead, part] of the mixtures, from sorted errors [start, part, member, lead].

    For errors with a Laplace distribution, the likelihood of a mixture is its mean error to the power of minus the
    number of cases. Here that error is the fair CRPS, and starts whose outcomes overlap count as one case.
    """
    starts, parts, members, leads = errors.shape
    possible = MIXTURES[:, parts:].sum(axis=1) == 0
    mixed = np.tensordot(MIXTURES[possible, :parts], errors, (1, 1))
    spread_weights = (2 * np.arange(1, members + 1) - members - 1)[:, None] / (members - 1)
    log_crps = np.log(np.maximum((np.abs(mixed) - spread_weights * mixed).mean(axis=(1, 2)), 1e-300))
    lead = np.arange(1, leads + 1)
    nearby = np.exp(-0.5 * ((lead[:, None] - lead) / (0.5 + lead / 4)) ** 2)  # neighbouring leads share their evidence
    cases = starts / np.maximum(lead / every, 1)
    log_posterior = LOG_PRIOR[possible, None] - cases * (log_crps @ (nearby / nearby.sum(axis=0)))
    posterior = np.exp(log_posterior - log_posterior.max(axis=0))
    weights = (posterior / posterior.sum(axis=0)).T @ MIXTURES[possible]
    weights[weights < 0.005] = 0  # a trace of climatology would swamp an exact forecast
    if weights[:, 2].max() < LEAST_WEIGHT:
        weights[:, 2] = 0
    return weights / weights.sum(axis=1, keepdims=True)
