name: regonda2005
title: Regonda 2005, local polynomial ensembles
citation: >-
  Regonda, Rajagopalan, Lall, Clark and Moon (2005), Local polynomial method for ensemble forecast of time series.
  Nonlinear Processes in Geophysics.
summary: >-
  The paper scores local polynomials over a grid of dimension, delay, neighbourhood and degree, and iterates the best of
  them as an ensemble. "Published" is that method, and counts in the tally. "Local" also carries each model's errors
  through the iteration; it was settled before any hindcast of NINO3 from 1980 or of the lake from 1950 was scored. Our
  lake record is monthly and the paper's twice monthly, so its delays and horizons are halved. Our chaotic series are
  other trajectories of the same systems.
seed: 2005
literal: [published]

records:
  nino3_to_1981: {<<: &nino3 {variable: anomaly, units: degC, from: [nino3]}, title: NINO3 to 1981, operations: [period: {end: 1981}]}
  nino3_to_1983: {<<: *nino3, title: NINO3 to 1983, operations: [period: {end: 1983}]}
  nino3_to_1996: {<<: *nino3, title: NINO3 to 1996, operations: [period: {end: 1996}]}
  nino3_to_1998: {<<: *nino3, title: NINO3 to 1998, operations: [period: {end: 1998}]}
  great_salt_lake_from_1909:
    title: Great Salt Lake from 1909, monthly (substitute)
    variable: volume
    units: km3
    from: [great_salt_lake]
    operations: [period: {start: 1909}]

