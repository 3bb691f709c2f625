# How the Snakemake workflow catalogue shows this workflow. config/README.md explains the configuration.
usage:
  mandatory-flags:
    desc: >-
      The rules call the hydroepoch package, so install it beside Snakemake first, from the same commit: `pip install .`
      in a clone. With the flag, jobs share its warm workers and do not each start Snakemake anew.
    flags: --force-use-threads
  software-stack-deployment:
    conda: true # accepted, though no rule has an environment of its own: environment.yml serves them all
    singularity: false
    singularity+conda: false
  report: true
