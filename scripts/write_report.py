"""Write the report on every study in the results folder."""

from pathlib import Path

from hydroepoch.report.site import write_site
from hydroepoch.storage.files import read_json
from hydroepoch.study.job import Job


def run(job: Job) -> None:
    studies = [read_json(f"{name}.json") for name in job.task["inputs"]["studies"]]
    write_site(studies, Path(), **job.parameters)