analyses:
  henon:
    record: henon
    embed: {max_delay: 20, delay: 1}
    correlation: {delay: 1}
    lyapunov: {dimension: 2, delay: 1}
    gcv:
      <<: &chaos_grid
        <<: &fits {alphas: [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1], degrees: [1, 2]}
        dimensions: [1, 2, 3, 4, 5]
        delays: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10]
        quick: {dimensions: [2, 3], delays: [1, 2], alphas: [0.1, 0.2]}
      before: 3701
    forecast: {<<: &henon_starts {first: 3701, last: 3711, every: 10, horizon: 100}, variant: published, inputs: {scores: gcv}}
    hindcast_ar: {<<: *henon_starts, methods: [ar]}

  lorenz:
    record: lorenz63
    embed: {max_delay: 20}
    correlation: {delay: 2}
    lyapunov: {dimension: 3, delay: 2}
    gcv: {<<: *chaos_grid, before: 5368}
    forecast_published:
      <<: &lorenz_starts {first: 5368, last: 5900, every: 5, horizon: 100, quick: {every: 100}}
      variant: published
      best: 15
      inputs: {scores: gcv}
    # Our search favours other dimensions than the paper's did, so its own choice is tried too.
    forecast_stated_suite: {<<: [*lorenz_starts, *fits], variant: published, best: 15, dimensions: [2, 3], delays: [1, 2], degrees: [2]}
    hindcast_ar: {<<: *lorenz_starts, methods: [ar], members: 100}

  lake:
    record: great_salt_lake
    embed: {max_delay: 36}
    correlation: {delay: 7, exclusion: 24}
    gcv_fall:
      <<: &lake_grid
        <<: *fits
        dimensions: [2, 3, 4, 5, 6]
        delays: [5, 6, 7, 8, 9, 10]
        quick: {dimensions: [3, 4], delays: [7], alphas: [0.2, 0.5]}
      before: 1924-12
    gcv_rise: {<<: *lake_grid, before: 1983-10}
    forecast_fall:
      <<: &lake_suite {variant: published, best: 15, horizon: 48}
      inputs: {scores: gcv_fall}
      first: 1924-12
      last: 1924-12
      also: [1925-04, 1925-07, 1925-10]
    forecast_rise: {<<: *lake_suite, inputs: {scores: gcv_rise}, first: 1983-10, last: 1983-10, also: [1984-01, 1984-09, 1987-01]}
    forecast_2002: {<<: [*lake_suite, *lake_grid], first: 2002-05, last: 2002-05}
    hindcast_ar:
      methods: [ar]
      horizon: 48
      first: 1924-12
      last: 1924-12
      also: [1925-04, 1925-07, 1925-10, 1983-10, 1984-01, 1984-09, 1987-01, 2002-05]

  lake_from_1909:
    record: great_salt_lake_from_1909
    forecast: {<<: [*lake_suite, *lake_grid], first: 1984-09, last: 1984-09}
    hindcast_ar: {methods: [ar], horizon: 48, first: 1984-09, last: 1984-09}

  nino3:
    record: nino3
    embed: &nino3_embedding {max_delay: 36}
    correlation: {delay: 16, exclusion: 24}
    gcv_1982:
      <<: &nino3_grid
        <<: *fits
        dimensions: [2, 3, 4, 5]
        delays: [11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21]
        quick: {dimensions: [2, 4], delays: [16], alphas: [0.3, 1]}
      before: 1982-11
    gcv_1997: {<<: *nino3_grid, before: 1997-08, delays: [8, 9, 10, 11, 12, 13, 14, 15, 16]}
    forecast_1982:
      <<: &nino3_suite {variant: published, tolerance: 0.05, horizon: 12}
      inputs: {scores: gcv_1982}
      first: 1982-11
      last: 1983-02
    forecast_1997: {<<: [*nino3_suite, &from_1997 {first: 1997-08, last: 1997-09, also: [1997-11, 1997-12]}], inputs: {scores: gcv_1997}}
    forecast_1984:
      <<: [*nino3_suite, *nino3_grid]
      delays: &la_nina_delays [12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22]
      first: 1984-09
      last: 1984-09
      also: [1984-12, 1985-01, 1985-03]
    forecast_1999:
      <<: [*nino3_suite, *nino3_grid]
      delays: *la_nina_delays
      first: 1999-06
      last: 1999-06
      also: [1999-11, 1999-12, 2000-02]
    forecast_2004: {<<: [*nino3_suite, *nino3_grid], delays: *la_nina_delays, first: 2004-07, last: 2004-07}
    forecast_local_1997: {<<: *from_1997, variant: local, horizon: 12, members: 500}
    hindcast_ar:
      methods: [ar]
      horizon: 12
      first: 1982-11
      last: 1983-02
      also: [1984-09, 1984-12, 1985-01, 1985-03, 1997-08, 1997-09, 1997-11, 1997-12, 1999-06, 1999-11, 1999-12, 2000-02, 2004-07]

  nino3_to_1981: {record: nino3_to_1981, embed: *nino3_embedding}
  nino3_to_1983: {record: nino3_to_1983, embed: *nino3_embedding}
  nino3_to_1996: {record: nino3_to_1996, embed: *nino3_embedding}
  nino3_to_1998: {record: nino3_to_1998, embed: *nino3_embedding}

  # Blind hindcasts every six months, with a new suite every ten years. Long runs are cut at a renewal to share the cores.
  nino3_rolling:
    record: nino3
    hindcast: &references
      <<: &rolling {first: 1980-01, every: 6, horizon: 12, quick: {every: 60}}
      methods: [ar, persistence, climatology]
      members: 500
    forecast_local: &local {<<: *rolling, variant: local, renew: 120, members: 500, quick: {every: 60, renew: 1200, dimensions: [2, 4], delays: [1]}}
    forecast_published_early: &published
      <<: [*nino3_suite, *nino3_grid, *rolling]
      renew: 120
      last: 1999-12
      quick: &quick_rolling {every: 60, renew: 1200, dimensions: [2, 4], delays: [10], alphas: [0.3, 1]}
    forecast_published_late: {<<: *published, first: 2000-01, last: 2018-04}
    score: &score {inputs: {hindcasts: [forecast*, hindcast]}, block: 4, resamples: 999}

  lake_rolling:
    record: great_salt_lake
    hindcast: {<<: *references, first: 1950-01}
    forecast_local_early: {<<: *local, first: 1950-01, last: 1989-12}
    forecast_local_late: {<<: *local, first: 1990-01}
    forecast_published: {<<: [*rolling, *lake_suite, *lake_grid], first: 1950-01, renew: 120, quick: *quick_rolling}
    score: {<<: *score, block: 10}

