"""Every kind of generator by name: fitting it, and drawing synthetic traces from the fitted model."""

import inspect
from collections.abc import Callable, Sequence
from typing import Any, Literal, TypeAlias

import numpy as np
import xarray as xr

from hydroepoch.errors import InputError
from hydroepoch.limits import Count, Month, Names, check_ensemble
from hydroepoch.numerics.seeds import derive_seed, generator
from hydroepoch.records.calendars import select_season
from hydroepoch.series.time_axis import continued, is_dated
from hydroepoch.simulation.arma import fit_ar, fit_arma, simulate_linear
from hydroepoch.simulation.periodic import fit_par, simulate_par
from hydroepoch.simulation.resampling import fit_index_sequential, fit_knn, simulate_index_sequential, simulate_knn
from hydroepoch.simulation.warm import fit_warm, simulate_warm
from hydroepoch.storage.netcdf import with_own_time

Model: TypeAlias = Literal["warm", "ar", "arma", "par", "knn", "index_sequential"]
GENERATORS: dict[str, tuple[Callable[..., xr.Dataset], Callable[..., np.ndarray]]] = {
    "warm": (fit_warm, simulate_warm),
    "ar": (fit_ar, simulate_linear),
    "arma": (fit_arma, simulate_linear),
    "par": (fit_par, simulate_par),
    "knn": (fit_knn, simulate_knn),
    "index_sequential": (fit_index_sequential, simulate_index_sequential),
}


def fit_model(series: xr.DataArray, *, model: Model, **options: Any) -> xr.Dataset:
    fit, _ = GENERATORS[model]
    if unsuited := options.keys() - inspect.signature(fit).parameters.keys():
        raise InputError(f"{fit.__name__} has no option {min(unsuited)!r}. Remove it from the step.")
    return fit(series, **options)


def simulate(
    model: xr.Dataset, *, members: Count = 1000, length: Count | None = None, seed: int | None = None
) -> xr.DataArray:
    """Traces [member, time] from a fitted model, as long as its record unless `length` says otherwise.

    The time axis starts where the record's does. Traces are not conditioned on the record's last values; for that,
    see `simulate_futures`.
    """
    if isinstance(model, xr.Dataset) and model.attrs.get("model") == "futures":
        raise InputError("simulate gives replicas of a record's own years. Give this model to simulate_futures.")
    if not isinstance(model, xr.Dataset) or model.attrs.get("model") not in GENERATORS:
        raise InputError("simulate needs a fitted model, such as fit_warm or fit_ar returns.")
    model = with_own_time(model)
    record = model["record"]
    length = len(record) if length is None else length
    check_ensemble(members, length)
    _, draw = GENERATORS[model.attrs["model"]]
    traces = draw(model, length, members, generator(seed))
    time = xr.Variable("time", continued(record["time"].values, length), record["time"].attrs)
    coords = {"member": np.arange(members), "time": time}
    return xr.DataArray(traces.T, coords, ("member", "time"), "traces", dict(record.attrs))


def simulate_models(
    models: Sequence[tuple[str, xr.Dataset]],
    *,
    season: Month | None = None,
    generators: Names | None = None,
    seed: int | None = None,
    **options: Any,
) -> xr.Dataset:
    """Traces [generator, member, time] from named models, where `fit_ar` gives the generator 'ar'.

    `season` keeps one month's steps of the seasonal models, so that they can stand beside annual models of that season.
    `generators` keeps only those of the models that it names.
    """
    ensembles = {}
    for step, model in models:
        name = step.split("_", 1)[-1]
        if generators and name not in generators:
            continue
        traces = simulate(model, seed=derive_seed(seed, name), **options)
        if season and is_dated(traces["time"].values):
            traces = select_season(traces, month=season)
        ensembles[name] = traces.astype("float32")
    if not ensembles:
        raise InputError(
            f"No model is named in generators, {generators}. The steps are {[step for step, _ in models]}."
        )
    joined = xr.concat(list(ensembles.values()), "generator", join="exact")
    return joined.assign_coords(generator=list(ensembles)).to_dataset()
