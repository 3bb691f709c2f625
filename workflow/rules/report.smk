rule judge_claims:
    """Compute the verdict on each of a study's claims."""
    input:
        unpack(task_inputs),
    output:
        claims="{task}.csv",
        conclusions="{task}.json",
        receipt=RECEIPT,
    log:
        **LOGS,
    wildcard_constraints:
        task=tasks_of("judge_claims"),
    localrule: True
    resources:
        mem_mb=per_attempt(800),
        runtime=per_attempt(5),
    params:
        task=task_description,
    run:
        run_job(params.task, input, output)


rule summarise_study:
    """Note a finished study's figures, tables and sources."""
    input:
        unpack(task_inputs),
    output:
        summary="{task}.json",
        receipt=RECEIPT,
    log:
        **LOGS,
    wildcard_constraints:
        task=tasks_of("summarise_study"),
    localrule: True
    resources:
        mem_mb=per_attempt(600),
        runtime=per_attempt(5),
    params:
        task=task_description,
    run:
        run_job(params.task, input, output)


rule merge_claims:
    """Join the claims of every study in the results folder."""
    input:
        unpack(task_inputs),
        # Only waited for: Snakemake removes the old file first, which must outlast a study that fails.
        finished=lambda wildcards: ancient(task_inputs({"task": "manifest"})["studies"]),
    output:
        claims=report("{task}.csv", caption="../report/claims.rst", category="Claims", labels={"name": "all claims"}),
        receipt=RECEIPT,
    log:
        **LOGS,
    wildcard_constraints:
        task=tasks_of("merge_claims"),
    localrule: True
    resources:
        mem_mb=per_attempt(600),
        runtime=per_attempt(5),
    params:
        task=task_description,
    run:
        run_job(params.task, input.claims, output)


rule write_report:
    """Write the report on every study in the results folder."""
    input:
        unpack(lambda wildcards: task_inputs({"task": "report/index"})),
    output:
        pages=run_without(frozenset()).tasks["report/index"].outputs,
        receipt=receipt_path("report/index"),
    log:
        log="logs/report/index.log",
        benchmark="benchmarks/report/index.tsv",
    localrule: True
    resources:
        mem_mb=per_attempt(600),
        runtime=per_attempt(5),
    params:
        task=lambda wildcards: task_description({"task": "report/index"}),
    run:
        run_job(params.task, input, output)


rule write_manifest:
    """List every result with its checksum and lineage, as a manifest and as an RO-Crate."""
    input:
        unpack(task_inputs),
    output:
        manifest="manifest.json",
        crate="ro-crate-metadata.json",
        workflow="provenance/Snakefile",
        receipt=receipt_path("manifest"),
    log:
        log="logs/manifest.log",
        benchmark="benchmarks/manifest.tsv",
    localrule: True
    resources:
        mem_mb=600,
        runtime=5,
    params:
        task=task_description,
    run:
        run_job(params.task, input, output)
