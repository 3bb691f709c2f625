name: regonda2005
title: Regonda 2005, local polynomial ensembles
citation: >-
  Regonda, Rajagopalan, Lall, Clark and Moon (2005), Local polynomial method for ensemble forecast of time series.
  Nonlinear Processes in Geophysics.
summary: >-
  The paper forecasts a series from the past states that most resemble its present one. It scores many local polynomials
  by GCV, over a grid of dimension (D), delay, neighbourhood and degree, and runs the best of them, its suite, forward as
  an ensemble. It tries this on two chaotic systems, the Great Salt Lake and the El Nino index NINO3. Our chaotic series
  are other trajectories of the same systems. Our lake record is monthly and the paper's twice monthly, so its delays
  and horizons are halved. We compare three forecasts: "published" is the method as printed, "local" adds the model error
  and weights that the paper's Section 5 proposes, and "default" is the blend that hydroepoch gives its users.
seed: 2005
literal: [published]

variants:
  published: {kind: literal, meaning: "The method as printed, with one member for each model of the suite and no error added."}
  stated_suite: {kind: reading, meaning: The search is held to the ranges that the paper reports for its own suite.}
  fine_alpha: {kind: reading, found_later: true, meaning: "The paper's Lorenz suite with neighbourhoods of 0.5% to 10% of the states, for it prints no sizes."}
  early_spread: {kind: reading, found_later: true, meaning: "The ensemble's spread is judged, as in the paper, in place of its error. The span of five steps is our choice."}
  stated_dates: {kind: reading, found_later: true, meaning: "A start in mid-month knows that month's first value, and the search is held to the ranges of the paper's suite where it prints them."}
  stated_subset: {kind: reading, found_later: true, meaning: "As stated_dates, with no neighbours from after the period that chose the suite, as Section 3 asks."}
  tight_suite: {kind: reading, found_later: true, meaning: "The suite is those within 1.05% of the best score, as Section 4.4 prints for 1982, and not the algorithm's 5%."}
  fitting_subset: {kind: reading, found_later: true, meaning: "Suite and neighbours come from 1856-1981 alone, as Section 3 asks of a blind forecast."}
  six_months: {kind: reading, found_later: true, meaning: "The forecasts of fitting_subset, judged over six months, for the paper's text names no horizon."}
  all_pairs: {kind: reading, found_later: true, meaning: "The correlation dimension also pairs states that are close in time, as Grassberger and Procaccia did."}
  to_1997: {kind: experiment, found_later: true, meaning: The record runs one year longer.}
  local: {kind: correction, meaning: "Model error and weighted members, as the paper's Section 5 proposes. We also shorten the delays and remove any seasonal cycle."}
  default: {kind: correction, meaning: "Our own blend of a seasonal linear model, climatology and the variant local, by their past skill. A part may get no weight, so its skill need not be that of local polynomials."}

headline:
  - say: >-
      The paper's best Great Salt Lake and El Nino forecasts reproduce, but only with particular settings. Over many
      forecasts up to a year ahead, the ensemble trails a linear autoregression and its 90% range holds only
      {coverage:.0% of GS1} of outcomes; the paper itself proposes a remedy, adding model error.
    when:
      - G7/rise/stated_dates strong
      - G9//tight_suite strong
      - G7/rise differs
      - most G9 differs
      - skill of GS2 < 0
      - GS1 fails
      - coverage of GS1/NINO3/local > 0.7

