"""Write the report on every study in the results folder."""

from pathlib import Path

from hydroepoch.report.page import render_report
from hydroepoch.storage.files import read_json, write_text
from hydroepoch.study.job import Job


def run(job: Job) -> None:
    studies = [read_json(f"{name}.json") for name in job.task["inputs"]["studies"]]
    write_text(f"{job.name}.html", render_report(studies, Path(), **job.parameters))
