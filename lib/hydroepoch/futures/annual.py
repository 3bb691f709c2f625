"""Annual futures from a fitted model."""

from typing import Any

import numpy as np
import xarray as xr

from hydroepoch.futures.change import Change, changed, check_change
from hydroepoch.futures.kalman import run_on
from hydroepoch.futures.model import draw_parameters, fit_futures, long_run_values, transforms_of
from hydroepoch.futures.persistence import Processes
from hydroepoch.limits import Count, check_ensemble
from hydroepoch.numerics.seeds import generator
from hydroepoch.series.arrays import SeriesLike
from hydroepoch.series.time_axis import continued
from hydroepoch.storage.netcdf import with_own_time


def simulate_futures(
    record: SeriesLike | xr.Dataset,
    *,
    years: Count = 50,
    members: Count = 1000,
    change: Change | None = None,
    seed: int | None = None,
) -> xr.DataArray:
    """Possible futures [member, time] of an annual record, in its units and labelled with the years after its last.

    Each member has its own mean, spread and persistence, drawn from all that the record leaves possible, and goes on
    from the record's last years. A cycle is kept, in phase, only if it is more likely than not. So the futures range
    more widely than the record does, as later years have been found to. `record` may be what `fit_futures` returned.

    `change`, such as {"mean": 0.9, "sd": 1.1}, moves the mean and the standard deviation gradually to these multiples
    by the last year. With the same seed, each member is then the changed twin of one without it.
    """
    check_ensemble(members, years, steps_name="years")
    if change is not None:
        check_change(change)
    is_model = isinstance(record, xr.Dataset) and record.attrs.get("model") == "futures"
    model = with_own_time(record) if isinstance(record, xr.Dataset) and is_model else fit_futures(record)
    futures = _draw(model, years, members, generator(seed))
    if change:
        futures = changed(futures, change, long_run_values(model), signed=bool(model.attrs["signed"]))
    past = model["time"]
    time = xr.Variable("time", continued(past.values, years, first=len(past)), past.attrs)
    coords = {"member": np.arange(members), "time": time}
    noted = {"change": ", ".join(f"{name} times {factor:g}" for name, factor in change.items())} if change else {}
    return xr.DataArray(futures.T, coords, ("member", "time"), "futures", model["record"].attrs | noted)


def draw_futures(model: xr.Dataset, *, seed: int | None = None, **options: Any) -> xr.Dataset:
    """The futures of a fitted model as a result, in single precision as all traces are."""
    return simulate_futures(model, seed=seed, **options).astype("float32").to_dataset()


def _draw(model: xr.Dataset, years: int, members: int, rng: np.random.Generator) -> np.ndarray:
    """Values [year, member]."""
    process, transform, sd = draw_parameters(model, members, rng)
    after = Processes(*(model[name].values for name in ("transition", "disturbance", "covariance")))
    surprises = sd[:, None] * rng.standard_normal((years, members)).T
    normal = run_on(after, process, model["next_state"].values[process, transform], surprises)
    return transforms_of(model)[transform].restore(normal.T)
