name: rivers
title: Hundreds of rivers, blind
summary: >-
  Each paper rests on a few chosen records. This study asks their questions of every river at hand, on years that no
  method had seen. Intervals resample ten regions, each a group of rivers whose years rise and fall together, so the
  second decimal means little. The generated set has no memory and no cycles, and shows what noise earns.
seed: 1
literal: [published]
variants:
  published: {kind: literal, meaning: "the ensemble of Regonda et al., on a grid of 24 combinations"}
  default: {kind: correction, meaning: "our blend of climatology, a seasonal linear model and local polynomials"}

analyses:
  brazil:
    record: brazil
    split: &split {chunks: 2, members: 500, outcomes: 0}
    cycles: &cycles {chunks: 1, draws: 399, surrogates: 199}
    pool: &pool {inputs: {results: [split, cycles]}, resamples: 999}
  observed: {record: paleoflow_observed, split: *split, cycles: *cycles, pool: *pool}
  tree_rings:
    record: paleoflow_tree_rings
    split: *split
    cycles: *cycles
    # The settings of Rajagopalan et al. for Lees Ferry.
    foresight: {chunks: 2, horizon: 20, window: 20, dimension: 3, delay: 2, dj: 0.025, every: 5, quick: {every: 16, dj: 0.25}}
    pool: {<<: *pool, inputs: {results: [split, cycles, foresight]}}
  independent: {record: independent_years, split: *split, cycles: *cycles, pool: *pool}
  brazil_months:
    record: brazil_monthly
    basin: {members: 200}
    # The grid is the published ensemble's. Its longest states span a year, since it has no other way to know the season.
    contest: &contest
      {chunks: 2, horizon: 6, starts: 24, every: 7, members: 200, dimensions: [3, 5], delays: [1, 3], alphas: [0.1, 0.3, 1], degrees: [1, 2],
       quick: {starts: 3, dimensions: [3], delays: [3]}}
    pool: &pool_contest {<<: *pool, inputs: {results: [contest]}}
  colorado_months: {record: colorado_total, basin: {members: 200}, contest: {<<: *contest, chunks: 1}, pool: *pool_contest}
  delaware_months: {record: delaware_monthly, basin: {members: 200}}

figures:
  coverage:
    make: rivers.coverage
    reads: &sets [brazil/pool, observed/pool, tree_rings/pool, independent/pool]
    caption: >-
      Five statistics of each record's second half (mean, SD, driest year, driest five years and storage) against 500
      traces fitted to its first half. A range that can be trusted holds 90% of them. The number of rivers is in brackets.
  ranks:
    make: rivers.rank_histograms
    reads: *sets
    caption: >-
      If the second half were one more member, all bars would be level. Tall outer bars mean that it often fell outside
      the traces.
  cycles:
    make: rivers.cycles
    reads: [brazil/pool, observed/pool, tree_rings/pool]
    caption: >-
      Where cycles were found, against red noise and allowing for the search over periods. A region is named for its most
      typical river. Noise alone would mark one river in twenty, and neighbours often share one chance peak.
  forecasts:
    make: rivers.forecast_skill
    reads: &contests [brazil_months/pool, colorado_months/pool]
    caption: >-
      Blind monthly forecasts from each river's last 24 starts, seven months apart, with 90% intervals. Above zero is
      better than climatology. All rivers of a set share those years, so other years may differ by more than the intervals.

tables:
  forecasts:
    make: rivers.forecasts
    reads: *contests
    caption: >-
      Skill of the monthly forecasts against climatology, and how often their 5-95% range holds a month and the sum of six.
      The default was settled on earlier years, and on none of the held-out rivers.
  scores:
    make: rivers.scores
    reads: *sets
    caption: Coverage and score with their 90% intervals, and the coverage of each statistic.
  held_out:
    make: rivers.parts
    reads: *sets
    with: {generator: futures}
    caption: The futures were settled on every other river, the development part, before the rest were scored.
  months:
    make: rivers.basins
    reads: [brazil_months/basin, colorado_months/basin, delaware_months/basin]
    caption: >-
      The same test on the months of whole basins. WARM is that of the sites' total, shared out as Nowak et al. do. The
      sites of a basin share their droughts, so each basin is little more than one case.
  each_river:
    make: rivers.each_river
    reads: *sets
    caption: Each river's region, strongest period and coverage.
  left_out:
    make: rivers.left_out
    reads: [observed/pool, tree_rings/pool, brazil/pool]
    caption: The columns that were left out of one question or of all, and why.

claims:
  V1:
    claim: Do rivers have cycles?
    stress: true
    rule: the share with a band at 5%, against red noise and allowing for the search, has a 90% interval above 5%
    check: rivers.have_cycles
    reads: [pool]
    shown_in: [cycles]
    cases: &cases
      Brazil: brazil
      PaleoFlow gauges: observed
      Tree rings: tree_rings
      Generated noise: independent
  V2:
    claim: Does a band found in a record's first half come back in its second?
    stress: true
    rule: more often than in red noise, with a 90% interval of the difference above 0; bands are by the papers' test at 95%
    check: rivers.cycles_return
    reads: [pool]
    cases: *cases
  V3:
    claim: Does WARM foretell the second half better than AR(1)?
    stress: true
    rule: its split-sample score is lower, with a 90% interval of the difference below 0
    check: rivers.scores_better
    reads: [pool]
    with: {generator: warm, rival: ar1}
    shown_in: [coverage, scores]
    cases: *cases
  V4:
    claim: Does a generator's 5-95% range hold the second half?
    stress: true
    rule: coverage of 0.85 to 0.96
    check: rivers.ranges_hold
    reads: [pool]
    with: {between: [0.85, 0.96]}
    shown_in: [coverage, ranks]
    cases: *cases
  V5:
    claim: Do low local exponents foretell skill?
    stress: true
    rule: the blind rank correlation of the exponent with CRPS skill, averaged over rivers, has a 90% interval below 0
    check: rivers.exponent_foretells_skill
    reads: [pool]
    cases: {Tree rings: tree_rings}
  V6:
    claim: Do the published local polynomials, or the default forecast, beat a periodic regression on monthly flows?
    stress: true
    rule: fair CRPS skill against the regression, over leads of 1 to 6 months, with a 90% interval above 0
    check: rivers.forecasts_beat
    reads: [pool]
    variants: [published, default]
    with: {forecaster: "{variant}", reference: regression}
    shown_in: [forecasts]
    cases: {Brazil: brazil_months, Colorado: colorado_months}
  V7:
    claim: Does a generator's 5-95% range hold the driest month, the driest 18 months and the storage of the second half?
    stress: true
    rule: coverage of 0.85 to 0.96 over a basin's sites
    check: rivers.months_hold
    reads: [basin]
    with: {between: [0.85, 0.96]}
    shown_in: [months]
    cases: {Brazil: brazil_months, Colorado: colorado_months, Delaware: delaware_months}