figures:
  fig01:
    make: forecasts.records
    reads: [henon/record, lorenz/record, lake/record, nino3/record]
    caption: The two generated and the two observed series. The lake is shown in its own units, not standardised.
  fig02:
    make: forecasts.from_each_start
    reads: [henon/forecast, henon/hindcast_ar, henon/record]
    with: {columns: 1}
    caption: >-
      Blind forecasts of the Henon map. A quadratic in two dimensions is the map itself, so only round-off parts the
      members from the truth.
  fig03:
    make: forecasts.near_and_far
    reads: &lorenz [lorenz/forecast_published, lorenz/hindcast_ar, lorenz/record]
    with: {among: 10}
    caption: >-
      Blind forecasts of Lorenz-63. Of our first ten starts from the paper's index 5368, these are the two whose last
      known value is nearest to zero and farthest from it. GCV favours four or five dimensions, whose fits are excellent
      for one step but leave the attractor when iterated. A member that diverges is held at the bound that it crossed.
  fig04:
    make: forecasts.from_each_start
    reads: [lake/forecast_fall, lake/hindcast_ar, lake/record]
    caption: >-
      Four-year blind forecasts of the lake before its fall, by a suite chosen before the first start. A member diverges
      when it passes the record's extremes by half their distance, and is then held at that bound.
  fig05:
    make: forecasts.from_each_start
    reads: [lake/forecast_rise, lake/hindcast_ar, lake/record]
    caption: The same for its rise and fall in the 1980s. Where most members diverge, the median is the bound.
  fig06:
    make: forecasts.from_each_start
    reads: [nino3/forecast_1982, nino3/hindcast_ar, nino3/record]
    caption: Blind forecasts of the 1982-83 El Nino. Each start is the first month that is forecast.
  fig07:
    make: forecasts.from_each_start
    reads: [nino3/forecast_1997, nino3/hindcast_ar, nino3/record]
    caption: The same for the 1997-98 El Nino.
  fig08:
    make: forecasts.from_each_start
    reads: [nino3/forecast_1984, nino3/hindcast_ar, nino3/record]
    caption: The same for the 1984-85 La Nina.
  fig09:
    make: forecasts.from_each_start
    reads: [nino3/forecast_1999, nino3/hindcast_ar, nino3/record]
    caption: The same for the 1999-2000 La Nina.
  fig10:
    make: forecasts.by_record
    reads: [lake/forecast_2002, lake/hindcast_ar, lake/record, nino3/forecast_2004, nino3/hindcast_ar, nino3/record]
    caption: The two forecasts that the paper issued for its own future, with what then happened.
  embeddings:
    make: embeddings.evidence
    reads: [henon/embed, henon/correlation, lorenz/embed, lorenz/correlation, lake/embed, lake/correlation, nino3/embed, nino3/correlation]
    caption: >-
      Mutual information, false neighbours and the Grassberger-Procaccia dimension of each whole series. A correlation
      dimension that levels off suggests an attractor. The Henon map has no useful minimum, and is embedded at delay 1.
  gcv:
    make: embeddings.gcv_maps
    reads: [henon/gcv, lorenz/gcv, lake/gcv_rise, nino3/gcv_1997]
    caption: The least GCV score at each dimension and delay. Exact fits are shown at the level that counts as round-off.
  lorenz_stated_suite:
    make: forecasts.near_and_far
    reads: [lorenz/forecast_stated_suite, lorenz/hindcast_ar, lorenz/record]
    with: {among: 10}
    caption: Figure 3 with the search held to what the paper reports for its suite, D 2 or 3, delay 1 or 2 and degree 2.
  lorenz_reach:
    make: forecasts.reach_by_state
    reads: *lorenz
    with: &quarter {sds: 0.25}
    caption: Steps before the median of each Lorenz-63 forecast errs by a quarter of the standard deviation, up to 100.
  default_1997:
    make: forecasts.from_each_start
    reads: [nino3/forecast_local_1997, nino3/hindcast_ar, nino3/record]
    caption: Figure 7 with the local variant, which carries model error through the iteration.
  calibration:
    make: calibration.coverage_and_spread
    reads: [nino3_rolling/score, lake_rolling/score]
    with: {methods: &three [published, local, ar]}
    caption: Blind hindcasts every six months, of NINO3 from 1980 and the lake from 1950. One step is a month.
  ranks_nino3:
    make: calibration.rank_histograms
    reads: [nino3_rolling/score]
    with: &ranks {methods: *three, leads: &leads [1, 3, 6, 12]}
    caption: Where NINO3 fell among the members, by lead in months. A U shape means too narrow an ensemble.
  ranks_lake:
    make: calibration.rank_histograms
    reads: [lake_rolling/score]
    with: *ranks
    caption: The same for the lake.
  skill_nino3:
    make: projections.skill_by_lead
    reads: [nino3_rolling/score]
    with: &skill {methods: &both [published, local], references: [ar, persistence, climatology]}
    caption: Skill of the NINO3 hindcasts by lead in months; above zero is better than the reference.
  skill_lake:
    make: projections.skill_by_lead
    reads: [lake_rolling/score]
    with: *skill
    caption: The same for the lake. Only the local variant models its seasonal cycle explicitly.

