name: rivers
title: Hundreds of rivers, blind
summary: >-
  Each paper rests on a few chosen records. This study asks their questions of every river at hand, on years that no
  method had seen. Intervals resample ten regions, each a group of rivers whose years rise and fall together, so the
  second decimal means little. The generated set has no memory and no cycles, and shows what noise earns.
seed: 1
literal: [published]
picture: coverage

headline:
  - say: >-
      Fitted to a record's first half, WARM's 5-95% range holds {coverage:.0% of V4/[BPT]*WARM} of what the second half
      brought, by set of rivers, and that of our futures {coverage:.0% of V4/[BPT]*Futures}. Cycles are not clearly more common
      than in noise.
    when: [V1 fails, "V4/*WARM fails", "coverage of V4/[BPT]*Futures > coverage of V4/[BPT]*WARM"]

findings:
  - title: Do generators hold the years that they have not seen?
    claims: [V4, V3]
    shows:
      - say: >-
          The usual ones do not. A 5-95% range should hold 90% of outcomes, but that of WARM holds
          {coverage:.0% of V4/[BPT]*WARM}, and WARM scores no better than AR(1). Even on generated noise it holds only
          {coverage:.0% of V4/Generated*WARM}, because it takes the fitted mean and spread as known.
        when: ["V4/*WARM fails", V3 fails]
      - say: >-
          Our futures allow for that, and for a mean that wanders. They hold {coverage:.0% of V4/Paleo*Futures} at gauges in the
          western United States and {coverage:.0% of V4/Tree*Futures} in tree-ring records. In Brazil they too are narrow, at
          {coverage:.0% of V4/Brazil*Futures}.
        when: ["V4/[PT]*Futures holds", "coverage of V4/Brazil*Futures < 0.85"]
  - title: Do they hold a basin's monthly droughts?
    claims: [V7]
    shows:
      - say: >-
          None does fully. The futures hold {coverage:.0% of V7/*Futures} of the sites' outcomes, by basin, and WARM
          {coverage:.0% of V7/*WARM}. On the Delaware the futures score {score:.2f of V7/Delaware*Futures}, which is worse than
          years drawn at random.
        when: [V7 fails, "score of V7/Delaware*Futures > 1"]
  - title: Do rivers have cycles, and do they come back?
    claims: [V1, V2]
    shows:
      - say: >-
          Not clearly more often than noise does. By set, {share:.0% of V1/[BPT]*} of the rivers have one, where noise gives 5%.
          A band of the first half comes back in the second in {rate:.0% of V2/[BPT]*} of cases, against
          {noise:.0% of V2/[BPT]*} in red noise.
        when: [V1 fails, V2 fails]
  - title: Do low local exponents foretell skill?
    claims: [V5]
    shows:
      - say: Not in the tree-ring records. The mean rank correlation is {correlation:.2f of V5}, and would have to be below zero.
        when: [V5 fails]
  - title: Do local polynomials beat a periodic regression on monthly flows?
    claims: [V6]
    shows:
      - say: >-
          Not as the paper has them, on a small grid and without model error: the range of their few members holds only
          {coverage:.0% of V6} of months. The paper did not try them on rivers.
        when: [V6 fails, coverage of V6 < 0.5]
      - say: >-
          Our default forecast does beat it, with a skill of {skill:.2f of V6//default}, and holds {coverage:.0% of V6//default}
          of months. But it owes that to its linear part, and gives the local polynomials {local:.1% of V6//default} of its weight.
        when: [V6//default holds, local of V6//default < 0.1]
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
    title: How often the range of the traces held what came next
    caption: >-
      Five statistics of each record's second half (mean, SD, driest year, driest five years and storage) against 500
      traces fitted to its first half. A range that can be trusted holds 90% of them. The number of rivers is in brackets.
  ranks:
    make: rivers.rank_histograms
    reads: *sets
    title: Where the second half fell among the traces
    caption: >-
      If the second half were one more member, all bars would be level. Tall outer bars mean that it often fell outside
      the traces.
  cycles:
    make: rivers.cycles
    reads: [brazil/pool, observed/pool, tree_rings/pool]
    title: Where cycles were found
    caption: >-
      Against red noise and allowing for the search over periods. A region is named for its most
      typical river. Noise alone would mark one river in twenty, and neighbours often share one chance peak.
  forecasts:
    make: rivers.forecast_skill
    reads: &contests [brazil_months/pool, colorado_months/pool]
    title: Skill of monthly forecasts
    caption: >-
      Blind monthly forecasts from each river's last 24 starts, seven months apart, with 90% intervals. Above zero is
      better than climatology. All rivers of a set share those years, so other years may differ by more than the intervals.

tables:
  forecasts:
    make: rivers.forecasts
    reads: *contests
    title: Monthly forecasts
    caption: >-
      Skill of the monthly forecasts against climatology, and how often their 5-95% range holds a month and the sum of six.
      The default was settled on earlier years, and on none of the held-out rivers.
  scores:
    make: rivers.scores
    reads: *sets
    title: Each generator in each set
    caption: Coverage and score with their 90% intervals, and the coverage of each statistic.
  held_out:
    make: rivers.parts
    reads: *sets
    with: {generator: futures}
    title: The rivers that were held out
    caption: The futures were settled on every other river, the development part, before the rest were scored.
  months:
    make: rivers.basins
    reads: [brazil_months/basin, colorado_months/basin, delaware_months/basin]
    title: Monthly droughts in three basins
    caption: >-
      The same test on the months of whole basins. WARM is that of the sites' total, shared out as Nowak et al. do. The
      sites of a basin share their droughts, so each basin is little more than one case.
  each_river:
    make: rivers.each_river
    reads: *sets
    title: Each river
    caption: Each river's region, strongest period and coverage.
  left_out:
    make: rivers.left_out
    reads: [observed/pool, tree_rings/pool, brazil/pool]
    title: What was left out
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
    shown_in: [coverage, ranks, held_out]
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
