"""Apply each claim's check to the results, and write a row for each finding."""

from functools import cache

from hydroepoch.study.job import Job, named_function
from hydroepoch.verification.verdicts import judge, write_claims


def run(job: Job) -> None:
    rows = judge(**job.parameters, function_named=named_function, load=cache(job.load), quick=job.task["quick"])
    write_claims(f"{job.name}.csv", rows)
