# The workflow is in workflow/Snakefile. This file lets `snakemake` find it here too, with its default target.
workflow.include("workflow/Snakefile", overwrite_default_target=True)
