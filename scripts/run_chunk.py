"""Run a step on one chunk of a record's sites."""

import xarray as xr

from hydroepoch.study.chunks import run_chunk
from hydroepoch.study.job import Job


def run(job: Job) -> xr.Dataset:
    return run_chunk(job)
