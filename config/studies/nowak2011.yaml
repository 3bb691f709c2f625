name: nowak2011
title: Nowak 2011, enhanced WARM
citation: >-
  Nowak, Rajagopalan and Zagona (2011), Wavelet Auto-Regressive Method (WARM) for multi-site streamflow simulation of
  data with non-stationary spectra. Journal of Hydrology.
summary: >-
  The wavelet autoregressive model (WARM) splits a record into bands of periods and simulates each on its own. The paper
  enhances it by making each band swell and fade when the record's did. It simulates the Colorado River at Lees Ferry, with
  a decadal band (9-16 years) and a long one (50-70), and shares the traces among three tributaries. We have two releases
  of the natural flows, of 1906-2016 and 1906-2008, both cut to the paper's years. The paper does not give its synthetic
  record, so ours is a substitute that follows its description. On the rivers, the comparison with "plain AR" is ours: an
  autoregression of the flows' normal scores, which keeps their distribution by design.
seed: 2011
literal: [published]

variants:
  published: {kind: literal, meaning: "Enhanced WARM on the 1906-2016 release. The variance factor of equation 7 multiplies departures from the mean."}
  corrected: {kind: correction, meaning: "The square root of the exact ratio of variances, in place of equation 7."}
  default: {kind: correction, meaning: "Our own WARM. It picks its bands, starts their envelopes at a random year, and keeps the power in each."}
  weighted: {kind: correction, found_later: true, meaning: "The paper's bands and envelopes, weighted to keep the power in each band."}
  release_2008: {kind: reading, found_later: true, meaning: "As printed, on the 1906-2008 release, the nearest in date to the paper's."}
  first_order: {kind: reading, found_later: true, meaning: "The baseline is AR(1), since the paper gives no order."}
  short_padding: {kind: reading, found_later: true, meaning: "The record is padded with zeros to 128 years, not 256."}
  white: {kind: experiment, meaning: "The same test against white noise, the paper's background."}

records:
  fading_cycle:
    title: Synthetic record (substitute)
    variable: flow
    units: "1"
    generate: {system: fading_cycle, seed: 2011}
  lees_ferry_to_2006:
    title: Lees Ferry, 1906-2006
    variable: flow
    from: [lees_ferry]
    operations: [{period: {end: 2006}}]
  upper_basin:
    title: Lees Ferry and its tributaries
    variable: flow
    units: 1e6 acre_foot
    from: [colorado_total]
    operations:
      - select: {site: {Green River: "09315000", Cisco: "09180500", San Juan: "09379500", Lees Ferry: "09380000"}}
      - period: {end: 2006-09}
      - aggregate: {to: water_year, how: sum}
      - scale: {by: 1e-6}
  upper_basin_2008:
    title: Lees Ferry and its tributaries, 1906-2008 release
    variable: flow
    units: 1e6 acre_foot
    source: colorado_2008_total
    read: {format: monthly_matrix, origin: 1905-10}
    operations:
      - select: {site: {Green River: "16", Cisco: "8", San Juan: "19", Lees Ferry: "20"}}
      - period: {end: 2006-09}
      - aggregate: {to: water_year, how: sum}
      - scale: {by: 1e-6}
  lees_ferry_2008:
    title: Lees Ferry, 1906-2008 release
    variable: flow
    from: [upper_basin_2008]
    operations: [{select: {site: Lees Ferry}}]
  san_juan:
    title: San Juan near Bluff
    variable: flow
    from: [upper_basin]
    operations: [{select: {site: San Juan}}]
  colorado_total_to_2006: &monthly
    title: Colorado River at 29 nodes, 1906-2006
    variable: flow
    from: [colorado_total]
    operations: [{period: {end: 2006-09}}]
  colorado_intervening_to_2006: {<<: *monthly, from: [colorado_intervening]}

