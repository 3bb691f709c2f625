"""The linear part of the default forecast: a regression for each lead, with slopes that change with the season.

The predictors are the means of the last few, and the last many, anomalies, so the forecast returns to a level that
wanders. A member adds to the regressions the whole run of errors that followed one past start: a recent one, from the
same time of year, when the river was about as high. That makes it a coherent path, with the skew of its season.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.linalg import eigh

from hydroepoch.local_polynomials.ensembles import MARGIN
from hydroepoch.series.anomalies import Anomalies
from hydroepoch.series.time_axis import Step

WINDOWS = (1, 2, 3, 6, 12, 36, 120, 365)  # steps over which the latest anomalies are averaged
LONGEST_BLOCK = 730  # leads with regressions of their own; a longer forecast goes on from its members
SOFTNESSES = (0.03, 0.3, 1.5)  # in mean flows: below this the transform is straight, and above it a logarithm

# These were settled on every other river of Brazil and the Colorado, in the years before those that are scored.
# The prior SDs of standardised slopes, over the whole year and for one season's departure from that:
FREE, QUICK_SLOPE, SLOW_SLOPE, SEASONAL_PERSISTENCE, SEASONAL_SLOPE = 10, 0.13, 0.03, 0.35, 0.11
SEASON_MONTHS = 0.8  # the SD of the bell that weighs past starts by their time of year
STATE_RANKS = 0.35  # and by the rank of their last anomaly, as a share of all
SLOPE_HALF_LIFE, ERROR_HALF_LIFE = 30, 12  # years, or dozens of steps in a record without seasons
CALM_STEPS, CALM_POWER = 24, 0.4  # errors are scaled by this power of their recent size
FADING = (1 - 1 / CALM_STEPS) ** np.arange(5 * CALM_STEPS) / CALM_STEPS
BLUR = 0.3  # the share of a second run of errors in each member, so that no two are alike


@dataclass(frozen=True)
class Scale:
    """Seasonal anomalies of asinh(flow / softness), which is like a logarithm but takes zeros and negative flows."""

    softness: float
    anomalies: Anomalies

    @classmethod
    def fit(cls, values: np.ndarray, step: Step) -> "Scale":
        """The softness under which the record is likeliest. A series that is often negative stays as it is."""
        shares = SOFTNESSES if (values < 0).mean() < 0.1 else ()
        softnesses = [np.inf, *(share * np.abs(values).mean() for share in shares)]
        scales = [cls(each, Anomalies.by_season(_softened(values, each), step)) for each in softnesses]
        return min(scales, key=lambda scale: scale._misfit(values))

    def _misfit(self, values: np.ndarray) -> float:
        """Minus the log likelihood of a flowing step under AR(1), but for a constant."""
        stretch = np.resize(self.anomalies.sds, len(values)) * np.hypot(values / self.softness, 1)
        flowing = values[1:] != 0
        errors = _surprises(self.of(values))[flowing]
        return np.log(np.mean(errors**2) + 1e-20) / 2 + np.log(stretch[1:][flowing]).mean() if flowing.any() else 0

    def of(self, values: np.ndarray) -> np.ndarray:
        return self.anomalies.of(_softened(values, self.softness))

    def restore(self, anomalies: np.ndarray, first: int) -> np.ndarray:
        softened = self.anomalies.restore(anomalies, first)
        return softened if np.isinf(self.softness) else self.softness * np.sinh(softened / self.softness)


def _softened(values: np.ndarray, softness: float) -> np.ndarray:
    return values if np.isinf(softness) else softness * np.arcsinh(values / softness)


def _surprises(anomaly: np.ndarray) -> np.ndarray:
    """The one-step errors of AR(1)."""
    before, after = anomaly[:-1], anomaly[1:]
    return after - before * (before @ after) / max(before @ before, 1e-20)


def _trailing_means(values: np.ndarray, windows: Sequence[int], ends: np.ndarray) -> np.ndarray:
    """Means [..., end, window] of the values [..., step] before each end, or of as many as there are."""
    sums = np.concatenate([np.zeros((*values.shape[:-1], 1)), values.cumsum(axis=-1)], axis=-1)
    lengths = np.minimum(windows, ends[:, None])
    return (sums[..., ends[:, None]] - sums[..., ends[:, None] - lengths]) / lengths


class _Ridge:
    """Weighted regressions of each lead's outcomes, each shrunk by its own noise: an exact fit is not shrunk at all."""

    def __init__(self, terms: np.ndarray, outcomes: np.ndarray, weights: np.ndarray, prior_sds: np.ndarray) -> None:
        scaled = terms * prior_sds
        strengths, axes = eigh((scaled.T * weights) @ scaled, check_finite=False)
        self._rotated, self._weights = scaled @ axes, weights
        evidence, strengths = (self._rotated.T * weights) @ outcomes, np.maximum(strengths, 0)[:, None]
        total = weights @ outcomes**2
        noise = total / weights.sum()
        for _ in range(3):
            self._gain = 1 / (strengths + noise + 1e-9)
            fitted = self._gain * evidence
            left = total - (fitted * (2 * evidence - strengths * fitted)).sum(axis=0)
            noise = np.maximum(left, 0) / np.maximum(weights.sum() - (strengths * self._gain).sum(axis=0), 1)
        self.slopes = prior_sds[:, None] * (axes @ fitted)

    def leverage(self, rows: np.ndarray | slice = slice(None)) -> np.ndarray:
        """How far each row's own outcome pulled its fit, [row, lead]."""
        return self._weights[rows, None] * (self._rotated[rows] ** 2 @ self._gain)


