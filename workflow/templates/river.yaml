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

headline:
  - {say: "{obtained of futures}", when: [years of futures > 0]}

findings:
  - {title: "What was read, and what was assumed?", claims: [record, assumed]}
  - {title: "What may the coming decades bring?", claims: [futures]}
  - {title: "Will the supply hold?", claims: [supply]}
  - {title: "What about the coming season?", claims: [volume, season]}
  - {title: "How far can this be trusted, going by years that the methods had not seen?", claims: [trust_futures, trust_forecast]}
  - {title: "Does it have real cycles?", claims: [cycles], further: true}
  - {title: "Do its dynamics differ from filtered noise?", claims: [chaos], further: true}
  - {title: "Which generator does best on years that it has not seen?", claims: [traces], further: true}
  - {title: "Do blind forecasts beat climatology and AR?", claims: [skill], further: true}
  - {title: "Do earlier values of the candidates help to predict it?", claims: [predictors], further: true}

figures:
  record:
    make: records.as_read
    reads: [planning/record]
    title: The record
    caption: Days are shown by the month. A wrong unit or a code taken for a flow would show here as a step or a spike.
  futures:
    make: futures.fan
    reads: [planning/futures, planning/record]
    title: The futures, year by year
    caption: >-
      Each future has its own mean, spread and persistence, drawn from all that the record leaves possible. They foretell
      no change of climate, unless you gave one.
  supply:
    make: supply.storage_yield
    reads: [planning/supply]
    title: Storage, yield and reliability
    caption: >-
      A reservoir above a curve never fails in that share of the futures. One that is sized on the record alone, the dashed
      line, allows for no drought worse than those of the past.
  volume:
    make: volumes.outlook
    reads: [season/volume]
    title: The season's volume
    caption: >-
      On the left, each forecast was made from the record before it alone. A skill of 0 is that of climatology, and 1 is
      perfect. What had already flowed is counted in both, so it earns no skill.
  forecast:
    make: forecasts.outlook
    reads: [ahead/forecast, ahead/record]
    title: The forecast from the end of the record
    caption: A blend of climatology, a seasonal linear model and local polynomials, weighted by how each did in the past.
  second_half:
    make: futures.second_half
    reads: [annual/split]
    title: Fitted to the first half, against the second
    caption: >-
      A bar that misses the dashed line would have misled a planner. The storage is that which meets 90% of the first
      half's mean.
  forecast_skill:
    make: projections.skill_by_lead
    reads: [ahead/score]
    with: {methods: [default], references: [climatology, ar]}
    title: Skill of blind forecasts, by lead
    caption: From starts in the second half of the record. Above zero is better than the rival.
  spectrum:
    make: spectra.record_and_spectrum
    reads: [annual/record, annual/spectrum]
    title: The annual record and its wavelet power
    caption: >-
      The time mean crosses the dashed line somewhere in about four in ten records of pure noise, so the answer allows for
      that search.
  surrogates:
    make: predictability.surrogates
    reads: [annual/surrogates]
    with: {step: year}
    title: The leading Lyapunov exponent
    caption: Beside those of rearranged records that were treated in the same way.
  scorecard:
    make: ensembles.scorecard
    reads: [annual/verify]
    with: &generators {generators: [ar, knn, index_sequential, plain, default]}
    title: Five generators on the years that they were fitted to
    caption: >-
      Matching these years proves little. "Default" is enhanced WARM. Boxes are the quartiles, and whiskers the 5th and
      95th percentiles. Droughts are runs below the mean. Index-sequential traces are the record itself begun in another
      year, so they match it closely and hold nothing new.
  projection_skill:
    make: projections.skill_by_lead
    reads: [annual/score]
    with: {methods: [blind], references: [climatology, ar], step: year}
    title: Skill of blind projections of years from analogues
    caption: Above zero is better than the rival.
  predictors:
    make: predictors.selection
    reads: [ahead/predictors]
    title: The search for predictors
    caption: Each candidate's mutual information with the record by lag, and the steps of the search.