conclusion:
  - say: >-
      On systems without noise the method forecasts as far as the paper says: it follows the Henon map for
      {steps:.0f of G2/*ensemble*} steps and, once its neighbourhoods are small enough, Lorenz-63 for
      {steps:.0f of G12/reach: ensemble*/fine_alpha}.
    when: [G2/*ensemble* strong, "G12/reach: ensemble*/fine_alpha strong"]
  - say: >-
      Two of its best real forecasts can be had again, though not on our first reading. The Great Salt Lake's rise needs
      the ranges of parameters and the dates that the paper prints. The 1997 El Nino needs the models cut to those within
      1.05% of the best score. The paper prints that limit for 1982, where in our run it does worse than the usual 5%.
    when:
      - G7/rise differs
      - G7/rise|September 1984/stated_dates strong
      - most G9 differs
      - G9//tight_suite strong
      - ratio of G10/1982 El Nino/tight_suite > ratio of G10/1982 El Nino
  - say: >-
      In blind forecasts of NINO3 and the lake, begun every six months and run for a year, the 5-95% range of the method as
      published holds only {coverage:.0% of GS1} of outcomes. As the paper itself says, it shows the choice of model and not the
      model's error. Its CRPS skill against autoregression (AR) is {skill:.2f of GS2/NINO3} for NINO3 and
      {skill:.2f of GS2/Great Salt Lake} for the lake, where zero is a tie.
    when: [GS1 fails, coverage of GS1 < 0.8, skill of GS2 < 0]
  - say: >-
      Adding model error is the paper's own idea: its Section 5 proposes that, and weights for the members. Our variant
      local does both, with other changes; its range holds {coverage:.0% of GS1//local} and its skill is
      {skill:.2f of GS2//local}. Our default forecast, a blend with a seasonal linear model, holds
      {coverage:.0% of GS1//default} with a skill of {skill:.2f of GS2//default}.
    when:
      - coverage of GS1/NINO3/local|default > coverage of GS1/NINO3
      - coverage of GS1/Great Salt Lake/local|default > coverage of GS1/Great Salt Lake
      - skill of GS2//local|default > skill of GS2

findings:
  - title: Does the search recover the two chaotic systems?
    claims: [G1, G3, G5, G13]
    shows:
      - say: >-
          It finds the Henon map's own form, and both systems' exponents are the paper's. For Lorenz-63 our scores favour
          more dimensions than the paper reports.
        when: [G1 reproduced, G5 reproduced, "G3/suite: dimension differs"]
      - say: The two exponents are in different units, though, and step for step Lorenz-63's is the smaller.
        when: [G13 differs]
  - title: How far ahead are they predicted, and from where?
    claims: [G2, G12, G4]
    shows:
      - say: >-
          Much further than by AR, as the paper says. Lorenz-63 needs small neighbourhoods, whose sizes the paper does not
          print: with its other settings they lengthen the reach from {steps:.0f of G12/reach: ensemble*/stated_suite} steps
          to {steps:.0f of G12/reach: ensemble*/fine_alpha}.
        when: [G2 reproduced, "G12/reach: ensemble*/stated_suite differs", G12/reach/fine_alpha reproduced]
      - say: >-
          The paper saw a wider ensemble from near zero. Over the first five steps, a span that we chose, ours is {ratio:.1f of G4//early_spread}
          times as wide there, but its median typically stays right for about as long.
        when: [G4//early_spread strong, G4 differs]
  - title: Do the lake and NINO3 have the paper's dimensions and delays?
    claims: [G6, G8, G15, G14]
    shows:
      - say: >-
          Mostly: {tally of G6|G8} values are within one dimension or two months of the paper's. But red noise passes for
          those dimensions too, and the lake's correlation dimension levels off only if states close in time are paired, so
          neither is by itself evidence of chaos.
        when: [most G6|G8 reproduced, "G6|G8/*: D weak", G15 differs, G15//all_pairs reproduced]
      - say: The lake's suites have the paper's delays, but mostly six dimensions where it has four or five.
        when: ["G14/*: delay reproduced", "G14/*: dimension differs"]
  - title: Are the lake's fall and rise foretold?
    claims: [G7, G11]
    shows:
      - say: >-
          The fall of the 1920s is: the ensemble beats AR from {wins:.0f of G7/fall} of 4 starts, with a mean RMSE of
          {rmse:.1f of G7/fall} km³ against {ar_rmse:.1f of G7/fall}.
        when: [G7/fall/* strong]
      - say: >-
          In the rise of the 1980s our own suite wins from {wins:.0f of G7/rise} of 4 starts. With the paper's ranges of
          parameters and its dates it wins from {wins:.0f of G7/rise/stated_dates}, among them September 1984, the paper's
          best. The mean RMSE is then {rmse:.1f of G7/rise/stated_dates} km³ against AR's
          {ar_rmse:.1f of G7/rise/stated_dates}. With neighbours from the fitting period alone, it wins from
          {wins:.0f of G7/rise/stated_subset}.
        when: [G7/rise differs, G7/rise|September 1984/stated_dates strong]
  - title: Are El Nino and La Nina foretold better than by AR?
    claims: [G9, G16, G10, G17, GS4]
    shows:
      - say: >-
          The 1997 El Nino is, by the {models:.0f of G9/rise and fall/tight_suite} models within 1.05% of the best score, but not
          by the {models:.0f of G9/rise and fall} within 5%. In later years that tight suite beats AR from
          {wins:.0f of GS4//tight_suite} of {starts:.0f of GS4//tight_suite} starts.
        when: [G9//tight_suite strong, most G9 differs]
      - say: >-
          For 1982 only the 5% limit gives about the paper's 600 models. Their error over a year is
          {ratio:.1f of G10/1982 El Nino} times AR's; fitted to 1856-1981 alone and judged over six months, it is
          {ratio:.1f of G10/1982 El Nino/six_months} times.
        when: [G16 reproduced, G16//tight_suite differs, G10/1982 El Nino differs, G10/1982 El Nino/six_months reproduced]
      - say: >-
          In both La Ninas, where the paper claims only a tie, the ensemble's error is {ratio:.2f of G10/*La Nina} of AR's.
          Holding the last value ties too.
        when: [G10/*La Nina weak]
  - title: Does the ensemble's spread tell the truth?
    claims: [GS1, G19, G20]
    shows:
      - say: >-
          No: as printed, the 5-95% range holds {coverage:.0% of GS1} of outcomes, where AR's holds {coverage:.0% of G20}.
        when: [GS1 fails, G20 differs]
      - say: >-
          The paper's Section 5 sees the lake leave its ensemble, proposes adding model error, and asks for such tests before
          any real use. The variant local, which adds it among other changes, holds {coverage:.0% of GS1/NINO3/local} for
          NINO3 and {coverage:.0% of GS1/Great Salt Lake/local} for the lake. Our default forecast holds
          {coverage:.0% of GS1//default}.
        when: [coverage of GS1/NINO3/local|default > coverage of GS1/NINO3]
  - title: How good is it over many starts, up to a year ahead?
    claims: [G18, GS5, GS2, GS3]
    shows:
      - say: >-
          Its median has {gain:.0% of G18} less error than the one model with the best score, so the paper is right not to
          trust that one, though most of the runners-up beat it too. The median beats AR from {wins:.0f of GS5/NINO3} of
          {starts:.0f of GS5/NINO3} starts for NINO3 and {wins:.0f of GS5/Great Salt Lake} of {starts:.0f of GS5/Great Salt Lake}
          for the lake, and on both its mean error is the larger.
        when: [G18 weak, rmse of GS5/NINO3 > ar_rmse of GS5/NINO3, rmse of GS5/Great Salt Lake > ar_rmse of GS5/Great Salt Lake]
      - say: >-
          CRPS skill against AR is {skill:.2f of GS2} as printed, {skill:.2f of GS2//local} for the variant local and
          {skill:.2f of GS2//default} for our default forecast.
        when: [skill of GS2//local|default > skill of GS2]

records:
  nino3_to_1981: {<<: &nino3 {variable: anomaly, units: degC, from: [nino3]}, title: NINO3 to 1981, operations: [period: {end: 1981}]}
  nino3_to_1983: {<<: *nino3, title: NINO3 to 1983, operations: [period: {end: 1983}]}
  nino3_to_1996: {<<: *nino3, title: NINO3 to 1996, operations: [period: {end: 1996}]}
  nino3_to_1997: {<<: *nino3, title: NINO3 to 1997, operations: [period: {end: 1997}]}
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
    # The null of every forecast's claim: the last known value, held.
    hindcast_held: {<<: [*henon_starts, &held {methods: [persistence], members: 20}]}

  lorenz:
    record: lorenz63
    embed: {max_delay: 20}
    correlation: {delay: 2}
    lyapunov: {dimension: 3, delay: 2}
    gcv: {<<: *chaos_grid, before: 5368}
    forecast_published:
      <<: &lorenz_starts {first: 5368, last: 5900, every: 5, horizon: 60, quick: {every: 100}}
      variant: published
      best: 15
      inputs: {scores: gcv}
    forecast_stated_suite: &lorenz_stated {<<: [*lorenz_starts, *fits], variant: published, best: 15, dimensions: [2, 3], delays: [1, 2], degrees: [2]}
    forecast_fine_alpha:
      <<: *lorenz_stated
      alphas: [0.005, 0.01, 0.02, 0.03, 0.04, 0.05, 0.06, 0.07, 0.08, 0.09, 0.1]
      quick: {every: 100, dimensions: [3], delays: [1]}
    hindcast_ar: {<<: *lorenz_starts, methods: [ar], members: 100}
    hindcast_held: {<<: [*lorenz_starts, *held]}

  lake:
    record: great_salt_lake
    embed: {max_delay: 36}
    correlation: {delay: 7, exclusion: 24}
    correlation_all_pairs: {delay: 7, exclusion: 0}
    gcv_fall:
      <<: &lake_grid
        <<: *fits
        dimensions: [2, 3, 4, 5, 6]
        delays: [5, 6, 7, 8, 9, 10]
        quick: {dimensions: [3, 4], delays: [7], alphas: [0.2, 0.5]}
      before: 1924-12
    gcv_rise: {<<: *lake_grid, before: 1983-10}
    gcv_stated_fall: {before: 1924-12, dimensions: [4, 5], delays: [5, 7, 8], alphas: [0.1, 0.2, 0.3, 0.4, 0.5], degrees: [1, 2]}
    gcv_stated_rise: {before: 1983-10, dimensions: [4, 5], delays: [5, 7], alphas: [0.1, 0.2, 0.3, 0.4], degrees: [2]}
    forecast_fall:
      <<:
        - &lake_suite {variant: published, best: 15, horizon: 48}
        - &fall {first: 1924-12, last: 1924-12, also: [1925-04, 1925-07, 1925-10], horizon: 48}
      inputs: {scores: gcv_fall}
    forecast_fall_stated_suite: {<<: [*lake_suite, *fall], inputs: {scores: gcv_stated_fall}}
    # Our values are those of the first of each month, which a start on the 15th already knows.
    forecast_fall_stated_dates:
      <<: [*lake_suite, &fall_dates {first: 1925-01, last: 1925-01, also: [1925-05, 1925-07, 1925-11], horizon: 48}]
      inputs: {scores: gcv_stated_fall}
    forecast_rise:
      <<: [*lake_suite, &rise {first: 1983-10, last: 1983-10, also: [1984-01, 1984-09, 1987-01], horizon: 48}]
      inputs: {scores: gcv_rise}
    forecast_rise_stated_suite: {<<: [*lake_suite, *rise], inputs: {scores: gcv_stated_rise}}
    forecast_rise_stated_dates: &stated_rise
      <<: [*lake_suite, &rise_dates {first: 1983-11, last: 1983-11, also: [1984-02, 1984-10, 1987-01], horizon: 48}]
      inputs: {scores: gcv_stated_rise}
    forecast_rise_stated_subset: {<<: *stated_rise, fitted_neighbours: true}
    forecast_2002: {<<: [*lake_suite, *lake_grid], first: 2002-05, last: 2002-05}
    hindcast_ar:
      methods: [ar]
      horizon: 48
      first: 1924-12
      last: 1925-01
      also: [1925-04, 1925-05, 1925-07, 1925-10, 1925-11, 1983-10, 1983-11, 1984-01, 1984-02, 1984-09, 1984-10, 1987-01, 2002-05]
    hindcast_held_fall: {<<: [*fall, *held]}
    hindcast_held_fall_dates: {<<: [*fall_dates, *held]}
    hindcast_held_rise: {<<: [*rise, *held]}
    hindcast_held_rise_dates: {<<: [*rise_dates, *held]}

  lake_from_1909:
    record: great_salt_lake_from_1909
    gcv: {<<: *lake_grid, before: 1984-09}
    forecast: {<<: [*lake_suite, &september {first: 1984-09, last: 1984-09, horizon: 48}], inputs: {scores: gcv}}
    forecast_stated_dates: {<<: [*lake_suite, &october {first: 1984-10, last: 1984-10, horizon: 48}], inputs: {scores: gcv}}
    hindcast_ar: {methods: [ar], horizon: 48, first: 1984-09, last: 1984-10}
    hindcast_held: {<<: [*september, *held]}
    hindcast_held_dates: {<<: [*october, *held]}

  nino3:
    record: nino3
    embed: {max_delay: 36}
    correlation: {delay: 16, exclusion: 24}
    gcv_1982:
      <<: &nino3_grid
        <<: *fits
        dimensions: [2, 3, 4, 5]
        delays: [11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21]
        quick: {dimensions: [2, 4], delays: [16], alphas: [0.3, 1]}
      before: 1982-11
    gcv_1997: {<<: *nino3_grid, before: 1997-08, delays: [8, 9, 10, 11, 12, 13, 14, 15, 16]}
    gcv_1999: {<<: *nino3_grid, before: 1999-06, delays: &la_nina_delays [12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22]}
    gcv_to_1981: {<<: *nino3_grid, before: 1982-01}
    forecast_1982: &el_nino_1982
      <<: [&nino3_suite {variant: published, tolerance: 0.05, horizon: 12}, &from_1982 {first: 1982-11, last: 1983-02, horizon: 12}]
      inputs: {scores: gcv_1982}
    forecast_1982_tight_suite: {<<: *el_nino_1982, tolerance: 0.0105}
    forecast_1982_fitting_subset: {<<: *el_nino_1982, inputs: {scores: gcv_to_1981}, fitted_neighbours: true}
    forecast_1997: &el_nino_1997
      <<: [*nino3_suite, &from_1997 {first: 1997-08, last: 1997-09, also: [1997-11, 1997-12], horizon: 12}]
      inputs: {scores: gcv_1997}
    forecast_1997_tight_suite: {<<: *el_nino_1997, tolerance: 0.0105}
    forecast_later_tight_suite:
      <<: [*nino3_suite, &later {first: 1999-01, last: 2017-01, every: 6, horizon: 12, quick: {every: 60}}]
      tolerance: 0.0105
      inputs: {scores: gcv_1997}
    forecast_1984:
      <<: [*nino3_suite, *nino3_grid, &from_1984 {first: 1984-09, last: 1984-09, also: [1984-12, 1985-01, 1985-03], horizon: 12}]
      delays: *la_nina_delays
    forecast_1999:
      <<: [*nino3_suite, &from_1999 {first: 1999-06, last: 1999-06, also: [1999-11, 1999-12, 2000-02], horizon: 12}]
      inputs: {scores: gcv_1999}
    forecast_2004: {<<: [*nino3_suite, &from_2004 {first: 2004-07, last: 2004-07, horizon: 12}], inputs: {scores: gcv_1999}}
    forecast_default_1997: {<<: *from_1997, members: 500}
    hindcast_ar:
      methods: [ar]
      horizon: 12
      first: 1982-11
      last: 1983-02
      also: [1984-09, 1984-12, 1985-01, 1985-03, 1997-08, 1997-09, 1997-11, 1997-12, 1999-06, 1999-11, 1999-12, 2000-02, 2004-07]
    hindcast_ar_later: {<<: *later, methods: [ar], members: 20}
    hindcast_held_1982: {<<: [*from_1982, *held]}
    hindcast_held_1984: {<<: [*from_1984, *held]}
    hindcast_held_1997: {<<: [*from_1997, *held]}
    hindcast_held_1999: {<<: [*from_1999, *held]}
    hindcast_held_2004: {<<: [*from_2004, *held]}
    hindcast_held_later: {<<: [*later, *held]}

  nino3_to_1981: {record: nino3_to_1981, embed: &nino3_embedding {max_delay: 20}}
  nino3_to_1983: {record: nino3_to_1983, embed: *nino3_embedding}
  nino3_to_1996: {record: nino3_to_1996, embed: *nino3_embedding}
  nino3_to_1997: {record: nino3_to_1997, embed: *nino3_embedding}
  nino3_to_1998: {record: nino3_to_1998, embed: *nino3_embedding}

  # Blind hindcasts every six months. The suites are chosen anew every 20 years for NINO3, and every 25 for the lake.
  nino3_rolling:
    record: nino3
    hindcast: &references
      <<: &rolling {first: 1980-01, every: 6, horizon: 12, quick: {every: 60}}
      methods: [ar, persistence, climatology]
      members: 200
    forecast_published_early: &published
      <<: [*nino3_suite, *nino3_grid, *rolling]
      last: 1999-12
      quick: &quick_rolling {every: 60, renew: 1200, dimensions: [2, 4], delays: [10], alphas: [0.3, 1]}
    forecast_published_late: {<<: *published, first: 2000-01, last: 2018-04}
    forecast_local: &local {<<: *rolling, variant: local, renew: 240, members: 200, quick: {every: 60, renew: 1200, dimensions: [2, 4], delays: [1]}}
    forecast_default: {<<: *local, variant: default}
    score: &score {inputs: {hindcasts: [forecast*, hindcast]}, block: 4, resamples: 999}

  lake_rolling:
    record: great_salt_lake
    hindcast: {<<: *references, first: 1950-01}
    forecast_published: {<<: [*rolling, *lake_suite, *lake_grid], first: 1950-01, renew: 300, quick: *quick_rolling}
    forecast_local: &lake_local {<<: *local, first: 1950-01, renew: 300}
    forecast_default: {<<: *lake_local, variant: default}
    score: {<<: *score, block: 10}

trials:
  red_noise:
    name: red noise
    count: 20
    replace:
      great_salt_lake: red_noise
      nino3_to_1981: red_noise
      nino3_to_1983: red_noise
      nino3_to_1996: red_noise
      nino3_to_1997: red_noise
      nino3_to_1998: red_noise
    with: {lake/embed: {max_delay: 10}}

figures:
  fig01:
    make: forecasts.records
    reads: [henon/record, lorenz/record, lake/record, nino3/record]
    title: The four series
    caption: The two generated and the two observed series. The lake is shown in its own units, not standardised.
    shows:
      - say: These stand for the paper's Figure 1. The generated two are other trajectories, with the same Lyapunov exponents.
        when: [G5 reproduced]
  fig02:
    make: forecasts.from_each_start
    reads: [henon/forecast, henon/hindcast_ar, henon/record]
    with: {columns: 1}
    title: Forecasts of the Henon map
    caption: Blind forecasts from the paper's two indices, beside AR's. Our suite has one model for each of our neighbourhood sizes; the paper's has 15 models.
    shows:
      - say: >-
          As in the paper, the ensemble follows the map for dozens of steps, here {steps:.0f of G2/*ensemble*}, and AR
          does not. A quadratic in two dimensions is the map itself, so only round-off parts the members from the truth.
        when: [G1 reproduced, G2 reproduced]
  fig03:
    make: forecasts.near_and_far
    reads: [lorenz/forecast_published, lorenz/hindcast_ar, lorenz/record]
    with: {among: 10}
    title: Forecasts of Lorenz-63
    caption: >-
      Of our first ten starts from the paper's index 5368, the two whose last known value is nearest to zero and
      farthest from it. A member diverges when it passes the record's extremes by half their distance. A band or
      median ends where a diverged member would set it.
    shows:
      - say: >-
          The paper's ensemble stays tight for about 35 steps from far off zero. With neighbourhoods of 10% of the states
          or more, our median typically stays right for {steps:.0f of G12/reach: ensemble*}. The paper prints no sizes, and
          its suite with smaller ones reaches {steps:.0f of G12/reach: ensemble*/fine_alpha}.
        when: ["G12/reach: ensemble* differs", "G12/reach: ensemble*/fine_alpha reproduced"]
  fig04:
    make: forecasts.from_each_start
    reads: [lake/forecast_fall, lake/hindcast_ar, lake/record]
    title: The lake's fall in the 1920s
    caption: Four-year blind forecasts, by a suite chosen before the first start. Bands end where members diverge.
    shows:
      - say: >-
          As in the paper, the median is nearer the lake than AR is, from {wins:.0f of G7/fall} of 4 starts.
        when: [G7/fall reproduced]
  fig05:
    make: forecasts.from_each_start
    reads: [lake/forecast_rise, lake/hindcast_ar, lake/record]
    title: The lake's rise in the 1980s
    caption: Four-year blind forecasts by the suite that our own search picks. Bands end where members diverge.
    shows:
      - say: >-
          The paper's best forecast is (c). From that start {diverged:.0% of G7/September 1984} of our members diverge.
          With the paper's ranges of parameters and its dates, shown further on, {diverged:.0% of G7/September 1984/stated_dates} do.
        when: [G7/September 1984 differs, diverged of G7/September 1984 > 0.5, G7/September 1984/stated_dates reproduced]
  fig06:
    make: forecasts.from_each_start
    reads: [nino3/forecast_1982, nino3/hindcast_ar, nino3/record]
    title: The El Nino of 1982-83
    caption: Blind forecasts of NINO3. Each start is the first month that is forecast. Bands end where members diverge.
    shows:
      - say: >-
          The ensemble comes down too slowly from the peak, and over the year its error is
          {ratio:.1f of G10/1982 El Nino} times AR's. The paper finds this event hard too, but its ensemble slightly better.
        when: [G10/1982 El Nino differs]
  fig07:
    make: forecasts.from_each_start
    reads: [nino3/forecast_1997, nino3/hindcast_ar, nino3/record]
    title: The El Nino of 1997-98
    caption: Blind forecasts of NINO3 by all the models within 5% of the best score.
    shows:
      - say: Unlike the paper's, this ensemble misses the rise from September, and beats AR from {tally of G9/NINO3} starts.
        when: [G9/rise and fall differs, most G9/NINO3 differs]
      - say: A tighter suite, shown further on, catches it.
        when: [G9/rise and fall/tight_suite reproduced]
  fig08:
    make: forecasts.from_each_start
    reads: [nino3/forecast_1984, nino3/hindcast_ar, nino3/record]
    title: The La Nina of 1984-85
    caption: Blind forecasts of NINO3.
    shows:
      - say: The paper finds the two methods alike. Our ensemble's error is {ratio:.2f of G10/1984 La Nina} of AR's.
        when: [G10/1984 La Nina reproduced]
  fig09:
    make: forecasts.from_each_start
    reads: [nino3/forecast_1999, nino3/hindcast_ar, nino3/record]
    title: The La Nina of 1999-2000
    caption: Blind forecasts of NINO3.
    shows:
      - say: The paper finds the two methods alike. Our ensemble's error is {ratio:.2f of G10/1999 La Nina} of AR's.
        when: [G10/1999 La Nina reproduced]
  fig10:
    make: forecasts.by_record
    reads: [lake/forecast_2002, lake/hindcast_ar, lake/record, nino3/forecast_2004, nino3/hindcast_ar, nino3/record]
    title: Forecasts of the paper's own future
    caption: Our run of the two forecasts that the paper issued for its own future, with what then happened.
    shows:
      - say: Like the paper, we forecast no El Nino for late 2004. The index then rose to {observed:.1f of G17} °C.
        when: [G17 reproduced]
  embeddings:
    make: embeddings.evidence
    reads: [henon/embed, henon/correlation, lorenz/embed, lorenz/correlation, lake/embed, lake/correlation, nino3/embed, nino3/correlation]
    title: Delay and dimension of each series
    caption: >-
      Mutual information, false neighbours and the correlation dimension of each whole series. The lags of the lake and
      of NINO3 are months. The Henon map is embedded at delay 1.
    shows:
      - say: >-
          The lake's delay and dimension are the paper's. But its correlation dimension keeps climbing, where those of
          the chaotic systems level off.
        when: [G6 reproduced, G15 differs, G12/correlation dimension reproduced]
  gcv:
    make: embeddings.gcv_maps
    reads: [henon/gcv, lorenz/gcv, lake/gcv_rise, nino3/gcv_1997]
    title: Scores of the search
    caption: >-
      The least GCV score at each dimension and delay, which for the lake and NINO3 is in months. Exact fits are shown
      at the level that counts as round-off.
    shows:
      - say: Henon's best model is the paper's. For Lorenz-63 and the lake, our scores favour more dimensions than the paper reports.
        when: [G1/Henon reproduced, "G3/suite: dimension differs", "G14/*: dimension differs"]
  lorenz_stated_suite:
    make: forecasts.near_and_far
    reads: &lorenz [lorenz/forecast_fine_alpha, lorenz/hindcast_ar, lorenz/record]
    with: {among: 10}
    title: Lorenz-63 with the paper's suite and small neighbourhoods
    caption: Our starts near and far from zero, with D 2 or 3, delay 1 or 2, degree 2 and neighbourhoods of 0.5% to 10% of the states.
    shows:
      - say: >-
          Now the ensemble lasts as the paper's does, typically {steps:.0f of G12/reach: ensemble*/fine_alpha} steps from far off zero.
        when: ["G12/reach: ensemble*/fine_alpha reproduced"]
  lorenz_reach:
    make: forecasts.reach_by_state
    reads: *lorenz
    with: &quarter {sds: 0.25}
    title: How far Lorenz-63 is predicted from each start
    caption: >-
      Steps before each forecast's median errs by a quarter of the standard deviation, up to 60, with the paper's suite
      and small neighbourhoods.
    shows:
      - say: >-
          The reach varies widely from start to start. Its median is {near:.0f of G4//fine_alpha} steps near zero and
          {far:.0f of G4//fine_alpha} far from it, where the paper expects a clear difference.
        when: [G4//fine_alpha differs]
  lake_stated_dates:
    make: forecasts.from_each_start
    reads: [lake/forecast_rise_stated_dates, lake/hindcast_ar, lake/record]
    title: The lake's rise with the paper's parameters and dates
    caption: The starts of the paper's Figure 5, with the best 15 models in the ranges that it prints. A start in mid-month knows that month's first value, so the next month is the first forecast.
    shows:
      - say: As the paper describes, (c) catches the rise and fall, while in (a) and (d) the lake leaves the ensemble.
        when: [G7/rise|September 1984/stated_dates reproduced]
  tight_1997:
    make: forecasts.from_each_start
    reads: [nino3/forecast_1997_tight_suite, nino3/hindcast_ar, nino3/record]
    title: The El Nino of 1997-98 with a tighter suite
    caption: The starts of the paper's Figure 7, with only the models within 1.05% of the best score. The paper prints that limit for 1982, and none for 1997.
    shows:
      - say: As in the paper, the ensemble rises and falls from September, and beats AR from every start.
        when: [G9//tight_suite reproduced]
  default_1997:
    make: forecasts.from_each_start
    reads: [nino3/forecast_default_1997, nino3/hindcast_ar, nino3/record]
    title: The El Nino of 1997-98 with our default forecast
    caption: >-
      The starts of the paper's Figure 7, with the variant default. Each panel's title gives the weights of the blend's
      parts; local polynomials have none unless it names them.
    shows:
      - say: >-
          This range includes model error, as the paper's Section 5 proposes. Over all starts it holds
          {coverage:.0% of GS1/NINO3/default} of NINO3's outcomes, and the printed method's {coverage:.0% of GS1/NINO3}.
        when: [coverage of GS1/NINO3/default > coverage of GS1/NINO3]
  calibration:
    make: calibration.coverage_and_spread
    reads: [nino3_rolling/score, lake_rolling/score]
    with: {methods: [published, local, default, ar], step: month}
    title: How often each forecast's range holds what happens
    caption: >-
      The published, local and default forecasts and AR, in blind hindcasts every six months, of NINO3 from 1980 and the
      lake from 1950.
    shows:
      - say: The printed ensemble's range holds far too few outcomes. AR, whose range the paper calls narrow, is much nearer 90%.
        when: [GS1 fails, G20 differs]
  ranks_nino3:
    make: calibration.rank_histograms
    reads: [nino3_rolling/score]
    with: &ranks {methods: &three [published, local, default], leads: &leads [1, 3, 6, 12], step: month}
    title: Where NINO3 fell among the members
    caption: The rank histograms that the paper's last section calls for. A U shape means too narrow an ensemble.
    shows:
      - say: As printed, most outcomes fall at the ensemble's edges or beyond. In the local and default forecasts, which carry model error, they spread out.
        when: [coverage of GS1/NINO3 < 0.5, coverage of GS1/NINO3/local|default > 0.7]
  ranks_lake:
    make: calibration.rank_histograms
    reads: [lake_rolling/score]
    with: *ranks
    title: Where the lake fell among the members
    caption: >-
      Rank histograms of the lake's blind hindcasts. The printed ensemble has 15 members, and with so few even a perfect
      one's 5-95% range would hold under 80% of outcomes.
    shows:
      - say: >-
          The printed ensemble is too narrow here too, as the paper saw when the lake changed regime. A year ahead the
          variant local still is, and holds {coverage:.0% of GS1/Great Salt Lake: lead 12/local} of outcomes against
          {coverage:.0% of GS1/Great Salt Lake: lead 12/default} for the default.
        when: [GS1/Great Salt Lake fails, "coverage of GS1/Great Salt Lake: lead 12/local < 0.8"]
  skill_nino3:
    make: projections.skill_by_lead
    reads: [nino3_rolling/score]
    with: &skill {methods: *three, references: [ar, persistence, climatology], step: month}
    title: Skill for NINO3 over all starts
    caption: CRPS skill of the blind hindcasts. Above zero is better than the reference.
    shows:
      - say: >-
          Over all starts the printed ensemble is worse than AR, while the local and default forecasts are a little better than AR. The
          paper judges four events, and makes no such test.
        when: [high of GS2/NINO3 < 0, skill of GS2/NINO3/local|default > 0, skill of GS2/NINO3/local|default < 0.15]
  skill_lake:
    make: projections.skill_by_lead
    reads: [lake_rolling/score]
    with: *skill
    title: Skill for the lake over all starts
    caption: CRPS skill of the blind hindcasts. Above zero is better than the reference.
    shows:
      - say: >-
          Over the first year the printed ensemble does not beat AR. Its skill is {skill:.2f of GS2/Great Salt Lake}, against
          {skill:.2f of GS2/Great Salt Lake/local} for the variant local and {skill:.2f of GS2/Great Salt Lake/default} for
          the default. The paper's own forecasts run for four years, which this does not test.
        when: [GS2/Great Salt Lake fails]

claims:
  G1:
    claim: GCV and false neighbours find the Henon map's own form
    where: Section 4.1
    published: D 2, delay 1, degree 2
    rule: the best combination, taking the simplest among scores at round-off
    check: forecasts.best_combination
    reads: [henon/gcv]
    null_model: &known {none: the answer is known from the system's equations}
    cases:
      Henon: {with: {dimension: 2, delay: 1, degree: 2}, shown_in: [gcv]}
      false neighbours:
        rule: &same_dimension the first dimension with under 5% false neighbours is the same
        check: forecasts.usual_embedding
        reads: [henon/embed]
        with: {dimension: 2, dimension_within: 0}
        shown_in: [embeddings]
  G2:
    claim: The ensemble predicts the Henon map for at least 40 steps, and AR for at most 10
    where: Figure 2
    published: 40 to 50 steps; AR 5 to 10
    rule: steps before the median's error passes 0.1 are at least 40, and at most 10 for AR
    check: forecasts.reach_from_each_start
    reads: [forecast, hindcast_ar]
    with: {error: 0.1, least: 40, ar_most: 10}
    null_model: {<<: &last_value {name: last value held}, reads: [hindcast_held, hindcast_held]}
    shown_in: [fig02]
    cases: {Henon: henon}
  G3:
    claim: False neighbours give D 3 for Lorenz-63, and its suite has 15 models of D 2-3, delay 1-2 and degree 2
    where: Section 4.2
    rule: *same_dimension
    check: forecasts.usual_embedding
    reads: [lorenz/embed]
    shown_in: [gcv]
    cases:
      false neighbours: {with: {dimension: 3, dimension_within: 0}, null_model: *known, shown_in: [embeddings]}
      suite:
        rule: most of the best 15 combinations
        check: forecasts.suite_holds
        reads: [lorenz/gcv]
        with: {best: 15, expected: {dimension: [2, 3], delay: [1, 2], degree: [2]}}
        causes:
          - cause: method
            when: [behind > 1.05]
            say: >-
              With exact fits and our ten neighbourhood sizes, the best score with D 2 or 3 is {behind:.1f} times the best of
              all, so the printed 5% rule cannot select it.
      size:
        published: 15 within 5%
        rule: &same_size the count is within a quarter of the paper's
        check: forecasts.suite_size
        reads: [lorenz/gcv]
        with: {tolerance: 0.05, expected: 15, within: 0.25}
        null_model: &a_count {none: a count that compares our search with the paper's and claims no effect}
        causes:
          - cause: method
            when: ["behind of /suite: dimension > 1.05"]
            say: >-
              Without noise the scores lie far apart: even the best of the paper's dimensions scores
              {behind:.1f of /suite: dimension} times the least. The printed rule keeps {size:.0f}, so we take the best 15.
  G4:
    claim: Lorenz-63 is less predictable from near x = 0
    where: Figure 3
    published: less predictable, judged by the quartile range
    rule: the median reach, to an error of a quarter of the SD, is shorter in the lowest third of |x| than in the highest, at 5%
    check: forecasts.shorter_near_zero
    reads: ["forecast_{variant}", record]
    variants:
      published:
      stated_suite:
      fine_alpha:
      early_spread:
        published: a wider quartile range
        rule: the quartile range over the first five steps is wider in the lowest third of |x| than in the highest, at 5%
        check: forecasts.wider_near_zero
        reads: [forecast_published, record]
        with: {steps: 5}
        without: [sds]
    with: {<<: *quarter, level: 0.05}
    causes:
      - cause: chance
        rows: [Lorenz-63/stated_suite]
        when: [pairs > 0.6, pairs < 0.75]
        say: >-
          This suite leans the paper's way: the near start has the shorter reach in {pairs:.0%} of our pairs. But the
          medians are {near:.0f} and {far:.0f} steps, and a single pair, such as the paper's, can fall either way.
      - cause: chance
        when: [pairs > 0.25, pairs < 0.75]
        say: >-
          The paper compares one start near zero with one far from it, and such a pair can fall either way. Over all our
          pairs the near start has the shorter reach in {pairs:.0%}, where a coin would give half.
    shown_in: [fig03, lorenz_reach, lorenz_stated_suite]
    cases: {Lorenz-63: lorenz}
  G5:
    claim: The leading Lyapunov exponents are 0.6 bits for Henon and 2.2 for Lorenz-63
    where: Section 4.2
    rule: within 10%
    check: forecasts.leading_exponent
    reads: [lyapunov]
    with: {tolerance: 0.1}
    null_model: &constant {none: a known constant of the system}
    shown_in: [fig01]
    cases:
      Henon: {analysis: henon, published: 0.6 bits a step, with: {bits: 0.6}}
      Lorenz-63: {analysis: lorenz, published: 2.2 bits a unit of time, with: {bits: 2.2, step: 0.05}}
  G6:
    claim: The Great Salt Lake has dimension 4 and a delay of 7 months (14 of the paper's steps)
    where: Section 4.3
    rule: within 1 of each
    check: forecasts.usual_embedding
    reads: [embed]
    with: {dimension: 4, dimension_within: 1, delay: 7, delay_within: 1}
    null_model: &red_noise {trial: red_noise}
    shown_in: [embeddings]
    cases: {Great Salt Lake: lake}
  G7:
    claim: The ensemble beats AR on the lake
    rule: the median's RMSE over four years is lower from most of the four starts
    check: forecasts.beats_ar_from_most_starts
    analysis: lake
    reads: [forecast_rise, hindcast_ar]
    with: {steps: 48}
    where: Figure 5
    shown_in: [fig05, lake_stated_dates]
    null_model: {<<: *last_value, reads: [hindcast_held_rise, hindcast_ar]}
    variants:
      "":
      stated_suite: {reads: [forecast_rise_stated_suite, hindcast_ar]}
      stated_dates:
        reads: [forecast_rise_stated_dates, hindcast_ar]
        null_model: &held_rise {<<: *last_value, reads: [hindcast_held_rise_dates, hindcast_ar]}
      stated_subset: {reads: [forecast_rise_stated_subset, hindcast_ar], null_model: *held_rise}
    cases:
      fall:
        where: Figure 4
        published: follows the fall, and AR does not
        reads: [forecast_fall, hindcast_ar]
        shown_in: [fig04]
        null_model: {<<: *last_value, reads: [hindcast_held_fall, hindcast_ar]}
        variants:
          "":
          stated_suite: {reads: [forecast_fall_stated_suite, hindcast_ar]}
          stated_dates:
            reads: [forecast_fall_stated_dates, hindcast_ar]
            null_model: {<<: *last_value, reads: [hindcast_held_fall_dates, hindcast_ar]}
      rise:
        published: generally good, and AR almost always poor
        causes:
          - cause: chance
            rows: [rise/stated_subset]
            when: [//stated_dates reproduced]
            say: >-
              It turns on the latest neighbours. Given also the months up to each start (variant stated_dates), the same
              suite wins from {wins:.0f of //stated_dates} starts and not {wins:.0f}.
          - cause: reading
            when: [//stated_dates reproduced]
            say: >-
              With the ranges of parameters that the paper prints, and starts that know as much as its mid-month ones
              (variant stated_dates), the ensemble wins from {wins:.0f of //stated_dates} of 4 starts.
      September 1984:
        published: particularly good
        rule: the median's RMSE over four years is at most AR's
        check: forecasts.about_as_good_as_ar
        with: {start: 3, ratio: 1}
        causes:
          - cause: reading
            when: [//stated_dates reproduced]
            say: >-
              With the ranges of parameters that the paper prints, and a start that knows 1 September as its own did
              (variant stated_dates), the RMSE is {rmse:.1f of //stated_dates} km³ against AR's {ar_rmse:.1f of //stated_dates}.
  G8:
    claim: NINO3's dimension and delay are 4 and 16 to 1981, 5 and 13 to 1996, and 5 and 17 before 1984 and 1999
    where: Section 4.4
    rule: D within 1, and the delay within 2
    check: forecasts.usual_embedding
    reads: [embed]
    with: {dimension: 5, dimension_within: 1, delay: 17, delay_within: 2}
    null_model: *red_noise
    shown_in: [embeddings]
    cases:
      to 1981: {analysis: nino3_to_1981, with: {dimension: 4, delay: 16}}
      to 1983: nino3_to_1983
      to 1996:
        analysis: nino3_to_1996
        with: {delay: 13}
        variants: {"": {}, to_1997: {analysis: nino3_to_1997}}
        causes:
          - cause: chance
            when: [//to_1997 reproduced]
            say: >-
              The first minimum of the information turns on a few values. With one more year (variant to_1997) it is at
              {delay:.0f of //to_1997} months, and with two it is at {delay:.0f of G8/to 1998: delay}.
      to 1998: nino3_to_1998
  G9:
    claim: The ensemble beats AR for the 1997 El Nino, and catches its rise and fall from September
    where: Figure 7
    published: much better
    rule: the median's RMSE over a year is lower
    check: forecasts.beats_ar_from_each_start
    analysis: nino3
    reads: [forecast_1997, hindcast_ar]
    shown_in: [fig07, tight_1997]
    cases:
      NINO3:
        with: {steps: 12}
        variants: {"": {}, tight_suite: {reads: [forecast_1997_tight_suite, hindcast_ar]}}
        null_model: {<<: *last_value, reads: [hindcast_held_1997, hindcast_ar]}
        causes:
          - cause: reading
            when: [//tight_suite reproduced]
            say: >-
              The paper's algorithm keeps models within 5% of the best score, but for 1982 it prints 1.05%. With that limit
              (variant tight_suite) the RMSE is {rmse:.2f of //tight_suite} °C against AR's {ar_rmse:.2f}.
      rise and fall:
        published: rises, then falls
        rule: from September the median goes at least 0.1 °C above the last known value, and ends as far below it
        check: forecasts.rises_and_falls
        reads: [forecast_1997, record]
        with: {start: 2, by: 0.1}
        variants: {"": {}, tight_suite: {reads: [forecast_1997_tight_suite, record]}}
        null_model: {<<: *last_value, reads: [hindcast_held_1997, record]}
        causes:
          - cause: reading
            when: [//tight_suite reproduced]
            say: >-
              The best {models:.0f of //tight_suite} models, those within 1.05% (variant tight_suite), rise by
              {rise:.1f of //tight_suite} °C and then fall. Among the {models:.0f} within 5% they are outvoted.
  G10:
    claim: For the events of 1982, 1984 and 1999 the ensemble does about as well as AR
    published: similar
    rule: the median's RMSE over a year, from all the event's starts, is at most 1.25 times AR's
    check: forecasts.about_as_good_as_ar
    analysis: nino3
    reads: [forecast_1982, hindcast_ar]
    with: {steps: 12, ratio: 1.25}
    null_model: {<<: *last_value, reads: [hindcast_held_1982, hindcast_ar]}
    causes:
      - cause: reading
        when: [//six_months reproduced]
        say: >-
          The ensemble comes down too slowly, and the paper's text names no horizon. Fitted to 1856-1981 alone and judged
          over six months (variant six_months), its error is {ratio:.2f of //six_months} times AR's.
    cases:
      1982 El Nino:
        published: slightly better, but hard to predict
        <<: &event_1982
          where: Figure 6
          shown_in: [fig06]
          variants:
            "": {}
            six_months: &six_months {reads: [forecast_1982_fitting_subset, hindcast_ar], with: {steps: 6}}
        variants:
          "": {}
          tight_suite: {reads: [forecast_1982_tight_suite, hindcast_ar]}
          fitting_subset: {reads: [forecast_1982_fitting_subset, hindcast_ar]}
          six_months: *six_months
      November 1982: {<<: *event_1982, rule: the median's RMSE is at most 1.25 times AR's, with: {start: 1}}
      December 1982: {<<: *event_1982, published: better than AR, rule: the median's RMSE is at most AR's, with: {start: 2, ratio: 1}}
      February 1983:
        <<: *event_1982
        published: AR is better
        rule: the median's RMSE is at least AR's
        with: {start: 4, least: 1, ratio: 1000}
      1984 La Nina:
        where: Figure 8
        shown_in: [fig08]
        reads: [forecast_1984, hindcast_ar]
        null_model: {<<: *last_value, reads: [hindcast_held_1984, hindcast_ar]}
      1999 La Nina:
        where: Figure 9
        shown_in: [fig09]
        reads: [forecast_1999, hindcast_ar]
        null_model: {<<: *last_value, reads: [hindcast_held_1999, hindcast_ar]}
  G11:
    claim: The lake's rise is still predicted from 1909-1984 alone
    where: Section 4.3
    published: quite good, with a shorter lead
    rule: the median's RMSE over two years is lower than AR's
    check: forecasts.beats_ar_from_each_start
    reads: [forecast, hindcast_ar]
    with: {steps: 24}
    null_model: {<<: *last_value, reads: [hindcast_held, hindcast_ar]}
    variants:
      "":
      stated_dates:
        reads: [forecast_stated_dates, hindcast_ar]
        null_model: {<<: *last_value, reads: [hindcast_held_dates, hindcast_ar]}
    causes:
      - cause: chance
        when: [G11//stated_dates reproduced]
        say: >-
          It turns on the start, which the paper does not give. From a month later (variant stated_dates) the RMSE is
          {rmse:.2f of G11//stated_dates} km³ against AR's {ar_rmse:.2f of G11//stated_dates}.
    cases: {Great Salt Lake: lake_from_1909}
  G12:
    claim: Lorenz-63 has correlation dimension 2.06, and from far off x = 0 is predicted for about 35 steps, by AR for 3
    where: Section 4.2
    rule: within 0.15
    check: forecasts.fractal_dimension
    analysis: lorenz
    reads: [correlation]
    cases:
      correlation dimension:
        published: 2.06
        with: {embedded_in: 5, expected: 2.06, tolerance: 0.15}
        null_model: *constant
        shown_in: [embeddings]
      reach:
        published: about 35 steps; AR 3
        rule: >-
          over the highest third of |x|, the median reach to an error of a quarter of the SD is at least 25 steps, and
          at most 5 for AR
        check: forecasts.reach_far_from_zero
        reads: ["forecast_{variant}", hindcast_ar, record]
        variants: [published, stated_suite, fine_alpha]
        with: {<<: *quarter, least: 25, ar_most: 5}
        null_model: {<<: *last_value, reads: [hindcast_held, hindcast_held, record]}
        causes:
          - cause: reading
            when: [//fine_alpha reproduced]
            say: >-
              The paper gives no neighbourhood sizes for Lorenz-63, and our smallest was 10% of the states. With its suite
              and sizes down to 0.5% (variant fine_alpha), the reach is {steps:.0f of //fine_alpha} steps.
        shown_in: [fig03, lorenz_reach, lorenz_stated_suite]
  G13:
    claim: That Lorenz-63 is less predictable than Henon is consistent with its larger Lyapunov exponent
    where: Section 4.2
    published: 2.2 against 0.6 bits a second
    rule: its leading exponent for one step of the series is larger
    check: forecasts.larger_exponent
    reads: [lorenz/lyapunov, henon/lyapunov]
    null_model: *constant
    causes:
      - cause: method
        when: [G5 reproduced]
        say: >-
          Both of the paper's exponents are right, but Lorenz's is for a unit of time, which is 20 steps, and Henon's for
          one step. For one step, Lorenz-63 loses only {bits:.2f} bits and Henon {other_bits:.2f}.
    shown_in: [fig02, fig03]
    cases: {Lorenz-63: {}}
  G14:
    claim: The lake's suites have D 4 or 5, and delays of 5, 7 or 7.5 months (10, 14 or 15 of the paper's steps)
    where: Section 4.3
    rule: most of the best 15 combinations
    check: forecasts.suite_holds
    reads: [lake/gcv_fall]
    with: {best: 15}
    causes:
      - cause: unknown
        say: >-
          We searched the paper's grid before both events, and each time D 4 or 5 scored worse than D 6, here by a factor of
          {behind:.2f}. Without its twice-monthly volumes we cannot tell whether the record or the search is the cause.
    shown_in: [gcv]
    cases:
      # The paper's third delay for the fall is seven and a half months.
      fall: {with: {expected: {dimension: [4, 5], delay: [5, 7, 8]}}}
      rise: {reads: [lake/gcv_rise], with: {expected: {dimension: [4, 5], delay: [5, 7]}}}
  G15:
    claim: The lake's correlation dimension suggests an embedding in 4 dimensions
    where: Section 4.3
    published: suggests D 4
    rule: it rises by less than 0.5 from D 4 to D 6
    check: forecasts.dimension_levels_off
    reads: [correlation]
    with: {beyond: 4, rise: 0.5}
    variants: {"": {}, all_pairs: {reads: [correlation_all_pairs], null_model: *red_noise}}
    causes:
      - cause: reading
        when: [//all_pairs reproduced]
        say: >-
          We do not pair states within two years of each other, which are close only because the lake moves slowly. With
          them (variant all_pairs) it levels off at {highest:.1f of //all_pairs}.
    shown_in: [embeddings]
    cases: {Great Salt Lake: lake}
  G16:
    claim: The suite for the 1982 El Nino has 600 models
    where: Section 4.4
    published: 600 within 1.05%
    rule: *same_size
    check: forecasts.suite_size
    reads: [nino3/gcv_1982]
    with: {tolerance: 0.05, expected: 600, within: 0.25}
    variants: {"": {}, tight_suite: {with: {tolerance: 0.0105}}}
    null_model: *a_count
    causes:
      - cause: reading
        when: [//literal reproduced]
        say: Here the paper's "1.05%" seems to mean 1.05 times the best score, which keeps {size:.0f of //literal} models.
    shown_in: [fig06]
    cases: {NINO3: {}}
  G17:
    claim: From July 2004 the forecast is neutral to a weak La Nina
    where: Figure 10
    published: neutral to weak La Nina
    rule: the median stays between -1 and 0.5 °C for six months
    check: forecasts.median_between
    reads: [forecast_2004]
    with: {steps: 6, between: [-1, 0.5]}
    null_model: {<<: *last_value, reads: [hindcast_held_2004]}
    shown_in: [fig10]
    cases: {NINO3: nino3}
  G18:
    claim: On short, noisy records the ensemble can forecast better than one fixed model
    where: Abstract and Section 5
    published: can be better
    rule: over all blind starts and leads to a year, the median's RMSE is below that of the model with the best score
    check: forecasts.median_beats_best_model
    reads: [lake_rolling/forecast_published]
    with: {rivals: 14}
    cases: &printed_hindcasts
      NINO3: {reads: [nino3_rolling/forecast_published_early, nino3_rolling/forecast_published_late]}
      Great Salt Lake: {}
  G19:
    claim: The ensemble is wider from the starts that are more uncertain
    where: Section 5
    published: its width reflects the uncertainty
    rule: over all blind starts, its quartile range has a rank correlation with its error, at 5%
    check: forecasts.spread_foretells_error
    reads: [lake_rolling/forecast_published]
    with: {level: 0.05}
    causes:
      - cause: method
        rows: [NINO3]
        when: [coverage of GS1/NINO3 < 0.5]
        say: >-
          As printed, the width shows only how the models disagree, which for NINO3 is a small part of the error: the range
          holds {coverage:.0% of GS1/NINO3} of outcomes. Its rank correlation with the error is {correlation:.2f}.
    shown_in: [calibration]
    cases: *printed_hindcasts
  G20:
    claim: The intervals of traditional models such as AR are often too narrow
    where: Section 5
    published: fixed, often narrow and unrealistic
    rule: AR's 5-95% range holds under 80% of blind outcomes, over leads 1 to 12
    check: forecasts.too_narrow
    reads: [score]
    with: {method: ar, below: 0.8, beside: published}
    causes:
      - cause: method
        when: [coverage > other_coverage]
        say: >-
          AR's range includes its model's error, and holds {coverage:.0%} of outcomes. The printed ensemble's shows only the
          choice of model, as step 7 of its algorithm says, and holds {other_coverage:.0%}.
    shown_in: [calibration]
    cases: &observed {NINO3: nino3_rolling, Great Salt Lake: lake_rolling}
  GS1:
    claim: The 5-95% range is calibrated
    stress: true
    where: Section 5 asks for such a test
    rule: 80% to 97% of blind outcomes lie inside it
    check: forecasts.calibrated
    reads: [score]
    variants: *three
    with: {method: "{variant}", leads: *leads, between: [0.8, 0.97]}
    shown_in: [calibration, ranks_nino3, ranks_lake, default_1997]
    cases: *observed
  GS2:
    claim: The ensemble beats AR over all starts, up to a year ahead
    stress: true
    rule: CRPS skill over leads 1 to 12 with a block-bootstrap 90% interval above 0
    check: projections.has_skill
    reads: [score]
    variants: *three
    with: {method: "{variant}", reference: ar}
    shown_in: [skill_nino3, skill_lake]
    cases: *observed
  GS3:
    claim: On NINO3 our variants are better than the printed ensemble, and little worse than AR
    stress: true
    rule: a lower CRPS than the printed ensemble's
    check: forecasts.skill_above
    reads: [nino3_rolling/score]
    variants: [local, default]
    with: {method: "{variant}", leads: *leads}
    shown_in: [skill_nino3]
    cases:
      against published: {with: {reference: published, least: 0}}
      against AR: {rule: a CRPS at most 5% above AR's, with: {reference: ar, least: -0.05}}
  GS4:
    claim: The suite that catches the 1997 El Nino beats AR in later years too
    stress: true
    rule: the median's RMSE over a year is lower from most starts, every six months from 1999 to 2017
    check: forecasts.beats_ar_from_most_starts
    reads: [forecast_later_tight_suite, hindcast_ar_later]
    variants: [tight_suite]
    with: {steps: 12}
    null_model: {<<: *last_value, reads: [hindcast_held_later, hindcast_ar_later]}
    shown_in: [tight_1997]
    cases: {NINO3: nino3}
  GS5:
    claim: Whatever its spread, the ensemble's median beats AR from most starts
    stress: true
    rule: the median's RMSE over a year is lower from most starts
    check: forecasts.beats_ar_from_most_starts
    reads: [forecast_published, hindcast]
    with: {steps: 12}
    cases:
      NINO3:
        analysis: nino3_rolling
        check: forecasts.beats_ar_mostly
        reads: [forecast_published_early, forecast_published_late, hindcast]
      Great Salt Lake: lake_rolling
