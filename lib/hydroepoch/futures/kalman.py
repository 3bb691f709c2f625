"""The Kalman filter of many processes: over a record for its likelihood, and on past its end to draw futures."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from hydroepoch.futures.persistence import MEAN, NOISE, STATES, WAVE, Processes
from hydroepoch.numerics.compiled import kernel

UNKNOWN = 1e5  # the prior variance of the mean, where the process has a variance of one
fast = kernel(fastmath={"contract"}, error_model="numpy")


@dataclass(frozen=True)
class Filtered:
    """What a record says under each process, for each of several transforms of it."""

    log_likelihood: np.ndarray
    """[process, transform], with the mean and the variance integrated out."""
    squares: np.ndarray
    """[process, transform]: the sum of the squared surprises."""
    surprises: np.ndarray
    """[transform, year], under the last process: the errors of one-year forecasts over their SD, or 0 if missing."""
    state: np.ndarray
    """[process, transform, state]: as expected in the first year after the record."""
    after: Processes


def kalman_filter(processes: Processes, values: np.ndarray) -> Filtered:
    """Filter values [year, transform]. A missing year adds nothing to the likelihood, and the state passes over it."""
    known, covariance = np.isfinite(values[:, 0]), processes.covariance.copy()
    covariance[:, MEAN, MEAN] = UNKNOWN
    after, shape = (
        Processes(processes.transition, processes.disturbance, covariance),
        (len(covariance), values.shape[1]),
    )
    process = np.repeat(np.arange(shape[0]), shape[1])
    states, squares, log_variances, last = np.zeros((len(process), STATES)), np.zeros(shape), np.zeros(shape[0]), []
    for years in _blocks(len(values), len(process)):
        series = np.tile(values[years].T, (shape[0], 1))
        sds = _follow(after, known[years], process, states, series, drawing=False)
        squares += np.einsum("ij,ij->i", series, series).reshape(shape)
        log_variances += 2 * np.log(sds[:, known[years]]).sum(axis=1)
        last.append(series[-shape[1] :].copy())
    log_likelihood = -(log_variances[:, None] + (known.sum() - 1) * np.log(squares)) / 2
    return Filtered(log_likelihood, squares, np.hstack(last), states.reshape(*shape, STATES), after)


def run_on(after: Processes, process: np.ndarray, states: np.ndarray, surprises: np.ndarray) -> np.ndarray:
    """Values [member, year] that would give the filter these surprises, from each member's process and state.

    With normal surprises that is a draw from the exact conditional distribution, doubts about the mean and the present
    state included.
    """
    used, process = np.unique(process, return_inverse=True)
    own = Processes(after.transition[used], after.disturbance[used], after.covariance[used])
    states, values = states.copy(), np.empty_like(surprises)
    for years in _blocks(surprises.shape[1], len(used)):
        series = surprises[:, years].copy()
        _follow(own, np.ones(series.shape[1], bool), process, states, series, drawing=True)
        values[:, years] = series
    return values


def _blocks(years: int, width: int) -> Iterator[slice]:
    """Runs of years that are short enough for their gains to take little memory."""
    length = max(20, 2**16 // width)
    return (slice(first, first + length) for first in range(0, years, length))


def _follow(
    processes: Processes,
    known: np.ndarray,
    process: np.ndarray,
    states: np.ndarray,
    series: np.ndarray,
    *,
    drawing: bool,
) -> np.ndarray:
    """Turn each of `series` from values into surprises, or the reverse, and move its state and process on, in place.

    Returns the SD of the surprise [process, year].
    """
    transition = processes.transition
    rows, columns = np.argwhere(transition.any(axis=0)).T.astype(np.uint64, order="C")  # most entries are zero
    sds, gains = np.empty((len(transition), len(known))), np.empty((len(transition), len(known), STATES))
    _move_covariances(transition, rows, columns, processes.disturbance, processes.covariance, known, sds, gains)
    _move_states(transition, sds, gains, process, states, series, drawing)
    return sds


@fast
def _move_covariances(
    transitions: Any, rows: Any, columns: Any, disturbances: Any, covariances: Any, known: Any, sds: Any, gains: Any
) -> None:
    """The half of the filter that needs no values. A gain is how far a surprise of one SD moves each state."""
    half, turned, gain = np.empty((STATES, STATES)), np.empty((STATES, STATES)), np.empty(STATES)
    for p in range(len(transitions)):
        transition, disturbance, covariance = transitions[p], disturbances[p], covariances[p]
        for year in range(len(known)):
            for j in range(STATES):
                gain[j] = covariance[MEAN, j] + covariance[NOISE, j] + covariance[WAVE, j]
            sds[p, year] = np.sqrt(gain[MEAN] + gain[NOISE] + gain[WAVE])
            scale = known[year] / sds[p, year]
            for i in range(STATES):
                gains[p, year, i] = gain[i] * scale
                for j in range(STATES):
                    turned[i, j], half[i, j] = covariance[i, j] - gain[i] * scale**2 * gain[j], 0.0
            # The next covariance is transition @ turned @ transition' + disturbance.
            for entry in range(len(rows)):
                row, column = rows[entry], columns[entry]
                factor = transition[row, column]
                for j in range(STATES):
                    half[row, j] += factor * turned[column, j]
            for i in range(STATES):
                for j in range(STATES):
                    turned[i, j], covariance[i, j] = half[j, i], disturbance[i, j]
            for entry in range(len(rows)):
                row, column = rows[entry], columns[entry]
                factor = transition[row, column]
                for j in range(STATES):
                    covariance[row, j] += factor * turned[column, j]


@fast
def _move_states(transitions: Any, sds: Any, gains: Any, process: Any, states: Any, series: Any, drawing: bool) -> None:
    """The other half, with the few entries of a transition written out."""
    for s in range(len(series)):
        state, transition, sd, gain = states[s], transitions[process[s]], sds[process[s]], gains[process[s]]
        cos, sin = transition[WAVE, WAVE], transition[WAVE, WAVE + 1]
        for year in range(series.shape[1]):
            expected, given = state[MEAN] + state[NOISE] + state[WAVE], series[s, year]
            surprise = given if drawing else 0.0 if np.isnan(given) else (given - expected) / sd[year]
            series[s, year] = expected + sd[year] * surprise if drawing else surprise
            state[MEAN] += gain[year, MEAN] * surprise
            noise = transition[NOISE, NOISE] * (state[NOISE] + gain[year, NOISE] * surprise)
            for slow in range(MEAN + 1, NOISE):
                state[slow] = value = transition[slow, slow] * (state[slow] + gain[year, slow] * surprise)
                noise += value
            x, y = state[WAVE] + gain[year, WAVE] * surprise, state[WAVE + 1] + gain[year, WAVE + 1] * surprise
            state[NOISE], state[WAVE], state[WAVE + 1] = noise, cos * x + sin * y, cos * y - sin * x
