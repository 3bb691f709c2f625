"""The simple forecasts that a method has to beat. Each is made from the past alone, and knows the seasons."""

import numpy as np
import xarray as xr

from hydroepoch.numerics.seeds import generator
from hydroepoch.series.anomalies import Anomalies, seasons_of
from hydroepoch.series.arrays import ensemble_from
from hydroepoch.simulation.autoregression import Autoregression, default_max_order


def _anomalies(past: xr.DataArray) -> Anomalies:
    """Departures from the mean, or standardised ones by season: a flood month's spread would swamp a dry month's."""
    return Anomalies.fit(past) if seasons_of(past) > 1 else Anomalies(1, past.values.mean(keepdims=True), np.ones(1))


def _even_sample(values: np.ndarray, members: int) -> np.ndarray:
    """Evenly spaced order statistics, which stand for the values without sampling noise."""
    return np.sort(values)[((np.arange(members) + 0.5) * len(values) / members).astype(int)]


def climatology(past: xr.DataArray, *, horizon: int, members: int = 500) -> xr.DataArray:
    """All past values of the season that is forecast."""
    values, seasons = past.values, seasons_of(past)
    by_season = np.column_stack([_even_sample(values[season::seasons], members) for season in range(seasons)])
    return ensemble_from(past, by_season[:, (len(values) + np.arange(horizon)) % seasons])


def persistence(past: xr.DataArray, *, horizon: int, members: int = 500) -> xr.DataArray:
    """The last anomaly, spread by the errors that this forecast has made before at each lead."""
    anomalies = _anomalies(past)
    anomaly = anomalies.of(past.values)
    lags = np.minimum(np.arange(1, horizon + 1), len(anomaly) // 2)
    errors = np.column_stack([_even_sample(anomaly[lag:] - anomaly[:-lag], members) for lag in lags])
    return ensemble_from(past, anomalies.restore(anomaly[-1] + errors, len(past)))


def autoregressive(
    past: xr.DataArray, *, horizon: int, members: int = 500, max_order: int | None = None, seed: int | None = None
) -> xr.DataArray:
    """The AR model of least AIC, run on from the last anomalies.

    Innovations come in opposite pairs, so with an even number of members the median is the model's point forecast.
    """
    anomalies = _anomalies(past)
    anomaly = anomalies.of(past.values)
    process = Autoregression.fit(anomaly, default_max_order(len(anomaly)) if max_order is None else max_order)
    weights, order = process.coefficients[::-1], len(process.partial)
    noise = process.innovation_sd * generator(seed).standard_normal((horizon, (members + 1) // 2))
    paths = np.vstack(
        [np.repeat(anomaly[len(anomaly) - order :, None], members, 1), np.hstack([noise, -noise])[:, :members]]
    )
    for lead in range(horizon):
        paths[order + lead] += weights @ paths[lead : order + lead]
    return ensemble_from(past, anomalies.restore(paths[order:].T, len(past)), ar_order=order)
