# What `hydroepoch analyze` asks of a record that is fit for every question. cli/river_study.py adds the record and the
# settings that follow from it, and takes out the steps that the record is unfit for, with all that reads them.
analyses:
  planning:
    futures: {inputs: {model: record}, members: 1000}
    supply: {}
  annual:
    posterior: {}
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
    disaggregate: {generators: [default]}
    lyapunov: {inputs: {series: decompose}, windows: [16]}
    surrogates: {surrogates: 199}
    hindcast: {methods: [blind, climatology, ar]}
    score: {resamples: 999}
  ahead:
    forecast: {members: 1000}
    forecast_blind: {members: 200}
    hindcast: {methods: [climatology, ar]}
    score: {inputs: {hindcasts: [forecast_blind, hindcast]}, resamples: 999}
    candidates: {}
    predictors: {max_predictors: 5}
  season:
    volume: {members: 1000}

figures:
  volume:
    make: volumes.outlook
    reads: [season/volume]
    caption: >-
      The season's volume. On the left, each forecast was made from the record before it alone. A skill of 0 is that of
      climatology, and 1 is perfect. What had already flowed is counted in both, so it earns no skill.
  futures:
    make: futures.fan
    reads: [planning/futures, planning/record]
    caption: >-
      Futures year by year, for all sites together. Each has its own mean, spread and persistence, drawn from all that the record leaves
      possible.
  supply:
    make: supply.storage_yield
    reads: [planning/supply]
    caption: >-
      Storage, yield and reliability. A reservoir above a curve never fails in that share of the futures. One that is
      sized on the record alone, the dashed line, allows for no drought worse than those of the past.
  second_half:
    make: futures.second_half
    reads: [annual/split]
    caption: >-
      Each generator was fitted to the first half of the record alone. A bar that misses the dashed line would have
      misled a planner. The storage is that which meets 90% of the first half's mean.
  spectrum:
    make: spectra.record_and_spectrum
    reads: [annual/record, annual/spectrum]
    caption: >-
      The annual record and its wavelet power. The time mean crosses the dashed line somewhere in about four in ten
      records of pure noise, so the answer above allows for that search.
  scorecard:
    make: ensembles.scorecard
    reads: [annual/verify]
    with: &generators {generators: [ar, knn, index_sequential, plain, default]}
    caption: >-
      Five generators against the years that they were fitted to, which proves little. "Default" is enhanced WARM. Boxes
      are the quartiles, and whiskers the 5th and
      95th percentiles. Droughts are runs below the mean. Index-sequential traces are the record itself begun in
      another year, so they match it closely and hold nothing new.
  surrogates:
    make: predictability.surrogates
    reads: [annual/surrogates]
    caption: The leading Lyapunov exponent, beside those of rearranged records that were treated in the same way.
  forecast:
    make: forecasts.outlook
    reads: [ahead/forecast, ahead/record]
    caption: The forecast from the end of the record, with the weight of each part. The next figure says how far to trust it.
  forecast_skill:
    make: projections.skill_by_lead
    reads: [ahead/score]
    with: {methods: [default], references: [climatology, ar]}
    caption: Skill of blind forecasts from the second half of the record. Above zero is better than the reference.
  projection_skill:
    make: projections.skill_by_lead
    reads: [annual/score]
    with: {methods: [blind], references: [climatology, ar]}
    caption: The same for projections of annual values from analogues.
  predictors:
    make: predictors.selection
    reads: [ahead/predictors]
    caption: Each candidate's mutual information with the record by lag, and the steps of the search.

tables:
  volume:
    make: volumes.outlook
    reads: [season/volume]
    caption: The forecast of the season's volume. Below, near and above normal each hold a third of the record's seasons.
  futures:
    make: generators.members
    reads: [planning/futures]
    caption: Futures in the record's units, one a column. These are the traces to plan with.
  supply_summary:
    make: supply.summary
    reads: [planning/supply]
    caption: Your reservoir in the futures, beside what the record alone would have said. It starts full.
  supply:
    make: supply.by_member
    reads: [planning/supply]
    caption: The same for each future.
  learned:
    make: futures.learned
    reads: [annual/posterior]
    caption: What the futures learned from the record. A Hurst coefficient of 0.5 means no memory over decades.
  ranking:
    make: futures.ranking
    reads: [annual/split]
    caption: >-
      The generators on the second half. A score is the error over that of years drawn at random, so lower is better.
      Where the interval reaches zero, this record cannot tell the generator from the best.
  scorecard:
    make: generators.scorecard
    reads: [annual/verify]
    with: *generators
    caption: Median and 5-95% range of each statistic, and each generator's errors.
  traces:
    make: generators.members
    reads: [annual/simulate]
    with: {generator: default}
    caption: Replicas of the record's own years from enhanced WARM, one a column. They are too alike to plan with.
  forecast:
    make: generators.members
    reads: [ahead/forecast, ahead/record]
    caption: The forecast from the end of the record, one member a column.

