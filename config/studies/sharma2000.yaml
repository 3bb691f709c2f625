name: sharma2000
title: Sharma 2000, predictor selection
citation: >-
  Sharma (2000), Seasonal to interannual hydrologic prediction: a case study from Sydney, Australia. Proceedings of the
  International Conference on Integrated Water Resources Management for Sustainable Development, New Delhi.
summary: >-
  The paper chooses predictors of seasonal rainfall by partial mutual information (PMI), a measure of linear or curved
  dependence, and forecasts from their kernel density. Its candidates are three El Nino (ENSO) indices, namely the
  Southern Oscillation Index (SOI), NINO3 and NINO3.4, or every cell of a map of sea temperatures. We search 1 to 10
  quarters back, the lags that its tables span. We have the same years, 1871-1997, but not the rainfall of the
  Warragamba catchment: Sydney Observatory Hill, on the coast 70 km from the dam, stands in for it. The paper sums up
  three longer articles, which we do not judge.
seed: 2000
literal: [published]
variants:
  published: {kind: literal, meaning: "The paper's method and its test of significance. Forecast years are left out of the fit; we take its search of sea temperatures to include them, as its tables use all years."}
  blind: {kind: reading, meaning: "The forecast years are kept out of the search for predictors, as well as the fit."}
  smoothing_splines: {kind: reading, found_later: true, meaning: "R2 comes from smoothing splines, as in the paper's S-Plus."}
  default: {kind: correction, meaning: The threshold allows for having picked the best of many candidates.}
  two_steps: {kind: experiment, found_later: true, meaning: "The search ends at two predictors, the most that Table 1 lists."}
data:
  soi: {role: other release, note: "The paper names no source for its SOI, so the Climatic Research Unit's is our choice."}
  nino3: &our_index {role: other release, note: The paper names no source for its indices. Ours come from the sea temperatures that it cites.}
  nino34: *our_index

