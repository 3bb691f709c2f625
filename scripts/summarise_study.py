"""Note what a finished study consists of, so that later runs can report on it without its study file."""

from hydroepoch.storage.files import read_json, write_json
from hydroepoch.study.job import Job, receipt_path, study_config_path


def run(job: Job) -> None:
    warnings = {name: read_json(receipt_path(name))["warnings"] for name in job.parameters["tasks"]}
    raised = {name: messages for name, messages in warnings.items() if messages}
    write_json(f"{job.name}.json", {"format_version": 1, **job.parameters, "warnings": raised})
    study = job.parameters["name"]
    write_json(study_config_path(study), job.context["study_configs"][study])
