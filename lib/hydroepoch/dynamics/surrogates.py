"""Series that share a record's linear properties and nothing else, and the test of its exponent against them."""

import numpy as np
import xarray as xr
from scipy import fft

from hydroepoch.dynamics.lyapunov import PER_STEP, jacobians, mean_exponents
from hydroepoch.errors import check_count
from hydroepoch.limits import Count
from hydroepoch.numerics.seeds import generator
from hydroepoch.wavelets.bands import band_signal, scales_of


def shuffled(values: np.ndarray, count: int, rng: np.random.Generator) -> np.ndarray:
    return rng.permuted(np.tile(values, (count, 1)), axis=1)


def iaaft(values: np.ndarray, count: int, rng: np.random.Generator, *, iterations: int = 100) -> np.ndarray:
    """Rearrangements of the values that have nearly their Fourier spectrum (Schreiber and Schmitz 1996)."""
    amplitude, ordered = np.abs(fft.rfft(values)), np.sort(values)
    surrogates = shuffled(values, count, rng)
    moving = np.arange(count)
    for _ in range(iterations):
        before, after = surrogates[moving], np.empty((len(moving), len(values)))
        fourier = fft.rfft(before)
        filtered = fft.irfft(fourier * (amplitude / np.maximum(np.abs(fourier), 1e-100)), len(values))
        np.put_along_axis(after, np.argsort(filtered, axis=1), ordered, axis=1)
        surrogates[moving] = after
        moving = moving[(after != before).any(axis=1)]
    return surrogates


def compare_surrogates(
    series: xr.DataArray,
    decomposition: xr.Dataset,
    lyapunov: xr.Dataset,
    *,
    surrogates: Count = 199,
    seed: int | None = None,
) -> xr.Dataset:
    """The signal's leading exponent beside those of surrogates put through the same bands, embedding and fits."""
    check_count("surrogates", surrogates, most=100_000)
    morlet, chosen = scales_of(decomposition)
    dimension, delay, degree, window = (
        int(lyapunov.attrs[key]) for key in ("dimension", "delay", "degree", "global_window")
    )

    def leading(values: np.ndarray) -> float:
        # A record with no band was analysed unfiltered, and so are its surrogates.
        signal = band_signal(morlet, values, chosen) if len(chosen) else values
        return float(mean_exponents(jacobians(signal, dimension, delay, degree=degree), window)[0])

    rng, observed = generator(seed), leading(series.values)
    nulls = {
        null.__name__: [leading(each) for each in null(series.values, surrogates, rng)] for null in (shuffled, iaaft)
    }
    exponents = np.array(list(nulls.values()))
    return xr.Dataset(
        {
            "observed": ((), observed, PER_STEP),
            "exponent": (("null", "surrogate"), exponents, PER_STEP),
            "p_value": ("null", (1 + (exponents >= observed).sum(axis=1)) / (1 + surrogates)),
        },
        coords={"null": list(nulls)},
    )
