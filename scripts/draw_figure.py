"""Draw one figure, as PNG and PDF, with its provenance inside."""

from hydroepoch.plots.style import house_style, save_figure
from hydroepoch.study.job import Job, named_function


def run(job: Job) -> None:
    results = job.results("results")
    with house_style():
        figure = named_function(job.parameters["function"])(*results, **job.parameters["options"])
        save_figure(figure, job.name, provenance=job.provenance)
