rule draw_figure:
    """Draw one figure from result files."""
    input:
        unpack(task_inputs),
    output:
        png=in_report("{task}.png"),
        pdf="{task}.pdf",
        receipt=RECEIPT,
    log:
        **LOGS,
    wildcard_constraints:
        task=tasks_of("draw_figure"),
    group:
        short_jobs
    resources:
        mem_mb=per_attempt(800),
        runtime=per_attempt(5),
    params:
        task=task_description,
    run:
        run_job(params.task, input, output)


rule write_table:
    """Write one table from result files."""
    input:
        unpack(task_inputs),
    output:
        table=in_report("{task}.csv"),
        receipt=RECEIPT,
    log:
        **LOGS,
    wildcard_constraints:
        task=tasks_of("write_table"),
    group:
        short_jobs
    resources:
        mem_mb=per_attempt(1000),
        runtime=per_attempt(5),
    params:
        task=task_description,
    run:
        run_job(params.task, input, output)