analyses:
  synthetic:
    record: fading_cycle
    spectrum:
    decompose: {draws: 999}
    decompose_red: {background: red, bands: [&cycle [16, 32]], draws: 999}
    fit_ar: &ar {model: ar, transform: none}
    fit_ar1: {<<: *ar, order: 1}
    fit_plain: &plain {model: warm, envelope: none, correction: none, transform: none}
    fit_uncorrected: &enhanced {<<: *plain, envelope: historical}
    fit_published: {<<: *enhanced, correction: covariance}
    fit_corrected: {<<: *enhanced, correction: variance}
    simulate: &thousand {members: 1000}
    verify: &with_power {local_power: true, planning: false}

  lees_ferry:
    record: lees_ferry_to_2006
    spectrum:
    spectrum_short_padding: {pad_to: 128}
    # Against white noise the decadal band's p-value is so near 0.05 that with 999 draws the seed would decide NS1.
    decompose: {bands: &bands [&decadal [9, 16], &long [50, 70]], draws: 99999}
    decompose_red: {bands: *bands, background: red, draws: 999}
    fit_plain: &lees_plain {<<: *plain, bands: *bands}
    fit_uncorrected: &lees {<<: *enhanced, bands: *bands, noise: bootstrap}
    fit_published: &lees_published {<<: *lees, correction: covariance}
    fit_corrected: {<<: *lees, correction: variance}
    fit_weighted: {<<: *lees, correction: spectrum}
    fit_default: &default {model: warm}
    fit_ar: {model: ar}
    fit_knn: {model: knn}
    fit_index_sequential: {model: index_sequential}
    simulate: *thousand
    verify: {local_power: true}

  lees_ferry_2008:
    record: lees_ferry_2008
    spectrum:
    fit_plain: *lees_plain
    fit_uncorrected: *lees
    fit_published: *lees_published
    fit_ar: {model: ar}
    simulate: *thousand
    verify: *with_power

  # Each generator's traces at the three tributaries. They do not add up to Lees Ferry, so a remainder closes the sum.
  tributaries:
    record: upper_basin
    disaggregate: &shared
      inputs: {traces: lees_ferry/simulate, aggregate: lees_ferry/record}
      generators: [published, corrected, ar, knn, index_sequential, plain, default]
      sites: &tributaries [Green River, Cisco, San Juan]
      remainder: true
      total: Lees Ferry
    verify: &at_sites {inputs: {traces: disaggregate}, planning: false}
  timing:
    record: upper_basin
    disaggregate: {<<: *shared, generators: [published, plain]}
    verify: {<<: *at_sites, local_power: true}
  tributaries_2008:
    record: upper_basin_2008
    disaggregate:
      <<: *shared
      inputs: {traces: lees_ferry_2008/simulate, aggregate: lees_ferry_2008/record}
      generators: [published, ar]
    verify: *at_sites

  # The remedy that the paper proposes: San Juan gets its own generator, and is added back to the rest of the basin.
  apart:
    record: upper_basin
    subtract: {inputs: {record: lees_ferry/record}, site: San Juan}
    fit_default: {<<: *default, inputs: {record: subtract}}
    fit_ar: {model: ar, inputs: {record: subtract}}
    simulate: *thousand
    disaggregate:
      inputs: {aggregate: subtract, apart: san_juan/simulate}
      generators: [default, ar]
      sites: [Green River, Cisco]
      remainder: true
      apart: San Juan
      total: Lees Ferry
    verify: *at_sites
  san_juan: {record: san_juan, fit_default: *default, fit_ar: {model: ar}, simulate: *thousand}

  network:
    record: colorado_total_to_2006
    disaggregate:
      inputs: {traces: lees_ferry/simulate, aggregate: lees_ferry/record, sites: records/colorado_intervening_to_2006}
      generators: [default]
      accumulate: true
    verify: {<<: *at_sites, annual: sum}

trials:
  shuffled:
    name: shuffled record
    count: 20
    replace: {fading_cycle: shuffled, lees_ferry_to_2006: shuffled, lees_ferry_2008: shuffled}
    keep: ["*/fit_default", "*/fit_knn", "*/fit_index_sequential", "lees*/fit_plain"]
    with:
      "synthetic/simulate": {members: 50}
      "lees*/simulate": {members: 50, generators: [ar, uncorrected, published, corrected, weighted]}
      "*/verify": &lean {local_power: false, planning: false}
  seeds:
    name: other seeds
    count: 10
    with:
      "synthetic/simulate": {members: 200}
      "lees*/simulate": {generators: [ar, uncorrected, published, corrected]}
      "*/verify": *lean

headline:
  - say: >-
      The wavelet simulator works as claimed: on average, its Colorado River flows have large decadal swings when the record
      does (correlation {correlation:.2f of N3/Lees Ferry}). Over the whole record, though, that cycle is no stronger than
      year-to-year persistence could give by chance (p = {p_value:.2f of NS1/Lees Ferry, 9-16 years}), a test that the paper
      did not make.
    when: [N3/Lees Ferry strong, "NS1/Lees Ferry, 9-16 years fails"]

