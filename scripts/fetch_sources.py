"""Download the sources that are not on this machine, and note why any could not be had."""

import sys
from pathlib import Path

from hydroepoch.records.downloads import download_each
from hydroepoch.storage.files import write_json
from hydroepoch.study.job import logged

snakemake = globals()["snakemake"]


def fetch() -> None:
    failures = download_each(snakemake.params.sources, Path(snakemake.params.cache), timeout=snakemake.params.timeout)
    write_json(snakemake.output.failures, failures)


sys.exit(logged(snakemake.log[0], fetch))
