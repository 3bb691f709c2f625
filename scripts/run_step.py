"""Call the library function of a step, as workflow/steps/ names it, with the step's inputs, options and seed."""

import xarray as xr

from hydroepoch.study.job import Job, named_function


def run(job: Job) -> xr.Dataset:
    function = named_function(job.task["function"])
    seed = {} if job.task["seed"] is None else {"seed": job.task["seed"]}
    return function(**job.arguments(function), **job.parameters, **seed)
