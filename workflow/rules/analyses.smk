# One rule for each kind of step in workflow/steps/. Each maps NetCDF files to a NetCDF file.
for kind in STEP_KINDS.values():

    rule:
        name:
            kind["rule"]
        input:
            unpack(task_inputs),
        output:
            result="{task}.nc",
            receipt=RECEIPT,
        log:
            **LOGS,
        wildcard_constraints:
            task=tasks_of(kind["rule"]),
        priority: 1  # before figures, for which nothing else waits
        group:
            short_jobs if kind["minutes"] <= 5 else None
        resources:
            mem_mb=per_attempt(kind["mem_mb"]),
            runtime=per_attempt(kind["minutes"]),
        params:
            task=task_description,
        run:
            run_job(params.task, input, output, log)