tables:
  futures:
    make: generators.members
    reads: [planning/futures]
    title: The futures
    caption: In the record's units, one a column. These are the traces to plan with.
  learned:
    make: futures.learned
    reads: [annual/posterior]
    title: What the futures learned from the record
    caption: A Hurst coefficient of 0.5 means no memory over decades.
  supply_summary:
    make: supply.summary
    reads: [planning/supply]
    title: Your reservoir
    caption: In the futures, beside what the record alone would have said. It starts full.
  supply:
    make: supply.by_member
    reads: [planning/supply]
    title: Your reservoir in each future
    caption: The first row is the record.
  volume:
    make: volumes.outlook
    reads: [season/volume]
    title: The season's volume by exceedance
    caption: Below, near and above normal each hold a third of the record's seasons.
  forecast:
    make: generators.members
    reads: [ahead/forecast, ahead/record]
    title: The forecast
    caption: From the end of the record, one member a column.
  ranking:
    make: futures.ranking
    reads: [annual/split]
    title: The generators on the second half
    caption: >-
      A score is the error over that of years drawn at random, so lower is better. Where the interval reaches zero, this
      record cannot tell the generator from the best.
  scorecard:
    make: generators.scorecard
    reads: [annual/verify]
    with: *generators
    title: The generators on the years that they were fitted to
    caption: Median and 5-95% range of each statistic, and each generator's errors.
  traces:
    make: generators.members
    reads: [annual/simulate]
    with: {generator: default}
    title: Replicas of the record's own years
    caption: From enhanced WARM, one a column. They are too alike to plan with.

claims:
  record:
    claim: Is the record whole?
    stress: true
    rule: nothing is filled or missing
    check: planning.what_was_read
    reads: [record]
    cases:
      Record: {analysis: planning, shown_in: [record]}
  assumed:
    claim: Was it read without assumptions?
    stress: true
    rule: there are none to list
    check: planning.what_was_assumed
    reads: [record]
    cases:
      Record: {analysis: planning}
  futures:
    claim: Is the record long enough to tell of the coming decades?
    stress: true
    rule: it has 30 whole years
    check: planning.coming_decades
    reads: [futures, record]
    cases:
      Futures: {analysis: planning, shown_in: [futures, learned]}
  supply:
    claim: Will the supply hold?
    stress: true
    rule: the demand is met in every step of at least 90% of the futures; from 85% it is borderline
    check: answers.supply_holds
    reads: [supply]
    cases:
      Reservoir: {analysis: planning, shown_in: [supply_summary, supply]}
  volume:
    claim: Can the season's volume be forecast better than by climatology?
    stress: true
    rule: blind forecasts from the same date in past years have a CRPS skill with a 90% interval above 0
    check: answers.season_volume
    reads: [volume]
    cases:
      Season: {analysis: season, shown_in: [volume]}
  season:
    claim: Can the next steps be forecast better than by climatology?
    stress: true
    rule: at those leads, the 90% intervals of the blind CRPS skill lie above 0 on average
    check: planning.coming_season
    reads: [forecast, score, record]
    cases:
      Forecast: {analysis: ahead, shown_in: [forecast]}
  trust_futures:
    claim: Do futures of the first half hold the second?
    stress: true
    rule: their 5-95% ranges hold at least four of five statistics
    check: planning.futures_on_later_years
    reads: [split]
    cases:
      Futures: {analysis: annual, shown_in: [second_half]}
  trust_forecast:
    claim: Do blind forecasts beat climatology?
    stress: true
    rule: CRPS skill over all leads, with a block-bootstrap 90% interval above 0
    check: planning.forecasts_on_later_years
    reads: [score]
    cases:
      Forecast: {analysis: ahead, shown_in: [forecast_skill]}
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
      Annual: {analysis: annual, shown_in: [second_half, scorecard, ranking, traces]}
  skill:
    claim: Do blind forecasts beat climatology and AR?
    stress: true
    rule: CRPS skill with a block-bootstrap 90% interval above 0
    check: answers.skill
    reads: [score]
    with: {references: [climatology, ar]}
    cases:
      Forecast: {analysis: ahead, with: {method: default}, shown_in: [forecast_skill]}
      Analogues: {analysis: annual, with: {method: blind}, shown_in: [projection_skill]}
  predictors:
    claim: Do earlier values of the candidates help to predict it?
    stress: true
    rule: the best candidate beats the 95th percentile of the permuted maximum
    check: predictors.what_was_selected
    reads: [predictors]
    cases:
      Record: {analysis: ahead, shown_in: [predictors]}

# The steps that stand or fall together, as a record is fit for them or not.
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
  headline: What the report's first page says of this study, if there are several.
  findings: The report's questions, in their order, each with the claims that answer it.
  claims: Each check gives one answer.
