# How a run is carried out. The science is in studies/; README.md in this folder explains every key.
studies: []
outdir: null
data_dirs: [data, ../shared/data]
offline: false
strict: false
download_timeout: 30
studies_per_job: 0
left_out: {}
quick: false
quick_limits: {members: 100, draws: 199, surrogates: 19, shuffles: 19, resamples: 199}
