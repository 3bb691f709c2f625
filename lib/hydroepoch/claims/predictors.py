"""Checks of selected predictors and of the forecasts made from them. Most give one finding for each season."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np
import xarray as xr

from hydroepoch.verification.verdicts import Finding, span


def _seasons(result: xr.Dataset) -> Iterator[tuple[str, xr.Dataset]]:
    """Each season's name and result, at the first lead. Where the year is not split, the name is empty."""
    for season in result["season"].values:
        yield "" if season == "all" else str(season), result.sel(season=season).isel(lead=0, missing_dims="ignore")


def _selected(trials: xr.Dataset) -> xr.Dataset:
    return trials.isel(step=trials["selected"].values == 1)


def _trial(trial: xr.Dataset) -> str:
    name, pmi, threshold, p_value = (trial[key].item() for key in ("predictor", "pmi", "threshold", "p_value"))
    test = "" if np.isnan(threshold) else f" against a threshold of {threshold:.3f}, p = {p_value:.3g}"
    return f"{name} ({pmi:.3f} bits{test})"


def what_was_selected(selection: xr.Dataset) -> Iterator[Finding]:
    for season, trials in _seasons(selection):
        kept, count = _selected(trials), trials["searched"].item()
        if kept.sizes["step"]:
            names = ", then ".join(_trial(kept.sel(step=step)) for step in kept["step"])
            yield Finding(True, f"Yes. Selected from {count:,} candidates: {names}.", season)
        else:
            best = _trial(trials.isel(step=0))
            answer = f"No. Nothing was selected from {count:,} candidates: the best, {best}, is within reach of chance."
            yield Finding(False, answer, season)


def uncorrelated_yet_dependent(dependence: xr.Dataset, *, below: float) -> Finding:
    r, bits, threshold = (float(dependence[name]) for name in ("correlation", "pmi", "threshold"))
    return Finding(abs(r) < below and bits > threshold, f"r = {r:.3f}; {bits:.3f} bits, threshold {threshold:.3f}")


def first_predictor(selection: xr.Dataset, *, published: Mapping[str, str]) -> Iterator[Finding]:
    for season, trials in _seasons(selection):
        first = trials.isel(step=0)
        same = first["selected"].item() and first["predictor"].item() == published[season]
        yield Finding(same, _trial(first) + ("" if first["selected"] else ", not selected"), season, published[season])


def thresholds_between(selection: xr.Dataset, *, limits: Sequence[float]) -> Iterator[Finding]:
    """Over all leads, the thresholds of the selected predictors; where there is none, of the first trials."""
    for season in selection["season"].values:
        trials = selection.sel(season=season)
        counted = trials["selected"] == 1 if trials["selected"].any() else trials["step"] == 1
        thresholds = trials["threshold"].where(counted)
        low, high = float(thresholds.min()), float(thresholds.max())
        inside = int(((limits[0] <= thresholds) & (thresholds <= limits[1])).sum())
        obtained = f"{inside} of {int(counted.broadcast_like(thresholds).sum())} in range; {span(low, high)} bits"
        yield Finding(limits[0] <= low and high <= limits[1], obtained, str(season))


def better_fit(
    selection: xr.Dataset, rival: xr.Dataset, *, limits: Sequence[float], margin: float
) -> Iterator[Finding]:
    for (season, trials), (_, others) in zip(_seasons(selection), _seasons(rival), strict=True):
        # R2 never falls as predictors are added, so the largest is that of them all.
        ours, theirs = (_selected(each)["r2"].values for each in (trials, others))
        r2, other = ours.max(initial=0), theirs.max(initial=0)
        passed = limits[0] - margin <= r2 <= limits[1] + margin and r2 > other
        yield Finding(passed, f"R2 {r2:.2f} against {other:.2f}, with {len(ours)} and {len(theirs)} predictors", season)


def sharp_and_on_target(densities: xr.Dataset) -> Finding:
    ours, usual = (densities.sel(forecast=kind) for kind in ("conditional", "climatology"))
    low, high = (ours["quantiles"].sel(quantile=level, drop=True) for level in (0.05, 0.95))
    sharper, inside = ours["sd"] < usual["sd"], (low <= ours["observed"]) & (ours["observed"] <= high)
    both = int((sharper & inside).sum())
    obtained = (
        f"both in {both} of {sharper.size} seasons: sharper in {int(sharper.sum())}, in range in {int(inside.sum())}"
    )
    return Finding(2 * both > sharper.size, obtained)


def _skill(scores: xr.Dataset) -> str:
    skill, low, high = (float(scores[f"skill{end}"]) for end in ("", "_low", "_high"))
    folds = scores["predictors"].values
    return (
        f"CRPS skill {skill:.3f} (90% interval {low:.3f} to {high:.3f}); "
        f"{(folds != '').sum()} of {len(folds)} folds have a predictor"
    )


def little_skill(validation: xr.Dataset, *, below: float) -> Iterator[Finding]:
    for season, scores in _seasons(validation):
        yield Finding(float(scores["skill"]) < below, _skill(scores), season)


def skill_remains(validation: xr.Dataset) -> Iterator[Finding]:
    for season, scores in _seasons(validation):
        yield Finding(float(scores["skill_low"]) > 0, _skill(scores), season)


def survives_search(selection: xr.Dataset) -> Iterator[Finding]:
    for season, trials in _seasons(selection):
        first = trials.isel(step=0)
        yield Finding(bool(first["selected"]), f"{_trial(first)}, best of {trials['searched'].item():,}", season)


def beats_chance(chance: xr.Dataset, *, share: float) -> Iterator[Finding]:
    for season, fits in _seasons(chance):
        r2, shuffled = float(fits["r2"]), fits["shuffled_r2"].values
        obtained = (
            f"R2 {r2:.2f}, above {(r2 > shuffled).sum()} of {len(shuffled)} shuffles (median {np.median(shuffled):.2f})"
        )
        yield Finding((r2 > shuffled).mean() >= share, obtained, season)
