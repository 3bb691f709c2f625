# One step of each kind on generated data, as cheaply as can be. record.py runs it with the release.
name: stored
title: Results as a release stored them
citation: The test suite
seed: 1

records:
  cycle: {title: A fading cycle, variable: flow, generate: {system: fading_cycle}}
  circle: {title: A noisy circle, variable: value, generate: {system: noisy_circle}}
  map: {title: The Henon map, variable: x, generate: {system: henon, length: 300}}
  # record.py draws this file and adds its entry under `sources`.
  basin: {title: Two sites, variable: flow, source: basin_file, read: {column: all}}
  sites: {title: Two sites by year, variable: flow, from: [basin], operations: [aggregate: {how: sum}]}
  total: {title: Their total, variable: flow, from: [sites], operations: [sum: {}]}

analyses:
  cycle:
    record: cycle
    spectrum: {dj: 0.5}
    decompose: {draws: 19}
    embed: {max_delay: 3, max_dimension: 2}
    lyapunov: {inputs: {series: decompose}, dimension: 2, delay: 1, windows: [4]}
    epochs: {predictable: [10]}
    drivers: {draws: 9, inputs: {drivers: [decompose]}}
    sensitivity: {djs: [0.25], degrees: [1]}
    surrogates: {surrogates: 2}
    hindcast: {methods: [blind, climatology, ar], first: 80, horizon: 3, every: 2, members: 10}
    assess: {threshold: 15}
    gcv: {before: 80, dimensions: [1, 2], delays: [1], alphas: [0.5, 1], degrees: [1]}
    forecast: {inputs: {scores: gcv}, variant: published, best: 4, first: 80, horizon: 3, every: 2}
    score: {inputs: {hindcasts: [hindcast, forecast]}, resamples: 9}
    candidates: {inputs: {candidates: [record]}, max_lag: 2}
    predictors: {max_predictors: 1, permutations: 19}
    chance: {predictors: 1, shuffles: 3}
    validation: {stop: none, max_predictors: 1, folds: 2, members: 10, resamples: 9}
    densities: {stop: none, max_predictors: 1, years: [95]}
  circle: {record: circle, dependence: {permutations: 19}}
  map: {record: map, correlation: {max_dimension: 2}}
  basin:
    record: total
    fit_default: {model: warm}
    simulate: {members: 4}
    verify: {dj: 0.5}
    disaggregate: {generators: [default], inputs: {sites: records/basin}}
    subtract: {site: east, inputs: {sites: records/sites}}

figures:
  fig01: {make: spectra.record, reads: [cycle/record], caption: The record.}

tables:
  traces: {make: generators.members, reads: [basin/simulate], with: {generator: default}, caption: Traces.}

claims:
  A1:
    claim: The record has a peak near 25 years
    rule: a local maximum within 18 to 33 years
    check: spectra.has_peak
    reads: [spectrum]
    with: {band: [18, 33]}
    cases: {Cycle: cycle}