class SeasonalLinear:
    """Fitted to `values` and `outside` predictors [step, predictor]. It forecasts from their end or any later time."""

    def __init__(
        self, values: np.ndarray, outside: np.ndarray, step: Step, *, horizon: int, scale: Scale | None = None
    ) -> None:
        self.steps, self.horizon, self.year = len(values), horizon, step.in_a_year(len(values))
        self._scale = scale or Scale.fit(values, step)
        self._outside = [Anomalies.by_season(each, step) if np.ptp(each) else Anomalies.none() for each in outside.T]
        self._windows = [each for each in WINDOWS if each <= min(self.steps // 4, 10 * max(self.year, 12))]
        self._dry = (values == 0) if (values == 0).mean() > 0.02 and values.min() == 0 else None
        self.anomaly = self._scale.of(values)

        self._block = min(horizon, max(self.steps // 5, 1), LONGEST_BLOCK)
        self._starts = np.arange(min(12, self.steps // 5), self.steps - self._block + 1)
        terms = self._terms(self.anomaly, outside, self._starts)
        self._units = np.r_[1, np.maximum(terms[:, 1:].std(axis=0), 1e-6)]
        self._past_terms = terms / self._units
        self._outcomes = np.lib.stride_tricks.sliding_window_view(self.anomaly, self._block)[self._starts]
        self._age = (self.steps - self._starts) / max(self.year, 12)
        self._recency = 0.5 ** (self._age / SLOPE_HALF_LIFE)
        self._recency *= self._recency.sum() / (self._recency**2).sum()  # so that they sum to their effective number

        # Days hold little more evidence on the seasons and the decades than their months do.
        self._per_month = max(self.year / 12, 1)
        slow = [each > max(self.year, 12) for each in self._windows[1:]]
        slopes = np.where(slow, SLOW_SLOPE / self._per_month**0.5, QUICK_SLOPE)
        prior_sds = np.r_[FREE, FREE, slopes, np.full(2 * outside.shape[1], QUICK_SLOPE)]
        self._all_year = _Ridge(self._past_terms, self._outcomes, self._recency, prior_sds)
        self._past_calm = self._calm(self.anomaly)[self._starts - 1]
        self._past_ranks = self.anomaly.argsort().argsort()[self._starts - 1] / self.steps
        self._seasons: dict[int, tuple[np.ndarray, np.ndarray, np.ndarray]] = {}

    def one_step_gcv(self, last: int) -> float:
        """The generalised cross-validation score of a plain regression on the same terms, over the `last` starts."""
        terms, outcomes = self._past_terms[-last:], self._outcomes[-last:, 0]
        errors = outcomes - terms @ np.linalg.lstsq(terms, outcomes)[0]
        return float(np.mean(errors**2) / max(1 - terms.shape[1] / len(terms), 0.1) ** 2)

    def paths(
        self, past: np.ndarray, outside: np.ndarray, members: int, rng: np.random.Generator
    ) -> tuple[np.ndarray, float]:
        """Members [member, lead] from the end of `past`, and the share that had to be held near the record's range."""
        anomaly, start = self._scale.of(past), len(past)
        low, high = anomaly.min() - MARGIN * np.ptp(anomaly), anomaly.max() + MARGIN * np.ptp(anomaly)
        terms = self._terms(anomaly, outside, np.array([start]))
        block, dry = self._next_block(terms, start, members, rng, anomaly)
        blocks, dry_blocks, recent = [block], [dry], anomaly[None, -self._windows[-1] :].repeat(members, axis=0)
        for later in range(start + self._block, start + self.horizon, self._block):
            recent = np.hstack([recent, block.clip(low, high)])[:, -self._windows[-1] :]
            own = self._own_terms(recent, np.array([recent.shape[1]]))[:, 0]
            terms = np.pad(own, ((0, 0), (0, 2 * outside.shape[1])))  # by now the predictors are at their means
            block, dry = self._next_block(terms, later, members, rng)
            blocks.append(block)
            dry_blocks.append(dry)
        ahead, dry = (np.hstack(each)[:, : self.horizon] for each in (blocks, dry_blocks))
        values = np.minimum(self._scale.restore(ahead.clip(low, high), start), past.max() + 2 * np.ptp(past))
        if past.min() >= 0:
            values = np.where(dry, 0, np.abs(values))  # clipping would pile members up at zero
        return values, float(((ahead < low) | (ahead > high)).any(axis=1).mean())

    def _own_terms(self, anomaly: np.ndarray, starts: np.ndarray) -> np.ndarray:
        """A constant, the last anomaly, and each window's mean less the next longer one's."""
        means = _trailing_means(anomaly, self._windows, starts)
        return np.concatenate([np.ones_like(means[..., :1]), means[..., :1], -np.diff(means)], axis=-1)

    def _terms(self, anomaly: np.ndarray, outside: np.ndarray, starts: np.ndarray) -> np.ndarray:
        columns = zip(self._outside, outside.T, strict=True)
        others = [_trailing_means(anomalies.of(each), (1, 3), starts) for anomalies, each in columns]
        return np.hstack([self._own_terms(anomaly, starts), *others])

    @staticmethod
    def _calm(anomaly: np.ndarray, *, last_only: bool = False) -> np.ndarray:
        """A factor for the errors after each step: below 1 in a calm spell, and above in a wild one."""
        sizes = np.abs(_surprises(anomaly))
        excess = np.append(0, sizes / max(sizes.mean(), 1e-20) - 1)[-len(FADING) if last_only else 0 :]
        excess = np.convolve(excess, FADING)[: len(excess)]
        return np.maximum(1 + excess, 0.01) ** CALM_POWER

    def _months_from(self, start: int, starts: np.ndarray) -> np.ndarray:
        return 12 * np.abs(((starts - start) / self.year + 0.5) % 1 - 0.5)

    def _season(self, start: int) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """For this time of year: the slopes, the past starts near it, and their errors had they been unseen."""
        if (key := round(start % self.year)) not in self._seasons:
            months = self._months_from(start, self._starts)
            rows = np.flatnonzero(months < 3 * SEASON_MONTHS)
            terms, slopes, leverage = self._past_terms[rows], self._all_year.slopes, self._all_year.leverage(rows)
            errors = self._outcomes[rows] - terms @ slopes
            if self.year > 1:
                weights = self._recency[rows] * np.exp(-0.5 * (months[rows] / SEASON_MONTHS) ** 2) / self._per_month
                prior_sds = np.where(np.arange(terms.shape[1]) == 1, SEASONAL_PERSISTENCE, SEASONAL_SLOPE)
                own = _Ridge(terms, errors, weights, prior_sds)
                slopes, errors = slopes + own.slopes, errors - terms @ own.slopes
                leverage = leverage + own.leverage() * self._per_month
            if len(self._seasons) > 12:
                self._seasons.clear()
            self._seasons[key] = slopes, rows, errors / (1 - np.minimum(leverage, 0.5))
        return self._seasons[key]

    def _next_block(
        self, terms: np.ndarray, start: int, members: int, rng: np.random.Generator, known: np.ndarray | None = None
    ) -> tuple[np.ndarray, np.ndarray]:
        """Anomalies [member, lead] from a start, and which are dry. Only the first block follows `known` anomalies."""
        slopes, rows, errors = self._season(start)
        months = self._months_from(start, self._starts[rows])
        # Whether a river runs dry depends sharply on its month and state, so it borrows from nearer starts of all ages.
        if self._dry is None:
            log_chance = -0.5 * (months / SEASON_MONTHS) ** 2 - np.log(2) * self._age[rows] / ERROR_HALF_LIFE
        else:
            log_chance = np.where(months < months.min() + 0.5, 0, -np.inf)
        if known is not None:
            rank = ((self.anomaly < known[-1]).sum() + (self.anomaly == known[-1]).sum() / 2) / self.steps
            width = STATE_RANKS if self._dry is None else STATE_RANKS / 3
            log_chance = log_chance - 0.5 * ((self._past_ranks[rows] - rank) / width) ** 2
            errors = errors * (self._calm(known, last_only=True)[-1] / self._past_calm[rows, None])
        chance = np.exp(log_chance - log_chance.max())
        chance /= chance.sum()
        evenly = (rng.permutation(members) + rng.random()) / members
        donors = np.minimum(np.searchsorted(chance.cumsum(), evenly), len(rows) - 1)
        bias, sameness = chance @ errors, min(chance @ chance, 1 / 3)
        own = (errors[donors] - bias) * np.sqrt((1 + sameness) / (1 - sameness))  # few starts understate the spread
        other = rng.permutation(own) * rng.choice([-1, 1], (members, 1))
        block = (terms / self._units) @ slopes + bias + np.sqrt(1 - BLUR**2) * own + BLUR * other
        if self._dry is None:
            return block, np.zeros(block.shape, bool)
        return block, self._dry[self._starts[rows[donors], None] + np.arange(self._block)]