headline:
  - say: >-
      With Sydney's rain gauge in place of the paper's catchment, we find its leading El Nino predictor of next season's
      rain in {passed of S2} of 4 seasons. Predictors picked from a map of sea temperatures fit shuffled rainfall about
      as well as real, and forecast unseen years worse than climatology does.
    when: [most S2 strong, SS4 holds, SS2/*SST* fails, skill of SS3/*SST* < 0]
conclusion:
  - say: >-
      The paper's leading El Nino predictors mostly carry over to Sydney's rain gauge, our stand-in for its catchment:
      one quarter ahead we find the same one in {passed of S2} of 4 seasons, which shuffled rainfall seldom does (p =
      {p_value:.3f of SS4}).
    when: [most S2 strong, SS4 holds]
  - say: >-
      Sea temperatures fit better than the El Nino indices, as it reports, and explain {r2:.0% of S4} of the variance;
      but the same search typically explains {shuffled_r2:.0% of SS2/*SST*} when the years of rainfall are shuffled.
    when: [S10 weak, SS2/*SST* fails]
  - say: >-
      The paper's test of significance passes shuffled rainfall too, because it treats the best of {searched:,.0f of
      SS1/*SST*} candidates as if it were the only one.
    when: [S12 weak, SS1/*SST* fails]
  - say: >-
      When the forecast years are kept out of the search, forecasts from sea temperatures are worse than climatology in
      every season, with a CRPS skill of {skill:.2f of SS3/*SST*}. The cells that the paper chose for its catchment
      score {skill:.2f of SS6/*SST*} at Sydney in 1998-2007.
    when: [skill of SS3/*SST* < 0, skill of SS6/*SST* < 0]
  - say: >-
      All this is for Sydney: the catchment's rainfall may be more predictable, as the paper's higher fits suggest, and
      we could not test it.
    when: [r2 of S4 < 0.385]
findings:
  - title: Does mutual information see dependence that correlation misses?
    claims: [S1]
    shows:
      - say: >-
          Yes. Points on a noisy circle have a correlation of {r:.3f of S1}, yet share {bits:.2f of S1} bits of
          information.
        when: [S1 strong]
  - title: Do we find the paper's El Nino predictors?
    claims: [S2, S9, SS4]
    shows:
      - say: >-
          Mostly, one quarter ahead: our first predictor is the paper's in {tally of S2} seasons. Two quarters ahead,
          our first choice agrees in {tally of S9}, counting winter, where neither search selects any.
        when: [most S2 strong, SS4 holds, some S9 strong, S9/*winter reproduced]
      - say: >-
          Autumn's match is fragile: it recurs in {same of SS5/*ENSO*autumn} of {periods of SS5/*ENSO*autumn} periods
          moved by a few years. A nearby gauge in the same years is also no independent test, so this supports the
          paper's calculation more than the predictors themselves.
        when: [SS4 holds, S2/*autumn reproduced, SS5/*ENSO*autumn fails]
  - title: Are their scores and fits as large as the paper's?
    claims: [S3, S7, S8]
    shows:
      - say: >-
          In part. The scores are in the paper's range in {tally of S7} seasons and the variance explained in {tally of
          S8}. In autumn and winter the latter is only {r2:.0% of S8/*autumn|*winter}, or {r2:.0% of
          S8/*autumn|*winter/smoothing_splines} with the paper's kind of spline.
        when: [some S7 reproduced, S8/*autumn|*winter differs, S8/*spring|*summer reproduced]
      - say: >-
          The printed search has no limit on its steps. The paper's ended after two at most, but one of ours, for
          summer, runs on to {most of S3/*summer} predictors.
        when: [most of S3/*summer > 10]
  - title: Do we find the paper's sea temperature cells?
    claims: [S11, SS5]
    shows:
      - say: >-
          No, but an exact match is much to ask of another gauge: in {failed of SS5/*SST*} of 4 seasons, even our own
          first cell usually changes when the 127 years are moved by a few. The paper's first cells still score well
          here, ranking {rank:,.0f of S11} among {searched:,.0f of S11} candidates.
        when: [S11 differs, most SS5/*SST* fails, rank of S11 < 2500]
      - say: >-
          Summer's choice is steady: {obtained of SS5/*SST*summer}. Compare the paper's first cell for summer two to six
          quarters ahead, 22.5S 107.5E(t-10).
        when: [SS5/*SST*summer holds]
  - title: Do sea temperatures explain more than chance would?
    claims: [S4, S10, S12, SS1, SS2]
    shows:
      - say: >-
          Not at Sydney. As the paper says, they fit better than the El Nino indices, and more than three pass its test.
          But with shuffled rainfall they still beat the indices' real fit in {null_share:.0% of S10} of searches, and
          more than three pass in {null_share:.0% of S12}.
        when: [S10 weak, S12 weak, SS2/*SST* fails]
      - say: >-
          Once the test allows for the number of candidates, no season's first predictor passes it: p is {p_value:.2f of
          SS1/*SST*} for sea temperatures and {p_value:.2f of SS1/*ENSO*} for the indices.
        when: [SS1 fails]
  - title: Are the forecasts sharper than climatology, and on target?
    claims: [S5, S13]
    shows:
      - say: >-
          Mostly: in {both of S5} of the {seasons of S5} seasons of 1996-98, and in {both of S13} of all {seasons of
          S13}. But that is easily earned: for 1996-98, {null_passed of S5} of {null_count of S5} sets of cells drawn at
          random meet our rule too.
        when: [S5 weak, S13 reproduced]
      - say: >-
          The 5-95% range holds {coverage:.0% of S13} of all outcomes, but only {null_coverage:.0% of S13} when the
          cells are chosen without the forecast years.
        when: [null_coverage of S13 < 0.87]
  - title: Do the forecasts have skill in years that the search has not seen?
    claims: [S6, S14, SS3, SS6]
    shows:
      - say: >-
          Not at Sydney. The paper is right that the El Nino indices add little. Sea temperatures beat them only if the
          search has seen the forecast years: their CRPS skill is {skill:.2f of S14} then, and {skill:.2f of S14//blind}
          otherwise. The paper left its forecast years out of the model, without saying whether that includes the
          search, and gives no skill score.
        when: [S6 reproduced, S14 reproduced, S14//blind differs, SS3 fails]
      - say: >-
          In the {seasons of SS6/*SST*} seasons after the paper's record, its own cells have a skill of {skill:.2f of
          SS6/*SST*} at Sydney (90% interval {low:.2f of SS6/*SST*} to {high:.2f of SS6/*SST*}), and its indices
          {skill:.2f of SS6/*ENSO*}.
        when: [SS6 fails]

records:
  noisy_circle:
    title: Noisy circle
    variable: position
    units: "1"
    generate: {system: noisy_circle}
  sydney_seasons:
    title: Sydney rainfall (substitute for Warragamba)
    variable: rainfall
    units: mm
    from: [sydney_rain]
    operations:
      # A season belongs to the year in which it begins, so the summer of 1997 ends in February 1998.
      - period: {start: 1871-03, end: 1998-02}
      - aggregate: {to: season, how: sum}
  sydney_longer:
    title: Sydney rainfall (substitute for Warragamba)
    variable: rainfall
    units: mm
    source: sydney_rain
    # The gauge's unbroken years.
    read: {format: ghcn, column: PRCP, start: 1859-03, end: 2008-02}
    operations:
      - aggregate: {to: season, how: sum}
  sydney_since_soi:
    title: Sydney rainfall (substitute for Warragamba)
    variable: rainfall
    units: mm
    from: [sydney_longer]
    operations:
      - period: {start: 1869-03}
  nino34_longer:
    title: NINO3.4 index
    variable: anomaly
    units: degC
    source: nino34
    read: {format: netcdf, column: NINO34}

analyses:
  circle:
    record: noisy_circle
    dependence: {stop: single}

  enso:
    record: sydney_seasons
    candidates:
      <<: &quarters {max_lag: 10, seasons: {autumn: 3, winter: 6, spring: 9, summer: 12}}
      inputs: {candidates: [records/soi, records/nino3, records/nino34]}
      names: &indices [SOI, NINO3, NINO3.4]
    predictors_published:
      stop: single
      leads: [1, 2, 3, 4]
      permutations: 999
      smoothing_splines: true
      quick: {permutations: 99}
    predictors_default: {leads: [1, 2, 3, 4], permutations: 199}
    periods: {stop: single, max_predictors: 1, leads: [1, 2], length: 64, every: 7, quick: {every: 63}}
    densities_published: {stop: single, permutations: 999, years: &years [1996, 1997], blind: false, quick: {permutations: 99}}
    chance: {predictors: 3, shuffles: 199}
    validation_published: {stop: single, folds: 10}
    validation_default: {folds: 10, quick: {permutations: 39}}
    validation_three: {<<: &three {stop: none, max_predictors: 3}, folds: 10}
    validation_hindsight: {stop: single, permutations: 999, folds: 10, blind: false, quick: {permutations: 99}}

  sst:
    record: sydney_seasons
    candidates: &cells {<<: *quarters, inputs: {candidates: [records/kaplan_sst]}}
    predictors_published:
      stop: single
      max_predictors: 3
      leads: [1, 2, 3, 4, 5, 6]
      permutations: 999
      smoothing_splines: true
      quick: {leads: [1, 2], permutations: 99}
    predictors_four: {stop: single, max_predictors: 4, permutations: 999, quick: {permutations: 99}}
    predictors_default: {max_predictors: 3, permutations: 39, quick: {permutations: 19}}
    densities_published: {<<: *three, years: *years, blind: false, random_sets: 40}
    densities_blind: {<<: *three, years: *years, random_sets: 40}
    chance: {predictors: 3, stop: single, max_predictors: 4, shuffles: 20, smoothing_splines: true, quick: {shuffles: 2}}
    validation_three: {<<: *three, folds: 10, quick: {folds: 3}}
    validation_hindsight: {<<: *three, folds: 10, blind: false}

  # The years before and after the paper's show what turns on the data, and test the paper's own predictors afresh.
  enso_longer:
    record: sydney_since_soi
    candidates: {<<: *quarters, inputs: {candidates: [records/soi, records/nino3, records/nino34_longer]}, names: *indices}
    periods: {stop: single, max_predictors: 2, leads: [1, 2, 3, 4], length: 127, every: 3, smoothing_splines: true, quick: {every: 12}}
    densities:
      years: &later [1998, 1999, 2000, 2001, 2002, 2003, 2004, 2005, 2006, 2007]
      given: {autumn: [SOI(t-1), SOI(t-7)], winter: [SOI(t-1), SOI(t-9)], spring: [NINO3(t-1)], summer: [SOI(t-1), SOI(t-4)]}

  sst_longer:
    record: sydney_longer
    candidates: *cells
    periods: {<<: *three, length: 127, every: 5, smoothing_splines: true, quick: {every: 99}}
    densities:
      years: *later
      given:
        autumn: &autumn_cells [27.5S 142.5W(t-1), 47.5N 172.5E(t-7), 37.5N 172.5E(t-2)]
        winter: &winter_cells [27.5S 152.5E(t-8), 22.5S 102.5E(t-8), 12.5N 92.5E(t-4)]
        spring: &spring_cells [62.5N 27.5W(t-4), 2.5S 57.5E(t-9), 27.5S 157.5W(t-5)]
        summer: &summer_cells [2.5S 172.5E(t-1), 47.5N 2.5W(t-8), 67.5N 27.5W(t-4)]

trials:
  unpaired: {name: x and y shuffled apart, count: 40, replace: {noisy_circle: unpaired}}
  shuffled:
    name: shuffled rainfall
    count: 20
    replace: {sydney_seasons: shuffled}
    with: {enso/predictors_published: {permutations: 199}}
    keep: [enso/periods]
  hindsight:
    name: cells chosen for shuffled rainfall
    count: 8
    replace: {sydney_seasons: shuffled}
    with: {sst/validation_hindsight: {members: 100, resamples: 19}}
    keep: [enso/*]
  seeds: {name: other seeds, count: 10, with: {enso/predictors_published: {leads: [1, 2]}}, keep: ["*/periods"]}

tables:
  table1:
    title: Predictors among the El Nino indices
    make: predictors.selected
    reads: [enso/predictors_published, enso/predictors_default]
    with: &paper_indices
      published:
        - {season: autumn, leads: [1], predictor: [SOI(t-1), SOI(t-7)], pmi: [0.148, 0.142], threshold: [0.120, 0.112], r2: [null, 0.234]}
        - {season: autumn, leads: [2], predictor: [NINO3(t-2)], pmi: [0.148], threshold: [0.117], r2: [0.203]}
        - {season: autumn, leads: [3, 4], predictor: [SOI(t-7)], pmi: [0.127], threshold: [0.124], r2: [0.092]}
        - {season: winter, leads: [1], predictor: [SOI(t-1), SOI(t-9)], pmi: [0.202, 0.154], threshold: [0.159, 0.150], r2: [null, 0.190]}
        - {season: spring, leads: [1], predictor: [NINO3(t-1)], pmi: [0.175], threshold: [0.145], r2: [0.106]}
        - {season: spring, leads: [2, 3, 4], predictor: [NINO3(t-10)], pmi: [0.162], threshold: [0.152], r2: [0.080]}
        - {season: summer, leads: [1], predictor: [SOI(t-1), SOI(t-4)], pmi: [0.194, 0.182], threshold: [0.143, 0.156], r2: [null, 0.287]}
        - {season: summer, leads: [2, 3, 4], predictor: [SOI(t-4)], pmi: [0.157], threshold: [0.145], r2: [0.093]}
    caption: >-
      Predictors of Sydney rainfall by the paper's rule, with scores in bits and the R2 up to each step. Leads and lags
      are quarters. Beside them are those that pass when the test allows for the search, and the paper's for Warragamba.
    shows:
      - say: >-
          One quarter ahead, the first predictor is the paper's in {tally of S2} seasons. Further ahead, one search for
          summer runs on to {most of S3/*summer} predictors; the paper lists two at most.
        when: [most S2 reproduced, most of S3/*summer > 10, kept of S8/*summer < 10]
  table2:
    title: Predictors among the sea temperatures
    make: predictors.selected
    reads: [sst/predictors_published, sst/predictors_default]
    with: &paper_cells
      published:
        - season: autumn
          leads: [1]
          predictor: *autumn_cells
          r2: [0.229, 0.355, 0.397]
        - season: autumn
          leads: [2, 3, 4, 5, 6]
          predictor: [32.5N 72.5W(t-10), 32.5N 132.5W(t-7), 62.5N 177.5E(t-7)]
          r2: [0.197, 0.257, 0.368]
        - season: winter
          leads: [1, 2, 3, 4]
          predictor: *winter_cells
          r2: [0.119, 0.257, 0.413]
        - season: spring
          leads: [1, 2, 3, 4]
          predictor: *spring_cells
          r2: [0.264, 0.349, 0.436]
        - season: summer
          leads: [1]
          predictor: *summer_cells
          r2: [0.171, 0.300, 0.385]
        - season: summer
          leads: [2, 3, 4, 5, 6]
          predictor: [22.5S 107.5E(t-10), 32.5S 57.5E(t-6), 22.5N 162.5E(t-7)]
          r2: [0.142, 0.233, 0.350]
    caption: >-
      The first three predictors of Sydney rainfall by the paper's rule, with the R2 up to each step. Leads and lags are
      quarters. Beside them are those that pass at lead 1 when the test allows for the search, and the paper's for
      Warragamba.
    shows:
      - say: >-
          One quarter ahead, no first cell is the paper's. R2 is {r2:.2f of S4}, or {r2:.2f of S4//smoothing_splines}
          with the paper's kind of spline, against its 0.385 to 0.436.
        when: [S11 differs]
  fit_and_skill:
    title: Fit, chance and skill
    make: predictors.skill
    reads: &fits [enso/chance, enso/validation_three, sst/chance, sst/validation_three]
    with: &sets {names: [ENSO indices, Sea temperatures]}
    caption: >-
      The first three predictors of Sydney rainfall, one quarter ahead: their R2, what the same search finds in shuffled
      rainfall, and what is left when search and fit are repeated without each tenth of the years.
    shows:
      - say: >-
          At Sydney no fit is beyond chance, and none shows skill in the years left out. The paper reports neither test.
        when: [SS2 fails, SS3 fails]

figures:
  fig01:
    title: A noisy circle
    make: predictors.scatter
    reads: [circle/dependence]
    caption: >-
      Two hundred points on a noisy circle. The threshold is the 95th percentile of the scores of shuffled points, which
      smoothing can take below zero.
    shows:
      - say: >-
          As in the paper, the correlation is near zero although the dependence is plain.
        when: [S1 reproduced]
  fig02:
    title: Forecasts for 1996-97
    make: predictors.densities
    reads: &forecasts [sst/densities_published, enso/densities_published, sst/densities_blind]
    with:
      year: 1996
      names: &forecast_names [Sea temperatures, ENSO indices, "Sea temperatures, chosen without 1996-98"]
    caption: >-
      Forecast densities of Sydney rainfall, fitted to 1871-1995, each with its standard deviation (SD) in its own
      colour. The predictors were chosen on all years, except for the dashed curve.
    shows:
      - say: >-
          Here and in Figure 3, forecasts from sea temperatures are narrower than climatology, with the outcome in their
          5-95% range, in {both of S5} of {seasons of S5} seasons. That agrees with the paper, but cells drawn at random
          often pass too.
        when: [S5 weak]
  fig03:
    title: Forecasts for 1997-98
    make: predictors.densities
    reads: *forecasts
    with: {year: 1997, names: *forecast_names}
    caption: >-
      As Figure 2, a year later. A spike near zero is a past year whose kernel is centred close to no rain: we narrow
      those, so that rainfall stays positive.
    shows:
      - say: >-
          In both years together, {coverage:.0% of S5} of outcomes lie in the 5-95% range of the forecast from sea
          temperatures. That agrees with the paper, though {seasons of S5} seasons could reveal only a large bias.
        when: [S5 reproduced, coverage of S5 > 0.8]
  enso_scores:
    title: Scores of the El Nino indices
    make: predictors.scores
    reads: [enso/predictors_published, enso/predictors_default]
    with: *paper_indices
    caption: >-
      Mutual information of Sydney rainfall with each index at each lag. Rings mark the predictors of the paper's Table
      1, at any lead. Both thresholds are for the best candidate.
    shows:
      - say: >-
          The highest point is the paper's first predictor in {tally of S2} seasons. It clears the threshold that the
          paper's rule gives here, but not the one that allows for the search.
        when: [most S2 reproduced, SS1/*ENSO* fails]
  ocean:
    title: Scores over the ocean
    make: predictors.ocean
    reads: [sst/predictors_published]
    with: *paper_cells
    caption: >-
      Mutual information of Sydney rainfall with each cell's sea temperature, at the best of lags 1 to 10 quarters. The
      cells chosen here follow the paper's rule; its own are for Warragamba. Where two chosen cells are neighbours, our
      marker covers the paper's.
    shows:
      - say: >-
          High scores are scattered over all oceans, and no first cell is the paper's.
        when: [S11 differs]
  search:
    title: The best score against chance
    make: predictors.search
    reads: [enso/predictors_default, enso/predictors_published, sst/predictors_default, sst/predictors_published]
    with: *sets
    caption: >-
      The best candidate's score for Sydney rainfall, one quarter ahead, beside the best scores for shuffled rainfall.
    shows:
      - say: >-
          Among sea temperatures, even shuffled rainfall easily clears the threshold of the paper's rule. No real score
          clears the one that allows for the search.
        when: [S12 weak, SS1 fails]
  chance:
    title: The fit against chance
    make: predictors.chance
    reads: *fits
    with: *sets
    caption: >-
      R2 of the first three predictors of Sydney rainfall, one quarter ahead, beside that of the same search in shuffled
      rainfall. The cross-validated R2 is that of the forecast mean; below zero it is worse than climatology.
    shows:
      - say: >-
          Sea temperatures fit better than the indices, as in the paper, but so they do for shuffled rainfall.
        when: [S10 weak, SS2 fails]
  skill:
    title: Skill in years left out
    make: predictors.skill
    reads: [enso/validation_three, enso/validation_published, enso/validation_default, sst/validation_three, sst/validation_hindsight, enso/validation_hindsight]
    with:
      names:
        - ENSO indices, first three
        - ENSO indices, threshold as printed (our run)
        - ENSO indices, threshold that allows for the search
        - Sea temperatures, first three
        - Sea temperatures, chosen with the forecast years
        - ENSO indices, chosen with the forecast years
    caption: >-
      Skill of forecasts of Sydney rainfall, one quarter ahead, each tenth of the years from a fit to the rest. The
      search is without that tenth too, except in the last two series. Climatology has a skill of zero.
    shows:
      - say: >-
          At Sydney, sea temperatures beat the indices only when the predictors were chosen with the forecast years.
          Otherwise they do worst.
        when: [S14 reproduced, S14//blind differs, skill of SS3/*SST* < 0]

claims:
  S1:
    claim: The noisy circle is uncorrelated yet dependent
    where: Fig. 1
    published: r = -0.008
    rule: abs(r) under 0.15, and mutual information above the shuffled 95th percentile
    check: predictors.uncorrelated_yet_dependent
    reads: [dependence]
    with: {below: 0.15}
    null_model: {trial: unpaired}
    seeds: seeds
    shown_in: [fig01]
    cases: {Noisy circle: circle}
  S2:
    <<: &on_indices
      where: Table 1
      null_model: {trial: shuffled}
      shown_in: [table1, enso_scores]
      cases: &enso {"Sydney for Warragamba, ENSO": enso}
    seeds: seeds
    claim: One quarter ahead, the first predictor is the last quarter's SOI, and in spring its NINO3
    rule: the same predictor
    check: predictors.first_predictor
    reads: [predictors_published, periods]
    with: {published: &first_indices {autumn: SOI(t-1), winter: SOI(t-1), spring: NINO3(t-1), summer: SOI(t-1)}}
    causes: &other_predictor
      - cause: data
        when: [periods_passed > 0]
        say: >-
          The choice turns on the rainfall series. The paper's predictor ranks {rank} of {searched} over all years here,
          but comes first in {periods_passed} of {periods} periods of 64 years.
      - cause: unknown
        when: [periods_passed < 1]
        say: >-
          The paper's predictor ranks {rank} of {searched} here, with {their_score:.3f} bits against {score:.3f}. We
          could not show that the other gauge is the cause: in none of {periods} periods of 64 years does it come first.
  S3:
    <<: *on_indices
    claim: Thresholds lie between 0.11 and 0.16 bits
    published: 0.112 to 0.159
    rule: those of the selected predictors at all leads lie within that range
    check: predictors.thresholds_between
    reads: [predictors_published, enso_longer/periods]
    with: {limits: [0.11, 0.16]}
    variants: &limited {"": {}, two_steps: {with: {steps: 2}}}
    causes: &out_of_range
      - cause: method
        when: [//two_steps reproduced, most > 10]
        say: >-
          Nothing limits the printed search, and on this gauge it runs on to {most} predictors at one lead, with values
          from {low:.2f} to {high:.2f} bits. Ended at two (variant "two_steps"), it gives {low:.3f of //two_steps} to
          {high:.3f of //two_steps}.
      - cause: data
        when: [periods_passed > 0]
        say: >-
          The lowest value is {low:.3f} bits, and the verdict turns on the years. With at most two predictors, all are
          in range in {periods_passed} of {periods} periods of 127 years moved by a few.
  S4:
    claim: Three sea temperature predictors give an R2 of 0.35 to 0.44
    where: Table 2
    published: 0.350 to 0.436; at lead 1, from 0.385
    rule: one quarter ahead, the share of variance explained (R2) lies within 0.35 to 0.44, the paper's range over all leads
    check: predictors.fit_between
    reads: [predictors_published, sst_longer/periods, chance]
    with: {limits: [0.35, 0.44]}
    variants: &splines {"": {}, smoothing_splines: {with: {fit: smoothing_r2}}}
    shown_in: [table2, chance]
    cases: &sst {"Sydney for Warragamba, SST": sst}
    causes:
      - cause: reading
        when: [//smoothing_splines reproduced]
        say: >-
          Our first fit used regression splines. The smoothing splines of the paper's software (variant
          "smoothing_splines") raise R2 from {r2:.3f} to {r2:.3f of //smoothing_splines}.
      - cause: data
        when: [null_passed > 0, periods_passed < 1]
        say: >-
          With only the rainfall series changed, the same search can reach the paper's range: it does for {null_passed}
          of {null_count} shuffles of this gauge's years. The real series does not, in any of {periods} periods moved by
          a few years ({periods_min:.2f} to {periods_max:.2f}). We cannot tell whether Warragamba's higher fit is luck
          or a stronger link with the sea.
  S5:
    claim: Forecasts for 1996-98 from sea temperatures are sharper than climatology, without much bias
    where: Figs. 2 and 3
    published: both conditions "appear to be satisfied"
    rule: &sharp SD below climatology's and the outcome within the 5th to 95th percentiles, in most seasons
    check: predictors.sharp_and_on_target
    reads: ["densities_{variant}"]
    variants: [published, blind]
    shown_in: [fig02, fig03]
    cases: *sst
  S6:
    claim: Forecasts from the ENSO indices are hardly better than climatology
    where: Figs. 2 and 3
    published: in most cases "not significantly better"
    rule: CRPS skill under 0.05, with search and fit repeated without each tenth of the years
    check: predictors.little_skill
    reads: ["validation_{variant}"]
    with: {below: 0.05}
    variants: [published, default]
    shown_in: [skill]
    cases: *enso
  S7:
    <<: *on_indices
    claim: The selected ENSO predictors score 0.127 to 0.202 bits
    published: 0.127 to 0.202
    rule: the scores of the selected predictors at all leads lie within that range
    check: predictors.scores_between
    reads: [predictors_published, enso_longer/periods]
    with: {limits: [0.127, 0.202]}
    variants: *limited
    causes: *out_of_range
  S8:
    <<: *on_indices
    seeds: seeds
    claim: One quarter ahead, the ENSO predictors give an R2 of 0.11 to 0.29
    published: 0.106 to 0.287
    rule: the share of variance explained (R2) lies within that range
    check: predictors.fit_between
    reads: [predictors_published, enso_longer/periods]
    with: {limits: [0.106, 0.287]}
    variants: *splines
    causes:
      - cause: data
        rows: ["*autumn"]
        when: [periods_passed > 2, kept < 2]
        say: >-
          Only {kept} predictor passes the test here, where the paper has two, and the verdict turns on the years. R2 is
          in range in {periods_passed} of {periods} periods of 127 years moved by a few, and reaches {periods_max:.2f}.
      - cause: chance
        rows: ["*winter"]
        when: [seeds_passed > 0, kept < 2, periods_max < 0.19]
        say: >-
          Only {kept} predictor passes the test here, where the paper has two, and the verdict can turn on the test's
          shuffles: R2 is in range with {seeds_passed} of {seeds_count} other seeds. That does not explain the gap to
          the paper's 0.190 for winter: {periods} periods moved by a few years reach only {periods_max:.2f}.
      - cause: data
        rows: ["*winter"]
        when: [S2/*winter reproduced, score of S2/*winter < 0.202, periods_passed < 1]
        say: >-
          Inferred, not shown. The paper's own first predictor scores {score:.3f of S2/*winter} bits on our data and
          0.202 on its data, before any spline or seed comes in. Other years do not close the gap: R2 is
          {periods_min:.2f} to {periods_max:.2f} in {periods} periods moved by a few. With the paper's kind of spline,
          {periods_passed of //smoothing_splines} of them is in range.
  S9:
    <<: *on_indices
    seeds: seeds
    claim: Two quarters ahead, winter has no predictor and each other season has a new first one
    rule: the same predictor as in the table, or none where it has none
    check: predictors.first_predictor
    reads: [predictors_published, periods]
    with: {lead: 2, published: {autumn: NINO3(t-2), winter: none, spring: NINO3(t-10), summer: SOI(t-4)}}
    causes: *other_predictor
  S10:
    claim: Sea temperatures fit the rainfall better than the ENSO indices
    where: Tables 1 and 2
    published: '"superior performance": R2 of 0.385 to 0.436 against 0.106 to 0.287'
    rule: one quarter ahead, the R2 is higher
    check: predictors.better_fit
    reads: [predictors_published, enso/predictors_published, chance]
    shown_in: [table2, chance]
    cases: *sst
  S11:
    claim: One quarter ahead, the first sea temperature predictor is the cell of Table 2
    where: Table 2
    rule: the same cell and lag
    check: predictors.first_predictor
    reads: [predictors_published, sst_longer/periods]
    with: {published: {autumn: 27.5S 142.5W(t-1), winter: 27.5S 152.5E(t-8), spring: 62.5N 27.5W(t-4), summer: 2.5S 172.5E(t-1)}}
    shown_in: [table2, ocean]
    cases: *sst
    causes:
      - cause: data
        when: [periods_changed > 2]
        say: >-
          The best of {searched:,.0f} candidates turns on small changes to the data: at this one gauge, moving the 127
          years by a few changes it in {periods_changed} of {periods} periods. The paper's cell comes first in
          {periods_passed} of them, and ranks {rank:,.0f} in the paper's years.
      - cause: data
        when: [periods_changed < 3, periods_passed < 1, most SS5/*SST* fails]
        say: >-
          Inferred from the other seasons, not shown for this one. Moving the 127 years by a few changes our cell in
          only {periods_changed} of {periods} periods, and never to the paper's. That cell ranks {rank:,.0f} of
          {searched:,.0f} here, with {their_score:.3f} bits against {score:.3f}.
  S12:
    claim: More than three sea temperature predictors are significant
    where: text on Table 2
    published: more than 3
    rule: one quarter ahead, a fourth passes the paper's test
    check: predictors.more_are_selected
    reads: [predictors_four, chance]
    with: {than: 3}
    shown_in: [search]
    cases: *sst
  S13:
    claim: Forecasts from sea temperatures are as sharp and as unbiased in the other years
    where: text on Figs. 2 and 3
    published: similar results, "sometimes better and sometimes worse"
    rule: *sharp
    check: predictors.sharp_and_on_target
    reads: [validation_hindsight]
    null_model: {name: "forecasts from cells chosen without the forecast years", reads: [validation_three]}
    shown_in: [skill]
    cases: *sst
  S14:
    claim: Forecasts from sea temperatures are better than those from the ENSO indices
    where: text on Figs. 2 and 3
    published: they improve on climatology, and the indices mostly do not
    rule: higher CRPS skill over all years, each tenth of them forecast from a fit to the rest
    check: predictors.more_skill
    variants:
      published: {reads: [validation_hindsight, enso/validation_hindsight], null_model: {trial: hindsight}}
      blind: {reads: [validation_three, enso/validation_published]}
    reads: [validation_hindsight, enso/validation_hindsight]
    shown_in: [skill]
    cases: *sst
    causes:
      - cause: method
        when: [//published reproduced, null_skill of //published > 0]
        say: >-
          The advantage comes from a search that has seen the forecast years (variant "published"). Skill is then
          {skill:.2f of //published}, and {null_skill:.2f of //published} even for shuffled rainfall; without those
          years it is {skill:.2f}.
  SS1:
    claim: The first predictor survives the search over all candidates
    stress: true
    rule: above the 95th percentile of the permuted maximum
    check: predictors.survives_search
    reads: [predictors_default]
    shown_in: [search]
    cases: &both {<<: [*enso, *sst]}
  SS2:
    claim: The R2 of three predictors exceeds what the same search finds in shuffled rainfall
    stress: true
    rule: above 95% of the shuffles
    check: predictors.beats_chance
    reads: [chance]
    with: {share: 0.95}
    shown_in: [chance, fit_and_skill]
    cases: *both
  SS3:
    claim: Skill remains when three predictors are selected inside cross-validation
    stress: true
    rule: CRPS skill with a bootstrap 90% interval above 0
    check: predictors.skill_remains
    reads: [validation_three]
    shown_in: [skill, fit_and_skill]
    cases: *both
  SS4:
    claim: The search finds the paper's first ENSO predictors more often than chance would
    stress: true
    rule: one quarter ahead, it matches Table 1 in more seasons than 95% of the shuffles do
    check: predictors.matches_beat_chance
    reads: [chance]
    with: {published: *first_indices, level: 0.95}
    shown_in: [enso_scores]
    cases: *enso
  SS5:
    claim: The first predictor stays the same when the 127 years are moved by a few
    stress: true
    rule: the same in most periods, which begin up to 12 years earlier or 10 later
    check: predictors.first_predictor_lasts
    shown_in: [enso_scores, ocean]
    reads: [predictors_published]
    cases:
      Sydney for Warragamba, ENSO: {analysis: enso, reads: [predictors_published, enso_longer/periods]}
      Sydney for Warragamba, SST: {analysis: sst, reads: [predictors_published, sst_longer/periods]}
  SS6:
    claim: The paper's own predictors forecast Sydney's rainfall in the ten years after its record, 1998-2007
    stress: true
    rule: one quarter ahead, CRPS skill with a 90% interval above 0
    check: predictors.skill_in_later_years
    reads: [densities]
    cases: {"Sydney for Warragamba, ENSO": enso_longer, "Sydney for Warragamba, SST": sst_longer}
