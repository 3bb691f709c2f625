"""Write one table as CSV."""

from hydroepoch.storage.spreadsheets import write_frame
from hydroepoch.study.job import Job, named_function


def run(job: Job) -> None:
    table = named_function(job.parameters["function"])(*job.results("results"), **job.parameters["options"])
    if job.task["quick"]:
        table["run"] = "quick"
    write_frame(table, f"{job.name}.csv")
