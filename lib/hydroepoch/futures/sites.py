"""Annual futures at several sites. Each has its own model, and their surprises are tied as past ones were."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
import xarray as xr
from scipy.special import chdtri, ndtr

from hydroepoch.errors import InputError
from hydroepoch.futures.kalman import run_on
from hydroepoch.futures.model import processes_of, transforms_of

FEWEST_SHARED = 10


def _correlation_root(models: Sequence[xr.Dataset], names: Sequence[str]) -> np.ndarray:
    """A matrix that gives independent normal numbers the correlation of the sites' past surprises."""
    years = max(model.sizes["time"] for model in models)
    padded = [
        np.pad(each["surprise"].values, (years - each.sizes["time"], 0), constant_values=np.nan) for each in models
    ]
    correlation = pd.DataFrame(np.transpose(padded)).corr(min_periods=FEWEST_SHARED).to_numpy()
    if len(apart := np.argwhere(np.isnan(correlation))):
        first, second = (names[each] for each in apart[0])
        raise InputError(
            f"{first!r} and {second!r} share fewer than {FEWEST_SHARED} years, too few to tell how they move "
            "together. Leave one out."
        )
    # Pairs that share different years may disagree, and sites may outnumber the years, so some variances are cut to 0.
    variances, axes = np.linalg.eigh(correlation)
    root = axes * np.sqrt(np.where(variances > 1e-10, variances, 0)) @ axes.T
    return root / np.linalg.norm(root, axis=1, keepdims=True)


def draw_together(
    models: Sequence[xr.Dataset], names: Sequence[str], years: int, members: int, rng: np.random.Generator
) -> np.ndarray:
    """Values [member, year, site]. A site's wet and dry decades come from its surprises, so those are shared too."""
    root = _correlation_root(models, names)
    values = rng.standard_normal((members, years, len(models))) @ root.T
    for_variance, for_drift = rng.standard_normal((2, members, len(models))) @ root.T
    # A member that draws strong persistence or skew at one site draws it at all, as far as each record allows.
    for_process, for_transform = rng.random((2, members))
    for site, model in enumerate(models):
        weight = model["weight"].values
        process = np.searchsorted(weight.sum(axis=1).cumsum()[:-1], for_process)
        chances = weight[process].cumsum(axis=1)
        transform = (chances[:, :-1] < for_transform[:, None] * chances[:, -1:]).sum(axis=1)
        squares, drift = model["squares"].values[process, transform], model["drift"].values[process]
        sd = np.sqrt(squares / chdtri(model.attrs["years"] - 1, ndtr(for_variance[:, site])))
        sd *= np.exp(drift * for_drift[:, site] - drift**2)
        states = model["next_state"].values[process, transform]
        normal = run_on(processes_of(model), process, states, sd[:, None] * values[..., site])
        values[..., site] = transforms_of(model)[transform].restore(normal.T).T
    return values
