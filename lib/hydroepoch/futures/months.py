"""Sharing each future year among its months, with no seam between one year and the next.

A year takes the months of an analogue: a recorded year like it at all sites, and like it in the month before. The
analogue is never quite alike, so each month is moved by its regression on those two mismatches. That of the month
before fades as the record's own correlations do.
"""

import numpy as np

from hydroepoch.errors import InputError
from hydroepoch.numerics.neighbours import draw_ranks, neighbour_count

FEWEST_ANALOGUES = 10


class Analogues:
    """The recorded years [year, month, site] that are whole at every site."""

    def __init__(self, months: np.ndarray) -> None:
        annual = months.mean(axis=1)
        self.years = np.flatnonzero(np.isfinite(annual).all(axis=1))
        if len(self.years) < FEWEST_ANALOGUES:
            raise InputError(
                f"{len(self.years)} years are whole at every site, and {FEWEST_ANALOGUES} are needed for the "
                "patterns of the months. Leave out the sites with the most gaps, or fill short ones."
            )
        self.signed = np.nanmin(annual, axis=0) < 0  # such a site is moved by adding, and others by multiplying
        self._floor = 0.01 * np.nanmean(np.abs(months), axis=(0, 1))
        self.months, self.last = months[self.years], months[-1, -1]
        self._spread = self.months.std(axis=0) + 1e-9 * self._floor
        self._usual = np.where(self.signed, 0, self.months.clip(0).mean(axis=0))

        scaled = self._scaled(months)
        before = np.vstack([np.full_like(self.last, np.nan), scaled[:-1, -1]])
        self._usual_before = np.nanmean(before, axis=0)
        before = np.where(np.isnan(before), self._usual_before, before)
        # What a year is chosen by: [year, mismatch, site].
        self._features = np.stack([self._scaled(annual), before], axis=1)[self.years]
        self._unit = np.maximum(self._features.std(axis=0), 1e-9 * np.where(self.signed, self._floor, 1))
        self._slopes = self._regress(scaled[self.years])

    def _scaled(self, values: np.ndarray) -> np.ndarray:
        return np.where(self.signed, values, np.log(values.clip(0) + self._floor))

    def _regress(self, scaled: np.ndarray) -> np.ndarray:
        """Slopes [mismatch, month, site] of the months on the year's mean and on the month before the year."""
        features = ((self._features - self._features.mean(axis=0)) / self._unit).transpose(2, 0, 1)
        responses = (scaled - scaled.mean(axis=0)).transpose(2, 0, 1)
        slopes = (np.linalg.pinv(features, rcond=1e-3) @ responses).transpose(1, 2, 0) / self._unit[:, None]
        return slopes.clip([[[0]], [[-0.5]]], np.where(self.signed, np.inf, np.array([[[3]], [[1.2]]])))

    def share_out(self, annual: np.ndarray, rng: np.random.Generator) -> tuple[np.ndarray, np.ndarray]:
        """Months [member, year, month, site] whose means are `annual`, and the analogue of each [member, year]."""
        members, years, sites = annual.shape
        months, chosen = np.empty((members, years, self.months.shape[1], sites)), np.empty((members, years), int)
        centre = self._features.mean(axis=0)
        known = ((self._features - centre) / self._unit).reshape(len(self.years), -1)
        before = np.tile(np.where(np.isnan(self.last), self._usual_before, self._scaled(self.last)), (members, 1))
        for year in range(years):
            features = np.stack([self._scaled(annual[:, year]), before], axis=1)
            wanted = ((features - centre) / self._unit).reshape(members, -1)
            # Rounded, so that years which are equally near keep their order on every processor.
            nearest = ((known**2).sum(axis=1) - 2 * wanted @ known.T).round(8).argsort(axis=1, kind="stable")
            analogue = nearest[np.arange(members), draw_ranks(neighbour_count(len(known)), members, rng)]
            mismatch = features - self._features[analogue]
            shift = mismatch[:, :1] * self._slopes[0] + mismatch[:, 1:] * self._slopes[1]
            months[:, year] = self._closed(self.months[analogue], shift, annual[:, year])
            chosen[:, year], before = self.years[analogue], self._scaled(months[:, year, -1])
        return months, chosen

    def _closed(self, months: np.ndarray, shift: np.ndarray, annual: np.ndarray) -> np.ndarray:
        """Months [member, month, site] moved by `shift`, and then all a little more so that their mean is `annual`."""
        months = np.where(self.signed, months + shift, months * np.exp(shift.clip(-20, 20)))
        months[(annual == 0)[:, None] & ~self.signed & np.ones_like(months, bool)] = 0
        room = np.where(self.signed, self._spread, months.clip(0))
        room = np.where(room.any(axis=1, keepdims=True), room, self._usual)  # for an analogue that was dry all year
        missing = (annual - months.mean(axis=1))[:, None]
        return months + room * (missing / room.mean(axis=1, keepdims=True))
