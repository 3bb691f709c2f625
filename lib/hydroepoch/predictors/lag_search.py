"""Predictor searches over the seasons and leads of gathered candidates, and the fit that chance gives them."""

from collections.abc import Sequence
from typing import Annotated, Any

import numpy as np
import xarray as xr

from hydroepoch.errors import InputError, check_count
from hydroepoch.limits import Count, Counts, bounds
from hydroepoch.numerics.seeds import derive_seed, generator
from hydroepoch.predictors.candidates import Design, designs
from hydroepoch.predictors.permutations import block_length, block_orders, p_value
from hydroepoch.predictors.screening import Screen
from hydroepoch.predictors.selection import ATTRS, Rule, chosen_columns, search, warn_of_shared_trend

SMOOTH_DEGREES = 4
R2 = {"long_name": "in-sample R2 of an additive model", "units": "1"}


def additive_r2(y: np.ndarray, predictors: np.ndarray) -> float:
    """The share of variance that a generalised additive model explains, with 4 degrees of freedom for each smooth.

    With a Gaussian family and no penalty the fit is least squares on the cubic splines. Too few values give NaN.
    """
    from statsmodels.gam.smooth_basis import BSplines

    count = predictors.shape[1]
    if not count:
        return 0.0
    if len(y) <= SMOOTH_DEGREES * count + 1:
        return np.nan
    splines = BSplines(predictors, df=[SMOOTH_DEGREES + 1] * count, degree=[3] * count)
    # The splines span a straight line, unless ties put their knot at the end of the range.
    lines = (predictors - predictors.mean(axis=0)) / predictors.std(axis=0)
    basis = np.column_stack([np.ones(len(y)), lines, splines.basis])
    return float(1 - (y - basis @ np.linalg.lstsq(basis, y, rcond=1e-8)[0]).var() / y.var())


def stacked(parts: Sequence[xr.Dataset], dim: str, labels: Any) -> xr.Dataset:
    """Join along a new dimension, padding the shorter parts with NaN, zero or empty text."""
    blanks = {
        name: {"U": "", "O": "", "f": np.nan}.get(each.dtype.kind, 0) for name, each in parts[0].data_vars.items()
    }
    joined = xr.concat(
        parts, dim, data_vars="all", coords="minimal", compat="override", join="outer", fill_value=blanks
    )
    text = {name: joined[name].astype(str) for name, blank in blanks.items() if blank == ""}
    return joined.assign(text).assign_coords({dim: list(labels)})


def _search_once(design: Design, rule: Rule, seed: int | None) -> xr.Dataset:
    trials = search(design.y, design.x, rule, cycle=design.cycle, seed=seed)
    if not trials:
        raise InputError(f"No candidate varies in {design.season!r} at lead {design.lead}. Choose other candidates.")
    for column in chosen_columns(trials):
        warn_of_shared_trend(design.y, design.x[:, column], design.name(column))
    columns = [trial.column for trial in trials]
    sites, lags = zip(*map(design.place, columns), strict=True)
    fits = [additive_r2(design.y, design.x[:, columns[: count + 1]]) for count in range(len(columns))]
    scores = trials[0].scores.reshape(len(design.lags), -1)
    variables: dict[str, Any] = {
        "predictor": ("step", list(map(design.name, columns)), ATTRS["predictor"]),
        "predictor_site": ("step", list(sites)),
        "predictor_lag": ("step", list(lags)),
        "selected": ("step", np.array([trial.accepted for trial in trials], np.int8), {"long_name": "1 if selected"}),
        "r2": ("step", fits, R2),
        "score": (("lag", "site"), scores, {"long_name": "mutual information", "units": "bit"}),
        "searched": ((), scores.size, {"long_name": "number of candidates"}),
    }
    for name in ("pmi", "threshold", "p_value"):
        variables[name] = ("step", [getattr(trial, name) for trial in trials], ATTRS[name])
    if rule.stop != "none":
        variables["permuted"] = (
            "permutation",
            trials[0].permuted,
            {"long_name": "permuted first score", "units": "bit"},
        )
    return xr.Dataset(variables, {"step": np.arange(1, len(trials) + 1), "lag": design.lags})


def search_lags(
    gathered: xr.Dataset,
    *,
    leads: Annotated[Counts, bounds(uniqueItems=True)] = (1,),
    seed: int | None = None,
    **options: Any,
) -> xr.Dataset:
    """Every trial [season, lead, step] of `select_predictors`, with the first step's `score` of each lag and site."""
    rule, seasons = Rule(**options), gathered["season"].values
    by_lead = []
    for lead in leads:
        # One seed serves all leads, so that leads which find the same predictor judge it alike.
        found = [_search_once(each, rule, derive_seed(seed, each.season)) for each in designs(gathered, lead)]
        by_lead.append(stacked(found, "season", seasons))
    result = stacked(by_lead, "lead", leads).transpose("season", "lead", ...).assign_coords(gathered["site"].coords)
    return result.assign_attrs(stop=rule.stop, level=rule.level)


def fit_by_chance(
    gathered: xr.Dataset, *, lead: Count = 1, predictors: Count = 3, shuffles: Count = 39, seed: int | None = None
) -> xr.Dataset:
    """The `r2` of the first few predictors, beside the `shuffled_r2` that the same search finds in permuted targets."""
    check_count("shuffles", shuffles, most=100_000)
    rule, parts = Rule("none", predictors), []
    for design in designs(gathered, lead):
        rng = generator(derive_seed(seed, design.season))
        orders = block_orders(len(design.y), block=block_length(design.y), cycle=design.cycle, orders=shuffles, rng=rng)
        screened = Screen(design.x)
        fits = [
            additive_r2(y, design.x[:, chosen_columns(search(y, design.x, rule, screened=screened, seed=None))])
            for y in (design.y, *design.y[orders])
        ]
        if np.isnan(fits).any():
            raise InputError(f"{len(design.y)} values are too few to fit {predictors} predictors. Ask for fewer.")
        variables = {
            "r2": ((), fits[0], R2),
            "shuffled_r2": ("shuffle", fits[1:], R2),
            "p_value": ((), p_value(fits[0], np.array(fits[1:])), ATTRS["p_value"]),
        }
        parts.append(xr.Dataset(variables))
    return stacked(parts, "season", gathered["season"].values).assign_attrs(lead=lead, predictors=predictors)
