# Every method that one series allows, on data that statsmodels installs. A good file to copy.
name: example
title: Example, the Nile and El Nino
summary: >-
  The methods of the papers with their default settings, on a century of Nile flows and 61 years of sea temperatures
  off Peru. The Nile's mean dropped near 1898, which shows as power at the longest periods.
seed: 1871

headline:
  - say: Every method with its default settings, on two records that come with the software. Blind forecasts beat their simple rivals in {tally of skill} comparisons.
    when: [count of skill > 0]

analyses:
  nile:
    record: nile
    posterior: {}
    futures: {years: 50, members: 1000}
    split: {members: 500}
    spectrum: {background: red}
    decompose: {background: red, draws: 999}
    fit_default: {model: warm}
    fit_plain: {model: warm, envelope: none, correction: none, transform: none}
    fit_ar: {model: ar}
    fit_knn: {model: knn}
    fit_index_sequential: {model: index_sequential}
    simulate: {members: 1000}
    verify: {}
    lyapunov: {inputs: {series: decompose}, dimension: 3, delay: 2, windows: [16]}
    surrogates: {surrogates: 199}
    hindcast: {methods: [blind, climatology, ar], first: 1921, horizon: 10}
    score: {resamples: 999}

  el_nino:
    record: el_nino
    spectrum: {background: red}
    decompose: {background: red, draws: 999}
    fit_par: {model: par}
    fit_default: {model: warm}
    simulate: {members: 1000}
    verify: {}
    forecast: {horizon: 12, members: 1000}
    forecast_blind: {<<: &starts {first: 1981-01, every: 5, horizon: 12, quick: {every: 19}}, renew: 120, members: 200}
    hindcast: {<<: *starts, methods: [climatology, persistence, ar]}
    score: {inputs: {hindcasts: [forecast_blind, hindcast]}, resamples: 999}
    candidates: {inputs: {candidates: [record]}, names: [Nino 1+2], max_lag: 6}
    predictors: {max_predictors: 3, quick: {permutations: 39}}

figures:
  nile_futures:
    title: Futures of the Nile
    make: futures.fan
    reads: [nile/futures, nile/posterior]
    caption: Each future goes on from the record's last years, with its own mean, spread and persistence.
  nile_second_half:
    title: The Nile's second half
    make: futures.second_half
    reads: [nile/split]
    caption: Generators fitted to the first half of the record, against the second.
  nile_spectrum:
    title: The Nile's spectrum
    make: spectra.record_and_spectrum
    reads: [nile/record, nile/spectrum]
    caption: The Nile's annual flow and its wavelet power, tested against red noise.
  nile_scorecard:
    title: Five generators on the years that they were fitted to
    make: ensembles.scorecard
    reads: [nile/verify]
    with: {generators: [ar, knn, index_sequential, plain, default]}
    caption: >-
      Five generators against the record; "default" is enhanced WARM. Boxes are the quartiles, and whiskers the 5th and
      95th percentiles.
  nile_surrogates:
    title: The Nile's leading exponent
    make: predictability.surrogates
    reads: [nile/surrogates]
    with: {step: year}
    caption: The Nile's leading Lyapunov exponent, beside those of rearranged records that were treated in the same way.
  nile_skill:
    title: Skill of projections of the Nile
    make: projections.skill_by_lead
    reads: [nile/score]
    with: {methods: [blind], references: [climatology, ar], step: year}
    caption: Skill of blind analogue projections of the Nile from each year after 1920. Above zero beats the reference.
  el_nino_spectrum:
    title: The spectrum of the sea temperature
    make: spectra.record_and_spectrum
    reads: [el_nino/record, el_nino/spectrum]
    caption: Monthly sea temperatures off Peru and their wavelet power, tested against red noise.
  el_nino_traces:
    title: Traces of the sea temperature
    make: ensembles.distribution_and_spectrum
    reads: [el_nino/verify]
    with: {generators: [par, default]}
    caption: Monthly traces from a periodic autoregression and from enhanced WARM, against the record.
  el_nino_forecast:
    title: A forecast of the sea temperature
    make: forecasts.outlook
    reads: [el_nino/forecast, el_nino/record]
    caption: The forecast for the year after the record ends.
  el_nino_skill:
    title: Skill of forecasts of the sea temperature
    make: projections.skill_by_lead
    reads: [el_nino/score]
    with: {methods: [default], references: [climatology, persistence, ar], step: month}
    caption: Skill of blind forecasts from 1981 on.
  el_nino_predictors:
    title: The search among earlier months
    make: predictors.selection
    reads: [el_nino/predictors]
    caption: Which of its own earlier months help to predict the sea temperature.

tables:
  nile_traces:
    title: Traces of the Nile
    make: generators.members
    reads: [nile/simulate]
    with: {generator: default}
    caption: Traces of the Nile from enhanced WARM, in 1e8 cubic metres a year, one a column.

claims:
  cycles:
    claim: Do the records have real cycles?
    stress: true
    rule: a band's Monte Carlo p-value, which allows for the search over all scales, is under 0.05
    check: answers.cycles
    reads: [decompose]
    cases:
      Nile: {analysis: nile, shown_in: [nile_spectrum]}
      El Nino: {analysis: el_nino, shown_in: [el_nino_spectrum]}
  chaos:
    claim: Do the Nile's dynamics differ from filtered noise?
    stress: true
    rule: a positive leading exponent above 95% of both shuffled and IAAFT surrogates
    check: answers.chaos
    reads: [surrogates]
    shown_in: [nile_surrogates]
    cases: {Nile: nile}
  traces:
    claim: Which generator best matches the years that it was fitted to?
    stress: true
    rule: the most statistics in range, then the least spectral error; it holds if all are in range
    check: answers.best_generator
    reads: [verify]
    shown_in: [nile_scorecard]
    cases: {Nile: nile}
  later_years:
    claim: Which generator does best on years that it has not seen?
    stress: true
    rule: the least split-sample score; it holds if its lead over every other has a 90% interval above 0
    check: answers.best_on_later_years
    reads: [split]
    shown_in: [nile_second_half]
    cases: {Nile: nile}
  skill:
    claim: Do blind forecasts beat climatology and AR?
    stress: true
    rule: CRPS skill with a block-bootstrap 90% interval above 0
    check: answers.skill
    reads: [score]
    with: {references: [climatology, ar]}
    cases:
      Nile by analogues: {analysis: nile, with: {method: blind}, shown_in: [nile_skill]}
      El Nino by the default forecast: {analysis: el_nino, with: {method: default}, shown_in: [el_nino_skill]}
  lags:
    claim: Do earlier months help to predict the sea temperature?
    stress: true
    rule: the best candidate beats the 95th percentile of the permuted maximum
    check: predictors.what_was_selected
    reads: [predictors]
    shown_in: [el_nino_predictors]
    cases: {El Nino: el_nino}
