# Wavelets
spectrum:
  rule: transform_record
  function: wavelets.spectrum.wavelet_spectrum
  inputs: {record: record}

decompose:
  rule: decompose_record
  function: wavelets.bands.decompose
  inputs: {record: record}

# Traces
fit:
  rule: fit_model
  function: simulation.generators.fit_model
  passes_on: [simulation.warm.fit_warm, simulation.arma.fit_ar, simulation.arma.fit_arma, simulation.periodic.fit_par]
  inputs: {record: record}

simulate:
  rule: simulate_traces
  function: simulation.generators.simulate_models
  passes_on: [simulation.generators.simulate]
  inputs: {models: [fit*]}
  mem_mb: 800

verify:
  rule: verify_traces
  function: verification.ensembles.verify_generators
  passes_on: [verification.ensembles.verify_traces]
  inputs: {record: record, traces: simulate}
  mem_mb: 1000
  minutes: 10

disaggregate:
  rule: disaggregate_traces
  function: simulation.basins.disaggregate_generators
  inputs: {sites: record, traces: simulate, aggregate: record}
  optional: [apart]
  mem_mb: 1200

subtract:
  rule: subtract_site
  function: simulation.basins.subtract_site
  inputs: {record: record, sites: record}

# Futures
posterior:
  rule: fit_futures
  function: futures.model.fit_futures
  inputs: {record: record}

futures:
  rule: draw_futures
  function: futures.simulation.draw_futures
  passes_on: [futures.simulation.simulate_futures]
  inputs: {model: posterior}
  mem_mb: 1200

supply:
  rule: supply_water
  function: verification.water_supply.supply_from
  passes_on: [verification.water_supply.water_supply]
  inputs: {futures: futures, record: record}
  mem_mb: 800

basin:
  rule: split_basin
  function: verification.basins.split_basin
  inputs: {record: record}
  mem_mb: 1000

split:
  rule: split_sample
  function: verification.split_sample.split_sample
  inputs: {record: record}
  minutes: 10

# Sets of rivers
cycles:
  rule: look_for_cycles
  function: verification.cycles.look_for_cycles
  inputs: {record: record}
  minutes: 10

foresight:
  rule: measure_foresight
  function: verification.foresight.measure_foresight
  passes_on: [dynamics.projection.project]
  inputs: {record: record}
  minutes: 10

contest:
  rule: hold_contest
  function: verification.contest.hold_contest
  inputs: {record: record}
  minutes: 10

pool:
  rule: pool_rivers
  function: verification.pooling.pool_rivers
  inputs: {record: record, results: [split]}
  mem_mb: 1000

# Dynamics
embed:
  rule: embed_series
  function: dynamics.embedding.choose_embedding
  inputs: {series: record}

correlation:
  rule: estimate_dimension
  function: dynamics.correlation_dimension.correlation_dimension
  inputs: {series: record}

lyapunov:
  rule: estimate_lyapunov
  function: dynamics.lyapunov.analyse_exponents
  inputs: {series: record}

epochs:
  rule: find_epochs
  function: dynamics.epochs.find_epochs
  inputs: {lyapunov: lyapunov, decomposition: decompose}

drivers:
  rule: compare_drivers
  function: dynamics.epochs.compare_drivers
  inputs: {epochs: epochs, drivers: []}

sensitivity:
  rule: vary_epochs
  function: dynamics.epochs.vary_epochs
  inputs: {record: record, decomposition: decompose, epochs: epochs}

surrogates:
  rule: compare_surrogates
  function: dynamics.surrogates.compare_surrogates
  inputs: {record: record, decomposition: decompose, lyapunov: lyapunov}
  minutes: 10

# Forecasts
gcv:
  rule: search_grid
  function: local_polynomials.gcv.search_grid
  passes_on: [local_polynomials.gcv.gcv_scores]
  inputs: {record: record}
  mem_mb: 1000
  minutes: 60

forecast:
  rule: issue_forecasts
  function: forecasting.forecasts.issue_forecasts
  passes_on: [forecasting.forecasts.forecast, forecasting.hindcasts.start_positions]
  inputs: {record: record}
  optional: [scores, predictors]
  mem_mb: 1000
  minutes: 60

hindcast:
  rule: run_hindcasts
  function: forecasting.rivals.hindcast_rivals
  inputs: {record: record}
  optional: [decomposition]
  mem_mb: 800
  minutes: 20

score:
  rule: score_hindcasts
  function: verification.scores.score_hindcasts
  inputs: {hindcasts: [hindcast*]}
  mem_mb: 800

volume:
  rule: forecast_volume
  function: verification.season_volume.forecast_volume
  inputs: {record: record}
  optional: [predictors]
  minutes: 20

assess:
  rule: assess_projections
  function: verification.projections.assess_projections
  inputs: {hindcasts: [hindcast*]}
  mem_mb: 800

# Predictors
candidates:
  rule: gather_candidates
  function: predictors.candidates.gather_named
  passes_on: [predictors.candidates.gather_candidates]
  inputs: {record: record, candidates: []}

predictors:
  rule: select_predictors
  function: predictors.lag_search.search_lags
  passes_on: [predictors.selection.select_predictors]
  inputs: {candidates: candidates}
  minutes: 20

periods:
  rule: search_periods
  function: predictors.lag_search.search_periods
  passes_on: [predictors.selection.select_predictors]
  inputs: {candidates: candidates}
  minutes: 20

chance:
  rule: fit_by_chance
  function: predictors.lag_search.fit_by_chance
  inputs: {candidates: candidates}
  minutes: 20

validation:
  rule: validate_predictors
  function: verification.predictors.validate_predictors
  passes_on: [predictors.cross_validation.cross_validate, predictors.selection.select_predictors]
  inputs: {candidates: candidates}
  minutes: 20

densities:
  rule: forecast_densities
  function: predictors.cross_validation.forecast_years
  passes_on: [predictors.selection.select_predictors]
  inputs: {candidates: candidates}
  minutes: 10

dependence:
  rule: measure_dependence
  function: predictors.selection.measure_dependence
  passes_on: [predictors.selection.select_predictors]
  inputs: {record: record}
