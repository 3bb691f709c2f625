checkpoint fetch_sources:
    """Download the sources that are not here. A failure is noted, so that the rest of the run can go on."""
    output:
        failures=DOWNLOADS,
    log:
        "logs/fetch_sources.log",
    benchmark:
        "benchmarks/fetch_sources.tsv"
    localrule: True
    resources:
        mem_mb=200,
        runtime=30,
    params:
        sources={name: dataclasses.asdict(PLAN.configuration.files[name]) for name in TO_DOWNLOAD},
        cache=str(PLAN.settings.folders[-1]),
        timeout=PLAN.settings.values["download_timeout"],
        # Never the same twice, so that every run tries a missing source again.
        attempt=time.time(),
    script:
        "../../scripts/fetch_sources.py"


rule build_record:
    """Read, generate or derive a record."""
    input:
        unpack(task_inputs),
    output:
        record="{task}.nc",
        receipt=RECEIPT,
    log:
        **LOGS,
    wildcard_constraints:
        task=tasks_of("build_record"),
    group:
        short_jobs
    resources:
        mem_mb=per_attempt(1000),
        runtime=per_attempt(5),
    params:
        task=task_description,
    run:
        run_job(params.task, input, output)