claims:
  G1:
    claim: GCV picks the Henon map's own form
    where: Section 4.1
    published: D 2, delay 1, degree 2
    rule: the best combination, taking the simplest among scores at round-off
    check: forecasts.best_combination
    reads: [gcv]
    with: {dimension: 2, delay: 1, degree: 2}
    shown_in: [gcv]
    cases: {Henon: henon}
  G2:
    claim: The ensemble predicts the Henon map for 40 to 50 steps, and AR for at most 10
    where: Figure 2
    published: 40 to 50 steps; AR 5 to 10
    rule: steps before the median's error passes 0.1 are at least 40, and at most 10 for AR
    check: forecasts.reach_from_each_start
    reads: [forecast, hindcast_ar]
    with: {error: 0.1, least: 40, ar_most: 10}
    shown_in: [fig02]
    cases: {Henon: henon}
  G3:
    claim: False neighbours give D 3 for Lorenz-63, and its suite has D 2-3, delay 1-2 and degree 2
    where: Section 4.2
    rule: the first dimension with under 5% false neighbours is the same
    check: forecasts.usual_embedding
    reads: [lorenz/embed]
    cases:
      false neighbours: {with: {dimension: 3, dimension_within: 0}, shown_in: [embeddings]}
      suite:
        rule: most of the best 15 combinations
        check: forecasts.suite_holds
        reads: [lorenz/gcv]
        with: {best: 15, expected: {dimension: [2, 3], delay: [1, 2], degree: [2]}}
        shown_in: [gcv]
  G4:
    claim: Lorenz-63 is less predictable from near x = 0
    where: Figure 3
    published: less predictable
    rule: the median reach, to an error of a quarter of the SD, is shorter in the lowest third of |x| than in the highest
    check: forecasts.shorter_near_zero
    reads: ["forecast_{variant}", record]
    variants: &suites [published, stated_suite]
    with: *quarter
    shown_in: [fig03, lorenz_reach, lorenz_stated_suite]
    cases: {Lorenz-63: lorenz}
  G5:
    claim: The leading Lyapunov exponents are 0.6 bits for Henon and 2.2 for Lorenz-63
    where: Section 4.2
    rule: within 10%
    check: forecasts.leading_exponent
    reads: [lyapunov]
    with: {tolerance: 0.1}
    cases:
      Henon: {analysis: henon, published: 0.6 bits a step, with: {bits: 0.6}}
      Lorenz-63: {analysis: lorenz, published: 2.2 bits a unit of time, with: {bits: 2.2, step: 0.05}}
  G6:
    claim: The Great Salt Lake has dimension 4 and a delay of 7 months
    where: Section 4.3
    rule: within 1 of each
    check: forecasts.usual_embedding
    reads: [embed]
    with: {dimension: 4, dimension_within: 1, delay: 7, delay_within: 1}
    shown_in: [embeddings]
    cases: {Great Salt Lake: lake}
  G7:
    claim: The ensemble beats AR on the lake
    where: Figures 4 and 5
    published: better from almost every start
    rule: the median's RMSE over four years is lower from most of the eight starts
    check: forecasts.beats_ar_mostly
    reads: [forecast_fall, forecast_rise, hindcast_ar]
    with: {steps: 48}
    shown_in: [fig04, fig05]
    cases: {Great Salt Lake: lake}
  G8:
    claim: NINO3's dimension and delay are 4 and 16 to 1981, 5 and 13 to 1996, and 5 and 17 before 1984 and 1999
    where: Section 4.4
    rule: D within 1, and the delay within 2
    check: forecasts.usual_embedding
    reads: [embed]
    with: {dimension: 5, dimension_within: 1, delay: 17, delay_within: 2}
    cases:
      to 1981: {analysis: nino3_to_1981, with: {dimension: 4, delay: 16}}
      to 1983: nino3_to_1983
      to 1996: {analysis: nino3_to_1996, with: {delay: 13}}
      to 1998: nino3_to_1998
  G9:
    claim: The ensemble beats AR for the 1997 El Nino
    where: Figure 7
    published: much better
    rule: the median's RMSE over a year is lower
    check: forecasts.beats_ar_from_each_start
    reads: [forecast_1997, hindcast_ar]
    with: {steps: 12}
    shown_in: [fig07]
    cases: {NINO3: nino3}
  G10:
    claim: For the events of 1982, 1984 and 1999 the ensemble does about as well as AR
    published: similar
    rule: the median's RMSE over a year, from all the event's starts, is at most 1.25 times AR's
    check: forecasts.about_as_good_as_ar
    reads: [nino3/forecast_1982, nino3/hindcast_ar]
    with: {steps: 12, ratio: 1.25}
    cases:
      1982 El Nino: {where: Figure 6, shown_in: [fig06]}
      1984 La Nina: {where: Figure 8, shown_in: [fig08], reads: [nino3/forecast_1984, nino3/hindcast_ar]}
      1999 La Nina: {where: Figure 9, shown_in: [fig09], reads: [nino3/forecast_1999, nino3/hindcast_ar]}
  G11:
    claim: The lake's rise is still predicted from 1909-1984 alone
    where: Section 4.3
    published: quite good
    rule: the median's RMSE over two years is lower than AR's
    check: forecasts.beats_ar_from_each_start
    reads: [forecast, hindcast_ar]
    with: {steps: 24}
    cases: {Great Salt Lake: lake_from_1909}
  G12:
    claim: Lorenz-63 has correlation dimension 2.06, and from far off x = 0 is predicted for about 35 steps, by AR for 3
    where: Section 4.2
    rule: within 0.15
    check: forecasts.fractal_dimension
    reads: [lorenz/correlation]
    cases:
      correlation dimension: {published: 2.06, with: {embedded_in: 5, expected: 2.06, tolerance: 0.15}, shown_in: [embeddings]}
      reach:
        published: about 35 steps; AR 3
        rule: >-
          over the highest third of |x|, the median reach to an error of a quarter of the SD is at least 25 steps, and
          at most 5 for AR
        check: forecasts.reach_far_from_zero
        reads: ["lorenz/forecast_{variant}", lorenz/hindcast_ar, lorenz/record]
        variants: *suites
        with: {<<: *quarter, least: 25, ar_most: 5}
        shown_in: [fig03, lorenz_reach, lorenz_stated_suite]
  GS1:
    claim: The 5-95% range is calibrated
    stress: true
    rule: 80% to 97% of blind outcomes lie inside it
    check: forecasts.calibrated
    reads: [score]
    variants: *both
    with: {method: "{variant}", leads: *leads, between: [0.8, 0.97]}
    shown_in: [calibration, ranks_nino3, ranks_lake]
    cases: &observed {NINO3: nino3_rolling, Great Salt Lake: lake_rolling}
  GS2:
    claim: The ensemble beats AR over all starts, not only the chosen ones
    stress: true
    rule: CRPS skill over leads 1 to 12 with a block-bootstrap 90% interval above 0
    check: projections.has_skill
    reads: [score]
    variants: *both
    with: {method: "{variant}", reference: ar}
    shown_in: [skill_nino3, skill_lake]
    cases: *observed
  GS3:
    claim: On NINO3 the local variant is better than the published ensemble, and little worse than AR
    stress: true
    rule: a lower CRPS than the published variant's
    check: forecasts.skill_above
    reads: [nino3_rolling/score]
    variants: [local]
    with: {method: local, leads: *leads}
    shown_in: [skill_nino3]
    cases:
      against published: {with: {reference: published, least: 0}}
      against AR: {rule: a CRPS at most 5% above AR's, with: {reference: ar, least: -0.05}}