claims:
  volume:
    claim: Can the season's volume be forecast better than by climatology?
    stress: true
    rule: blind forecasts from the same date in past years have a CRPS skill with a 90% interval above 0
    check: answers.season_volume
    reads: [volume]
    cases:
      Season: {analysis: season, shown_in: [volume]}
  supply:
    claim: Will the supply hold?
    stress: true
    rule: the demand is met in every step of at least 90% of the futures
    check: answers.supply_holds
    reads: [supply]
    cases:
      Reservoir: {analysis: planning, shown_in: [supply, supply_summary]}
  cycles:
    claim: Does it have real cycles?
    stress: true
    rule: a band's Monte Carlo p-value, which allows for the search over all scales, is under 0.05
    check: answers.cycles
    reads: [decompose]
    cases:
      Annual: {analysis: annual, shown_in: [spectrum]}
  chaos:
    claim: Do its dynamics differ from filtered noise?
    stress: true
    rule: a positive leading exponent above 95% of both shuffled and IAAFT surrogates
    check: answers.chaos
    reads: [surrogates]
    cases:
      Annual: {analysis: annual, shown_in: [surrogates]}
  traces:
    claim: Which generator does best on years that it has not seen?
    stress: true
    rule: the least split-sample score; it holds if its lead over every other has a 90% interval above 0
    check: answers.best_on_later_years
    reads: [split]
    cases:
      Annual: {analysis: annual, shown_in: [second_half, ranking]}
  skill:
    claim: Do blind forecasts beat climatology and AR?
    stress: true
    rule: CRPS skill with a block-bootstrap 90% interval above 0
    check: answers.skill
    reads: [score]
    with: {references: [climatology, ar]}
    cases:
      Default forecast: {analysis: ahead, with: {method: default}, shown_in: [forecast_skill]}
      Analogues: {analysis: annual, with: {method: blind}, shown_in: [projection_skill]}
  predictors:
    claim: Do earlier values of the candidates help to predict it?
    stress: true
    rule: the best candidate beats the 95th percentile of the permuted maximum
    check: predictors.what_was_selected
    reads: [predictors]
    cases:
      Record: {analysis: ahead, shown_in: [predictors]}

# The steps that answer each question, under the name of its claim if it has one.
questions:
  cycles: [annual/spectrum, annual/decompose]
  volume: [season/volume]
  supply: [planning/supply]
  futures: [planning/futures, annual/posterior]
  traces: [annual/split]
  replicas: [annual/fit_*, annual/simulate, annual/verify, annual/disaggregate]
  chaos: [annual/lyapunov, annual/surrogates]
  projection: [annual/hindcast, annual/score]
  skill: [ahead/forecast*, ahead/hindcast, ahead/score]
  predictors: [ahead/candidates, ahead/predictors]

# What is written above these entries of the user's file.
comments:
  seed: Every random step takes its own seed from this one.
  sources: Copies of your files, beside this one.
  records: How the file is read, and made into the series that are analysed.
  analyses: Each step writes the NetCDF file of its name. config/README.md lists the steps and their options.
  analyses.planning.futures: "For a changed climate, add `change: {mean: 0.9, sd: 1.1}`."
  analyses.annual.posterior: What the annual record says of its mean, its persistence and any cycle.
  analyses.annual.split: Each generator, fitted to the first half of the record and scored on the second.
  analyses.annual.spectrum: Red noise, because persistence alone would pass for a long cycle against white.
  analyses.annual.fit_default: Generators of replicas of the record's own years. `simulate` draws from every one.
  analyses.annual.simulate: "For traces longer than the record, add `length: 500`."
  analyses.annual.lyapunov: How fast neighbouring states part, and how fast they do in rearranged records.
  analyses.annual.hindcast: Projections from past years, each made from the years before it alone.
  analyses.ahead.forecast: The forecast from the end of the record.
  analyses.ahead.forecast_blind: The same from past starts. If you change those, change them in `hindcast` too.
  analyses.season.volume: "To use snow or an index, read it as a record and add `inputs: {predictors: [records/NAME]}`."
  claims: The questions that the report answers.
