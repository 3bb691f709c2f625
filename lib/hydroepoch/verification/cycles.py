"""Whether one river has a cycle, and whether a cycle of its first half comes back in its second."""

import numpy as np
import xarray as xr

from hydroepoch.limits import Count
from hydroepoch.numerics.seeds import derive_seed, generator
from hydroepoch.series.arrays import as_series, autocorrelation
from hydroepoch.wavelets.significance import power_ratio, red_noise, search_p_values
from hydroepoch.wavelets.transform import Morlet

LEVEL = 0.95


def _found_and_returned(series: xr.DataArray, values: np.ndarray) -> np.ndarray:
    """For records [record, year]: whether the first half has a significant period, and the second has one of those."""
    half = len(series) // 2
    morlet = Morlet.for_series(series[:half])
    first, second = (power_ratio(morlet, part, "red", LEVEL) > 1 for part in (values[:, :half], values[:, -half:]))
    return np.array([first.any(axis=1), (first & second).any(axis=1)], float)


def look_for_cycles(
    record: xr.DataArray, *, draws: Count = 999, surrogates: Count = 199, seed: int | None = None
) -> xr.Dataset:
    """The `period` that stands out most from red noise, and its `p_value`, which allows for the search over periods.

    `found` says whether the papers' test at each period, which does not allow for it, flags a band in the first half,
    and `returned` whether it flags a period of that band in the second. `noise_found` and `noise_returned` are how
    often it does so in `surrogates` of red noise with the record's lag-1 correlation.
    """
    series = as_series(record, least=40, purpose="A search for returning cycles")
    values, morlet = series.values, Morlet.for_series(series)
    p_values = search_p_values(morlet, values, "red", LEVEL, draws=draws, seed=derive_seed(seed, "search"))
    strongest = power_ratio(morlet, values, "red", LEVEL).argmax()
    noise = red_noise(float(autocorrelation(values)), len(values), surrogates, generator(derive_seed(seed, "halves")))
    found, returned = _found_and_returned(series, np.vstack([values, noise]))
    return xr.Dataset(
        {
            "period": ((), morlet.periods[strongest], {"long_name": "strongest period", "units": "year"}),
            "p_value": ((), p_values[strongest], {"long_name": "p-value allowing for the search over all periods"}),
            "found": found[0],
            "returned": returned[0],
            "noise_found": found[1:].mean(),
            "noise_returned": returned[1:].mean(),
        }
    )