conclusion:
  - say: >-
      The paper's enhancement works as it says. The traces' mean decadal power follows the record's through time, with a
      correlation of {correlation:.2f of N3/Lees Ferry|Green River|Cisco} at Lees Ferry and on its two large tributaries, where plain WARM
      has {plain:.2f of N3/Lees Ferry|Green River|Cisco}.
    when: [N3 strong]
  - say: >-
      What the traces keep is the timing of large and small swings. The wet and dry years differ from trace to trace, as they
      should in a stochastic simulation.
    when: [NS2/Size* holds, NS2/Wet* fails]
  - say: >-
      They also keep the statistics and distributions that the paper shows, on both releases of the flows, but so does a plain
      autoregression.
    when: [N4|N7|N9//published|release_2008 weak]
  - say: >-
      The decadal band passes the paper's test against white noise, but not our stricter one, against red noise and allowing for
      the many periods examined (p = {p_value:.2f of NS1/Lees Ferry, 9-16 years}). The paper itself urges caution about the long
      band. Whether that passes turns on how the record's ends are treated, and the traces have on average
      {power:.0% of N10/Lees Ferry, 50-70 years} of its power.
    when:
      - N1/9-16 years reproduced
      - NS1/Lees Ferry* fails
      - N1/50-70 years differs
      - N1/50-70 years/short_padding reproduced
      - N10/Lees Ferry, 50-70 years differs
  - say: >-
      San Juan's spectrum is matched worst, as the paper reports. It suggests modelling that river apart, and warns that
      this may lose its correlations with the other sites, which it expects to be weak. They are {least:.2f of N12} to
      {most:.2f of N12}.
    when: [N6/San Juan reproduced, N12 differs, correlation of N13//default < 0.2]

findings:
  - title: What timing do the traces keep?
    claims: [N3, NS2]
    shows:
      - say: >-
          Their decadal swings are large when the record's are, as the paper claims. At Lees Ferry their mean power correlates
          with the record's at {correlation:.2f of N3/Lees Ferry}, and a typical trace's at {correlation:.2f of NS2/Size*}.
        when: [N3 reproduced, NS2/Size* holds]
      - say: >-
          They do not repeat which years were wet or dry, nor does the paper say that they do: a typical trace's flows correlate
          with the record's at {correlation:.2f of NS2/Wet and dry years}.
        when: [NS2/Wet* fails]
  - title: Are the cycles at Lees Ferry stronger than chance would give?
    claims: [N1, N15, NS1]
    shows:
      - say: >-
          The decadal band passes the paper's test against white noise, and still just passes when we allow for the many periods
          examined (p = {p_value:.3f of NS1/Lees Ferry, 9-16 years/white}). Against red noise, which has the river's year-to-year
          persistence, it does not (p = {p_value:.2f of NS1/Lees Ferry, 9-16 years}). These tests take the mean power of the whole
          record, not that of the recent decades alone.
        when: [N1/9-16 years reproduced, NS1/Lees Ferry* fails, "NS1/Lees Ferry, 9-16 years/white holds"]
      - say: >-
          The long band falls just short of the paper's test on both releases when we pad the record with zeros to 256 years, and
          passes when we pad it to 128.
        when: [N1/50-70 years differs, N1/50-70 years/release_2008 differs, N1/50-70 years/short_padding reproduced]
  - title: Do the traces match the spectrum better than an ordinary autoregression?
    claims: [N10, N2, N11]
    shows:
      - say: >-
          In the decadal band, yes: they have {power:.0% of N10/Lees Ferry, 9-16 years} of the record's power, and plain AR has
          {baseline_power:.0% of N10/Lees Ferry, 9-16 years}. In the long band they do no better than AR, though
          the record's spectrum lies in their 5-95% range at {covered of N9/Lees Ferry, spectrum} of
          {periods of N9/Lees Ferry, spectrum} periods from 2 to 70 years.
        when: ["N10/Lees Ferry, 9-16 years reproduced", "N10/Lees Ferry, 50-70 years differs", "N9/Lees Ferry, spectrum reproduced"]
      - say: >-
          The paper makes this comparison only on its synthetic record, with an AR model of unstated order. On our substitute,
          AR(1) misses the peak as that model does, but AR({order of N2}) does not.
        when: [N2 differs, N2//first_order reproduced]
  - title: Are the statistics and the distributions kept?
    claims: [N4, N5, N7, N9, NS3]
    shows:
      - say: Yes, at all four sites and on both releases. Plain AR keeps them too, so this shows only that the enhancement does not spoil them.
        when: [N4|N7|N9//published|release_2008 weak]
      - say: Even the paper's one exception, a skew just outside the box, comes back on the 1906-2008 release.
        when: [N5//release_2008 reproduced]
      - say: Our stricter test asks for the box in place of the whiskers, and each tributary meets it in {inside of NS3} of the 5 statistics.
        when: [some NS3 fails]
  - title: Does the variance correction work?
    claims: [N8, N16]
    shows:
      - say: >-
          Yes. At Lees Ferry it raises the traces' variance from {before:.0% of N8/Lees Ferry} of the record's to
          {after:.0% of N8/Lees Ferry}. Shuffled records need it too, so the loss comes from the wavelet filter and not from the
          river. That fits the paper's remark that the transform can be redundant.
        when: [N8/Lees Ferry weak]
  - title: Does sharing the flow among tributaries keep their spectra?
    claims: [N6, N14, N13, N12]
    shows:
      - say: >-
          For Green River and Cisco it does, though traces from plain AR pass that rule too. San Juan gets
          {ratio:.1f of N14} times its own decadal power, an excess that the paper reports.
        when: [N6/Green River|Cisco weak, N14 reproduced]
      - say: >-
          We tried the paper's suggestion of modelling San Juan apart, with our own WARM. It helps that spectrum and loses the
          correlations with the other tributaries, both as the paper foresees. But those are stronger than it expects.
        when: [N13//default reproduced, N12 differs]

figures:
  fig01:
    make: ensembles.global_spectra
    reads: [synthetic/verify]
    with: {generators: [ar1, ar], apart: [AR(1), AR of the order that AIC picks]}
    title: Ordinary autoregressions on the synthetic record
    caption: The synthetic record's global spectrum, with the mean and the 5-95% range of traces from two AR models.
    shows:
      - say: AR(1) misses the peak, as the paper's model of unstated order does. AR({order of N2}) covers it, unlike the paper's figure.
        when: [N2 differs, N2//first_order reproduced]
  fig02:
    make: schematics.warm
    reads: [synthetic/fit_plain]
    title: How plain WARM works
    caption: Each band and the residual are simulated by their own autoregressions, and added up.
    shows:
      - say: The record's cycle fades, but nothing makes the simulated one fade with it. This is the drawback that the paper sets out to mend.
        when: [plain of N3/Synthetic < 0.5]
  fig03:
    make: spectra.stacked
    reads: [synthetic/spectrum]
    with: {linear: true}
    title: Spectrum of the synthetic record
    caption: Wavelet power of our synthetic record, whose 25-year cycle fades between years 40 and 60, and its time mean.
    shows:
      - say: The peak lies in the paper's band of 16 to 32 years, and is significant (p = {p_value:.3f of NS1/Synthetic} against red noise).
        when: [NS1/Synthetic holds]
  fig04:
    make: spectra.ensemble_mean
    reads: [synthetic/verify]
    with: {generators: [plain], names: [mean power of plain WARM], linear: true, band: *cycle}
    title: Plain WARM on the synthetic record
    caption: Mean wavelet power of the traces on the colour scale of Figure 3, and below it the band's power through time.
    shows:
      - say: Plain WARM spreads the early power over the whole century, as in the paper.
        when: [plain of N3/Synthetic < 0.5]
  fig05:
    make: spectra.components
    reads: [synthetic/decompose]
    with: {sawp: true}
    title: The synthetic record's band
    caption: The synthetic record's significant band, and its scale-averaged wavelet power (SAWP).
    shows:
      - say: The power falls as the cycle fades, as in the paper. This curve is what enhanced WARM imposes on its traces.
        when: [N3/Synthetic reproduced]
  fig06:
    make: schematics.envelope
    reads: [synthetic/fit_published]
    title: How enhanced WARM works
    caption: Enhanced WARM for one band. The envelope is the square root of the band's scale-averaged power.
    shows:
      - say: The traces swing widely when the record does, as the paper intends, but each has its own years of highs and lows.
        when: [N3/Synthetic reproduced, NS2/Wet* fails]
  fig07:
    make: spectra.ensemble_mean
    reads: [synthetic/verify]
    with: {generators: [published], names: [mean power of enhanced WARM], linear: true, band: *cycle}
    title: Enhanced WARM on the synthetic record
    caption: Mean wavelet power of the traces on the colour scale of Figure 3, and below it the band's power through time.
    shows:
      - say: The power now follows the record's through time (correlation {correlation:.2f of N3/Synthetic}), as in the paper.
        when: [N3/Synthetic reproduced]
  fig08:
    make: ensembles.statistic_boxes
    reads: [synthetic/verify]
    with: &statistics {generators: [uncorrected, published, corrected], statistics: &five [mean, variance, skew, maximum, minimum]}
    title: Statistics of the synthetic traces
    caption: &boxes >-
      Statistics of enhanced WARM traces. "As printed" has the paper's variance factor, and "Corrected" ours. Boxes are the
      quartiles, and whiskers the 5th and 95th percentiles.
    shows:
      - say: The record's mean, variance and extremes lie within the whiskers, which agrees with the paper.
        when: [N4/Synthetic/* reproduced]
  fig10:
    make: spectra.stacked
    reads: [lees_ferry/spectrum]
    title: Spectrum of Lees Ferry
    caption: Wavelet power of water-year natural flow at Lees Ferry, and its time mean. The paper's Figure 9 is a map, and is left out.
    shows:
      - say: >-
          The decadal band passes the white-noise level only in recent decades, as in the paper: here from {first:.0f of N15}. The
          long band's time mean (right) reaches {ratio:.0% of N1/50-70 years} of that level; the paper finds it significant.
        when: [N1/9-16 years reproduced, N1/50-70 years differs, N15 reproduced]
  fig11:
    make: spectra.components
    reads: [lees_ferry/decompose]
    title: The components of Lees Ferry
    caption: The part of the flow in each of the paper's two bands, and what remains.
    shows:
      - say: The decadal swings grow late in the record, and no two parts are significantly correlated. Both agree with the paper.
        when: [N15 reproduced, N16 reproduced]
  fig12:
    make: spectra.ensemble_mean
    reads: [lees_ferry/verify]
    with: {generators: [published], names: [mean power of enhanced WARM]}
    title: Enhanced WARM at Lees Ferry
    caption: Mean wavelet power of enhanced WARM traces, on the colour scale of Figure 10.
    shows:
      - say: >-
          The decadal power comes in the record's years, as in the paper. On average the traces have
          {power:.0% of N10/Lees Ferry, 9-16 years} of it, and {power:.0% of N10/Lees Ferry, 50-70 years} of the long band's.
        when: [N3/Lees Ferry reproduced]
  fig13:
    make: ensembles.density_boxes
    reads: [lees_ferry/verify]
    with: {generator: published}
    title: Distribution of flow at Lees Ferry
    caption: Densities of the enhanced WARM traces, and of the record.
    shows:
      - say: The traces keep the record's distribution, as in the paper.
        when: ["N9/Lees Ferry, density reproduced"]
  fig14:
    make: ensembles.statistic_boxes
    reads: [lees_ferry/verify]
    with: *statistics
    title: Statistics of the traces at Lees Ferry
    caption: *boxes
    shows:
      - say: The paper's factor brings the variance up, as it says. The skew is at the edge of the box; the paper has it just outside.
        when: [N8/Lees Ferry reproduced, percentile of N5 > 68, percentile of N5 < 80]
  fig15:
    make: ensembles.global_spectra
    reads: [tributaries/verify]
    with: {generators: [published], sites: *tributaries}
    title: Spectra of the tributaries
    caption: Global spectra of the tributaries, with the mean and the 5-95% range of the disaggregated traces.
    shows:
      - say: Green River and Cisco are covered, and San Juan is matched worst, as in the paper.
        when: [N6 reproduced]
  fig16:
    make: ensembles.density_boxes
    reads: [tributaries/verify]
    with: {generator: published, sites: *tributaries}
    title: Distributions of the tributaries
    caption: Densities of the disaggregated traces, and of each tributary's record.
    shows:
      - say: All three distributions are kept, as in the paper.
        when: [N9/Green River|Cisco|San Juan reproduced]
  fig17:
    make: ensembles.statistic_boxes
    reads: [tributaries/verify]
    with: {generators: [published, corrected], statistics: *five, sites: *tributaries}
    title: Statistics of the tributaries
    caption: *boxes
    shows:
      - say: Every statistic lies within the whiskers, which agrees with the paper. As printed, {inside of NS3} of each site's five are in the box.
        when: [N7 reproduced]
  envelopes:
    make: ensembles.power_through_time
    reads: [lees_ferry/verify]
    with:
      generators: [published, default, plain]
      names: ["Historical envelope, as printed (our run)", Resampled envelope (our default), No envelope]
      band: *decadal
    title: Decadal power through time
    caption: >-
      Power at 9 to 16 years in the record, and its mean over the traces. An envelope sets the size of a band's swings through
      time. Our default starts it at a random year, so its mean has no peak, by design. The paper has no such figure.
    shows:
      - say: >-
          The paper's envelope repeats the years in which the record's swings were large. It does not repeat which years were
          wet or dry.
        when: [NS2/Size* holds, NS2/Wet* fails]
  san_juan_apart:
    make: ensembles.site_apart
    reads: &ways [tributaries/verify, apart/verify]
    with: {site: San Juan, generator: default}
    title: San Juan modelled apart
    caption: San Juan disaggregated from our default generator at Lees Ferry, and modelled apart as the paper suggests.
    shows:
      - say: The spectrum improves and correlations are lost, as the paper foresees. But they are stronger than it expects.
        when: [N13//default reproduced, N12 differs]
  network:
    make: ensembles.network
    reads: [network/disaggregate, network/record, network/verify]
    with: {sites: {Glenwood Springs: "09072500", Lees Ferry: "09380000", Little Colorado: "09402000"}}
    title: Monthly traces at all 29 nodes
    caption: >-
      Monthly traces from our default generator's annual traces at Lees Ferry. Above, three nodes by month. Below, one point
      for each node or pair of nodes: under the line, the traces have less than the record.
    shows:
      - say: We carry the paper's sharing among tributaries to the whole network, and to months. The paper has no such figure.
        when: [N7 reproduced]
  scorecard:
    make: ensembles.scorecard
    reads: [lees_ferry/verify]
    with: &scorecard {generators: [ar, knn, index_sequential, plain, published, default], band: [2, 32]}
    title: Six generators on the measures that planners use
    caption: >-
      "As printed" and "Default" are enhanced WARM. The first draws its residual at random, as the paper does here, so only its
      bands carry persistence. Droughts are runs below the record's mean. Index-sequential traces are the record itself begun
      in another year; a diamond stands for a box without height. Lines in the last row are medians.
    shows:
      - say: The paper has no such figure. Plain AR also keeps the statistics that the paper shows, but has a larger error in the decadal band.
        when: [N4/Lees Ferry weak, "N10/Lees Ferry, 9-16 years reproduced"]

tables:
  scorecard:
    make: generators.scorecard
    reads: [lees_ferry/verify, tributaries/verify]
    with: *scorecard
    title: The six generators in numbers
    caption: >-
      Median and 5-95% range of each statistic at Lees Ferry, in MAF and years, and each generator's errors. Spectral error
      is over 2 to 32 years, and cross-site correlation among Lees Ferry and its three tributaries.
    shows:
      - say: The mean, variance and extremes that the paper judges do not tell enhanced WARM from plain AR.
        when: [N4/Lees Ferry weak]
  san_juan_apart:
    make: generators.site_spectra
    reads: *ways
    with: {generator: default, labels: [disaggregated, san_juan_apart], band: [2, 70]}
    title: What modelling San Juan apart gains and loses
    caption: >-
      Spectral errors over 2 to 70 years, and the correlations between sites, with our default generator. With San Juan apart,
      the generator is fitted anew to the rest of the basin, so the other sites' errors change too.
    shows:
      - say: San Juan's spectral error falls from {before:.2f of N13//default} to {after:.2f of N13//default}, as the paper expects.
        when: [N13//default reproduced]

claims:
  N1:
    claim: Lees Ferry has significant bands at 9-16 and 50-70 years
    where: Figure 10
    published: significant
    rule: at some period in the band, the record's mean power is significant against white noise at 95%
    check: spectra.holds_significant_period
    reads: [lees_ferry/spectrum]
    variants:
      "": {}
      release_2008: {reads: [lees_ferry_2008/spectrum]}
      short_padding: {reads: [lees_ferry/spectrum_short_padding]}
    null_model: &shuffled {trial: shuffled}
    causes:
      - cause: reading
        when: [//short_padding reproduced]
        say: >-
          The paper mentions no padding, and we pad the record with zeros to 256 years. Padded to 128, its ends nearly meet, and
          on the 1906-2016 release power reaches {ratio:.1f of //short_padding} times the threshold (variant "short_padding").
    shown_in: [fig10]
    cases: {9-16 years: {with: {band: *decadal}}, 50-70 years: {with: {band: *long}}}
  N2:
    claim: An AR model misses the synthetic record's peak
    where: Figure 1
    published: missed
    rule: the observed peak lies outside the members' 5th to 95th percentiles
    check: traces.peak_out_of_range
    reads: [verify, fit_ar]
    with: {generator: ar, band: *cycle}
    variants: {"": {}, first_order: {reads: [verify, fit_ar1], with: {generator: ar1}}}
    null_model: *shuffled
    causes:
      - cause: reading
        when: [//first_order reproduced]
        say: >-
          The paper gives no order, and AIC gives us {order}, enough to follow the cycle. For AR(1) the peak is at percentile
          {percentile:.0f of //first_order} (variant "first_order").
    shown_in: [fig01]
    cases: {Synthetic: {<<: &synthetic {analysis: synthetic, data: substitute}, seeds: seeds}}
  N3:
    claim: Enhanced WARM keeps the times at which a cycle is strong, and plain WARM does not
    where: Figures 4, 7 and 12, and Section 3.3
    published: kept
    rule: mean simulated band power correlates with the observed at 0.8 or more, and under 0.5 for plain WARM
    check: traces.keeps_timing
    reads: [verify]
    variants: &both [published, corrected]
    with: {generator: "{variant}", plain: plain, band: *decadal}
    null_model: &plain_ar {name: plain AR, with: {generator: ar}}
    cases:
      Synthetic: {<<: *synthetic, with: {band: *cycle}, shown_in: [fig04, fig07]}
      Lees Ferry:
        analysis: lees_ferry
        variants: &at_lees_ferry
          published: {}
          corrected: {}
          release_2008: &lees_2008 {analysis: lees_ferry_2008, with: {generator: published}}
        shown_in: [fig12, envelopes]
      Green River: &timing
        analysis: timing
        shown_in: [envelopes]
        with: {site: Green River}
        variants: [published]
        null_model: &plain_warm {name: plain WARM, with: {generator: plain}}
      Cisco: {<<: *timing, with: {site: Cisco}}
  N4:
    claim: Enhanced WARM keeps the mean, variance, maximum and minimum
    where: Figures 8 and 14
    published: all kept
    rule: each lies within the members' 5th to 95th percentiles
    check: traces.statistics_in_range
    reads: [verify]
    variants: *both
    with: {generator: "{variant}", statistics: [mean, variance, maximum, minimum]}
    null_model: *plain_ar
    seeds: seeds
    cases:
      Synthetic: {<<: *synthetic, shown_in: [fig08]}
      Lees Ferry:
        analysis: lees_ferry
        rule: each lies within the members' quartiles, since the paper names the skew as the one exception
        with: {quartiles: true}
        variants: *at_lees_ferry
        shown_in: [fig14]
  N5:
    claim: The skew of Lees Ferry falls outside the traces' box
    where: Figure 14
    published: just outside
    rule: outside the members' quartiles
    check: traces.outside_quartiles
    reads: [verify]
    variants: *at_lees_ferry
    with: {generator: "{variant}", statistic: skew}
    null_model: *plain_warm
    seeds: seeds
    causes:
      - cause: data
        when: [//release_2008 reproduced, seeds_share of //release_2008 > 0.5]
        say: >-
          Later revisions have lowered the skew to the edge of the box. In the 1906-2008 release it is
          {observed:.2f of //release_2008}, just outside, as the paper says (variant "release_2008").
    shown_in: [fig14]
    cases: {Lees Ferry: lees_ferry}
  N6:
    claim: Green River and Cisco keep their spectra, and San Juan less so
    where: Figure 15
    published: very well captured
    rule: over 2 to 70 years, the record lies in the members' 5-95% range at as many periods as all but the worst 5% of them do
    check: traces.spectrum_covered
    reads: [verify]
    analysis: tributaries
    variants: &at_tributaries
      published: {}
      corrected: {}
      release_2008: {analysis: tributaries_2008, with: {generator: published}}
    with: {generator: "{variant}", band: [2, 70]}
    null_model: *plain_ar
    shown_in: [fig15]
    cases:
      Green River: {with: {site: Green River}}
      Cisco: {with: {site: Cisco}}
      San Juan:
        published: not well reflected
        rule: San Juan's spectral error over those periods is the largest of the three
        check: traces.largest_spectral_error
        with: {site: San Juan, among: *tributaries}
  N7:
    claim: The tributaries keep their statistics
    where: Figure 17
    published: all kept
    rule: all five lie within the members' 5th to 95th percentiles
    check: traces.statistics_in_range
    reads: [verify]
    analysis: tributaries
    variants: *at_tributaries
    with: {generator: "{variant}", statistics: *five}
    null_model: *plain_ar
    shown_in: [fig17]
    cases: &each_tributary
      Green River: {with: {site: Green River}}
      Cisco: {with: {site: Cisco}}
      San Juan: {with: {site: San Juan}}
  N8:
    claim: Variance is low without the correction, and the correction helps
    where: Section 4
    published: slightly low
    rule: the median ratio to the record's variance is under 1 without it, and nearer 1 with it
    check: traces.correction_helps
    reads: [verify]
    variants: *both
    with: {generator: "{variant}", uncorrected: uncorrected}
    null_model: *shuffled
    seeds: seeds
    cases:
      Synthetic: {<<: *synthetic, shown_in: [fig08]}
      Lees Ferry: {analysis: lees_ferry, variants: *at_lees_ferry, shown_in: [fig14]}
  N9:
    claim: The global spectrum of Lees Ferry and all four densities are kept
    where: Figures 12, 13 and 16
    published: kept
    rule: the record's KS distance from the pooled members is under the 95th percentile of theirs
    check: traces.distribution_kept
    reads: [verify]
    analysis: tributaries
    variants: *at_tributaries
    with: {generator: "{variant}"}
    null_model: *plain_ar
    shown_in: [fig16]
    cases:
      <<: *each_tributary
      Lees Ferry, density: {<<: &lees_ferry {analysis: lees_ferry, variants: *at_lees_ferry, seeds: seeds}, shown_in: [fig13]}
      Lees Ferry, spectrum:
        <<: *lees_ferry
        rule: the spectrum is covered, as in N6
        check: traces.spectrum_covered
        with: {band: [2, 70]}
        shown_in: [fig12]
  N10:
    claim: The traces keep the power of the record's bands
    where: Figures 12 and 15
    published: captured
    rule: >-
      a smaller spectral error in the band (the RMS log ratio of mean simulated to observed power) than plain AR has. The paper
      judges by eye; this yardstick is ours
    check: traces.smaller_spectral_error
    reads: [verify]
    analysis: lees_ferry
    variants: {<<: *at_lees_ferry, weighted: {seeds: ""}}
    with: {generator: "{variant}", baselines: [ar], band: *decadal}
    null_model: *shuffled
    seeds: seeds
    causes:
      - cause: method
        when: [power < 0.7, //weighted reproduced]
        say: >-
          One factor for the total variance leaves this band with {power:.0%} of the record's power, and AR has
          {baseline_power:.0%}. A weight for each band gives it {power:.0% of //weighted} (variant "weighted").
    shown_in: [fig12]
    cases:
      Lees Ferry, 9-16 years: {}
      Lees Ferry, 50-70 years: {with: {band: *long}}
      Green River, 9-16 years: &decadal_tributary
        analysis: tributaries
        with: {site: Green River}
        variants: [published]
        null_model: {name: nearest-neighbour resampling, with: {generator: knn}}
        seeds: ""
        shown_in: [fig15]
      Cisco, 9-16 years: {<<: *decadal_tributary, with: {site: Cisco}}
  N11:
    claim: Plain WARM keeps the synthetic record's global spectrum
    where: Figure 4
    published: very well
    rule: a smaller spectral error at 16 to 32 years than the AR model has
    check: traces.smaller_spectral_error
    reads: [verify]
    with: {generator: plain, baselines: [ar], band: *cycle}
    variants: {"": {}, first_order: {with: {baselines: [ar1]}}}
    null_model: *shuffled
    seeds: seeds
    causes:
      - cause: reading
        when: [//first_order reproduced]
        say: >-
          The paper gives no order for its baseline, and ours follows the cycle. AR(1) has an error of
          {baseline_error:.2f of //first_order} (variant "first_order").
    shown_in: [fig04]
    cases: {Synthetic: *synthetic}
  N12:
    claim: A site with a spectrum of its own, like San Juan, is likely to be weakly correlated with the others
    where: Section 4
    published: likely to be weak
    rule: the record's correlations with the other sites are all under 0.5, which is our reading of "weak"
    check: traces.weakly_correlated
    reads: [verify]
    with: {site: San Juan}
    variants: {"": {}, release_2008: {analysis: tributaries_2008}}
    null_model: {none: it is a plain statistic of the record}
    causes:
      - cause: method
        when: [least of //* > 0.5, correlation of N13//default < 0.2]
        say: >-
          The paper offers this as likely, not as a result, and San Juan's least correlation is {least:.2f}. So the drawback
          that the paper names matters here: modelled apart, the least is {correlation:.2f of N13//default} (N13).
    shown_in: [san_juan_apart]
    cases: {San Juan: tributaries}
  N13:
    claim: Modelling San Juan apart would keep its spectrum better
    where: Section 4
    published: proposed, not tried
    rule: a smaller spectral error over 2 to 70 years than when it is disaggregated
    check: trace_spectra.closer_apart
    reads: [tributaries/verify, apart/verify]
    variants: [default]
    with: {generator: "{variant}", site: San Juan, band: [2, 70]}
    null_model: *plain_ar
    shown_in: [san_juan_apart]
    cases: {San Juan: {}}
  N14:
    claim: Disaggregation gives San Juan extra decadal variability
    where: Section 4
    published: extra
    rule: the traces have more power at 9 to 16 years than the record
    check: trace_spectra.adds_power
    reads: [verify]
    variants: *at_tributaries
    with: {generator: "{variant}", site: San Juan, band: *decadal}
    null_model: *plain_ar
    shown_in: [fig15]
    cases: {San Juan: tributaries}
  N15:
    claim: The decadal band appears just in recent decades
    where: Section 3.2
    published: recent decades
    rule: its local power is significant against white noise at some time, and never in the first half of the record
    check: spectra.significant_only_since
    reads: [spectrum]
    with: {band: *decadal, year: 1956}
    variants: &by_release {"": {}, release_2008: {analysis: lees_ferry_2008}}
    null_model: *shuffled
    shown_in: [fig10]
    cases: {Lees Ferry: lees_ferry}
  N16:
    claim: The correlations between the components and the noise are weak
    where: Section 4
    published: none significant
    rule: no pair has p under 0.05, allowing for their smoothness
    check: models.parts_uncorrelated
    reads: [fit_uncorrected]
    variants: *by_release
    null_model: *shuffled
    shown_in: [fig11]
    cases: {Lees Ferry: lees_ferry}
  NS1:
    claim: The cycle is stronger than chance would give, allowing for the many periods examined
    stress: true
    rule: a Monte Carlo p-value under 0.05 against red noise
    check: spectra.survives_search
    reads: [decompose_red]
    variants: {"": {}, white: {reads: [decompose], rule: a Monte Carlo p-value under 0.05 against white noise}}
    null_model: {none: the p-value is itself the share of noise records that do as well}
    shown_in: [fig10]
    cases:
      Lees Ferry, 9-16 years: lees_ferry
      Lees Ferry, 50-70 years: {analysis: lees_ferry, with: {index: 1}}
      Synthetic: {<<: *synthetic, shown_in: [fig03]}
  NS2:
    claim: A single trace keeps the record's timing
    stress: true
    rule: the median trace correlates with the record at 0.5 or more
    check: traces.follows_record
    reads: [simulate, record]
    analysis: lees_ferry
    variants: [published]
    with: {generator: "{variant}"}
    null_model: *plain_warm
    seeds: seeds
    shown_in: [envelopes]
    cases:
      Size of decadal swings: {with: {band: *decadal}}
      Wet and dry years: {}
      Wet and dry five-year spells: {with: {steps: 5}}
  NS3:
    claim: The tributaries' statistics lie inside the traces' boxes
    stress: true
    rule: all five lie within the members' quartiles
    check: traces.statistics_in_range
    reads: [tributaries/verify]
    variants: [published]
    with: {generator: "{variant}", statistics: *five, quartiles: true}
    null_model: *plain_ar
    shown_in: [fig17]
    cases: *each_tributary
