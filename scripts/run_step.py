"""Call the library function of a step, as workflow/steps/ names it, with the step's inputs, options and seed."""

import xarray as xr

from hydroepoch.study.job import Job, call_step


def run(job: Job) -> xr.Dataset:
    return call_step(job.task, job.load)
