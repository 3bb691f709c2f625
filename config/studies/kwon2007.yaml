name: kwon2007
title: Kwon 2007, WARM
citation: >-
  Kwon, Lall and Khalil (2007), Stochastic simulation model for nonstationary time series using an autoregressive
  wavelet decomposition. Water Resources Research 43, W05407.
summary: >-
  The paper's wavelet autoregressive model (WARM) splits a record into components, one for each period, simulates each
  with its own autoregression (AR), and adds them up. It is tried on six records: the Lorenz-84 model, Central England
  temperature (CET), the El Nino index NINO3.4, and Everglades rainfall in February-April (FMA), May-July (MJJ) and
  August-October (ASO). We have the paper's CET, another release of NINO3.4, our own run of Lorenz-84, and eight
  Everglades gauges of our choice.
seed: 2007
literal: [published]

variants:
  published: {kind: literal, meaning: "WARM as the text gives it, with every order picked by AIC."}
  corrected: {kind: correction, meaning: WARM with its components scaled up to restore the record's variance.}
  printed_orders: {kind: reading, found_later: true, meaning: WARM and its baseline with the orders that the paper prints.}
  printed_baseline: {kind: reading, found_later: true, meaning: "WARM as printed, against the paper's own AR(1)."}
  corrected_printed_orders: {kind: correction, found_later: true, meaning: "The paper's orders, with the variance restored."}
  mean_left_in: {kind: reading, found_later: true, meaning: The red noise is fitted without first removing the record's mean.}
  observed_lags: {kind: reading, found_later: true, meaning: "Equation 2 is fed the record's own past values, not the trace's."}
  normal_scores: {kind: correction, found_later: true, meaning: "Corrected WARM, mapped on to the record's distribution."}
  bic: {kind: experiment, found_later: true, meaning: "The order is picked by BIC, which charges more for each term than AIC."}
  against_ar1: {kind: experiment, found_later: true, meaning: "Corrected WARM against AR(1), which cannot have a peak."}
  eastern_gauges: {kind: experiment, found_later: true, meaning: "Only the four eastern gauges of our eight, with corrected WARM."}
  white: {kind: experiment, meaning: The same test against white noise.}

records:
  everglades_east:
    title: Everglades seasonal rainfall (four eastern gauges)
    variable: rainfall
    units: mm
    from: [everglades_gauges]
    operations:
      - select: {site: [Homestead, Tavernier, Miami airport, Hialeah]}
      - gauge_index: {}
      - period: {start: 1965-02}
      - aggregate: {to: season, how: sum, first_month: 2}
  everglades_east_fma:
    title: Everglades FMA rainfall (four eastern gauges)
    variable: rainfall
    units: mm
    from: [everglades_east]
    operations: [{season: {month: 2}}]

# The scale grids, bands and printed orders are those of the paper's Table 1.
analyses:
  lorenz84:
    record: lorenz84
    spectrum: {<<: &lorenz_grid {dj: 0.25, s0: 10}, background: red}
    spectrum_mean_left_in: {<<: *lorenz_grid, background: red_with_mean}
    decompose: &lorenz_search {<<: *lorenz_grid, background: red, bands: [&lorenz_band [10, 30]], draws: 999}
    decompose_white: {<<: *lorenz_search, background: white}
    fit_ar: {model: ar, transform: none}
    fit_ar1: {model: ar, order: 1, transform: none}
    fit_published: &lorenz
      <<:
        - &warm {model: warm, components: scales, envelope: none, correction: none, transform: none}
        - *lorenz_grid
      bands: [*lorenz_band]
    fit_corrected: {<<: *lorenz, correction: variance}
    fit_printed_orders: &lorenz_printed {<<: *lorenz, max_order: 3, noise_order: 1}
    fit_corrected_printed_orders: {<<: *lorenz_printed, correction: variance}
    fit_observed_lags: {<<: *lorenz_printed, lags: observed}
    fit_normal_scores: {<<: *lorenz, correction: variance, transform: normal_scores}
    simulate: &thousand {members: 1000}
    verify: {<<: [&measures {planning: false, centred: true}, *lorenz_grid]}

  cet:
    record: cet
    spectrum: {<<: &cet_grid {dj: 0.2, s0: 1}, background: red}
    spectrum_mean_left_in: {<<: *cet_grid, background: red_with_mean}
    decompose: &cet_search {<<: *cet_grid, background: red, bands: [&cet_band [1, 34]], draws: 999}
    decompose_white: {<<: *cet_search, background: white}
    fit_ar: &ar {model: ar, transform: boxcox}
    fit_ar1: &ar1 {<<: *ar, order: 1}
    fit_published: &cet {<<: [*warm, *cet_grid], bands: [*cet_band]}
    fit_corrected: {<<: *cet, correction: variance}
    fit_published_no_noise: {<<: *cet, noise: none}
    fit_corrected_no_noise: {<<: *cet, correction: variance, noise: none}
    fit_printed_orders: &cet_printed {<<: *cet, noise_order: 2}
    fit_observed_lags: {<<: *cet_printed, lags: observed}
    simulate: *thousand
    verify: {<<: [*measures, *cet_grid]}

  nino34:
    record: nino34
    spectrum: {<<: &nino_grid {dj: 0.25, s0: 0.16666666666666666}, background: red}
    spectrum_mean_left_in: {<<: *nino_grid, background: red_with_mean}
    decompose: &nino_search {<<: *nino_grid, background: red, bands: [&nino_band [0.95, 8]], draws: 999}
    decompose_white: {<<: *nino_search, background: white}
    fit_ar: *ar
    fit_ar1: *ar1
    fit_arma: {model: arma, transform: boxcox, max_order: [3, 2], quick: {max_order: [2, 1]}}
    fit_arma21: {model: arma, transform: boxcox, order: [2, 1]}
    fit_published: &nino {<<: [*warm, *nino_grid], bands: [*nino_band], max_order: 5}
    fit_corrected: {<<: *nino, correction: variance}
    fit_printed_orders: {<<: *nino, noise_order: 1}
    simulate: *thousand
    verify: {<<: [*measures, *nino_grid]}

  everglades:
    record: everglades_annual
    spectrum: &season_spectrum {<<: &season_grid {dj: 0.25, s0: 1}, background: red}
    fit_par: &par {model: par, transform: boxcox, inputs: {record: records/everglades_seasons}}
    fit_par1: {<<: *par, order: 1}

  fma: &season
    record: everglades_fma
    spectrum: *season_spectrum
    spectrum_mean_left_in: {<<: *season_grid, background: red_with_mean}
    decompose: &fma_search {<<: *season_spectrum, bands: [&fma_band [1.7, 5]], draws: 999}
    decompose_white: {<<: *fma_search, background: white}
    fit_published: &fma {<<: [*warm, *season_grid], bands: [*fma_band]}
    fit_corrected: &fma_corrected {<<: *fma, correction: variance}
    fit_printed_orders: &fma_printed {<<: *fma, max_order: 3, noise_order: 1}
    fit_observed_lags: {<<: *fma_printed, lags: observed}
    simulate: &with_par {members: 1000, season: 2, inputs: {models: [fit_*, everglades/fit_par, everglades/fit_par1]}}
    verify: &season_measures {<<: [*measures, *season_grid]}

  mjj:
    <<: *season
    record: everglades_mjj
    decompose: &mjj_search {<<: *season_spectrum, bands: [&mjj_band [1.7, 8.5]], draws: 999}
    decompose_white: {<<: *mjj_search, background: white}
    fit_published: &mjj {<<: [*warm, *season_grid], bands: [*mjj_band]}
    fit_corrected: {<<: *mjj, correction: variance}
    fit_printed_orders: &mjj_printed {<<: *mjj, max_order: 5, noise_order: 2}
    fit_observed_lags: {<<: *mjj_printed, lags: observed}
    simulate: {<<: *with_par, season: 5}

  aso:
    <<: *season
    record: everglades_aso
    decompose: &aso_search {<<: *season_spectrum, bands: [&aso_band [1.7, 7]], draws: 999}
    decompose_white: {<<: *aso_search, background: white}
    fit_published: &aso {<<: [*warm, *season_grid], bands: [*aso_band]}
    fit_corrected: {<<: *aso, correction: variance}
    fit_printed_orders: &aso_printed {<<: *aso, max_order: 3, noise_order: 2}
    fit_observed_lags: {<<: *aso_printed, lags: observed}
    simulate: {<<: *with_par, season: 8}

  east:
    record: everglades_east_fma
    fit_par: &east_par {<<: *par, inputs: {record: records/everglades_east}}
    fit_par1: {<<: *east_par, order: 1}
    fit_corrected: *fma_corrected
    simulate: {members: 1000, season: 2}
    verify: *season_measures

trials:
  red_noise:
    name: red noise
    count: 20
    replace:
      {lorenz84: red_noise, cet: red_noise, nino34: red_noise, everglades_fma: red_noise, everglades_mjj: red_noise, everglades_aso: red_noise}
  shuffled:
    name: shuffled record
    count: 20
    replace: {cet: shuffled, everglades_seasons: shuffled, everglades_fma: shuffled, everglades_mjj: shuffled, everglades_aso: shuffled}
    keep: ["*/fit_published*", "*/fit_*r1", "*/fit_*_no_noise", "*/fit_printed_orders", "*/fit_observed_lags"]
    with: {"*/simulate": {members: 50, generators: [ar, par, corrected]}}
  seeds:
    name: other seeds
    count: 10
    with: {"cet/simulate": {members: 500, generators: [ar1]}, "*/simulate": {members: 500, generators: [par, par1, published, corrected]}}

headline:
  - say: >-
      As printed, WARM keeps only {sd_ratio:.0% of K3} of each record's standard deviation, because it simulates correlated
      components independently; the text probably omits a step. Rescaled, it matches El Nino's spectrum better than
      ordinary autoregressions do, as the paper claims.
    when: [sd_ratio of K3 < 0.8, sd_ratio of K3//corrected > 0.85, K4/NINO3.4/corrected strong]

conclusion:
  - say: >-
      Done as the text says, WARM keeps only {sd_ratio:.0% of K3} of each record's standard deviation, and this one loss is
      behind most of the differences in its traces.
    when: [sd_ratio of K3 < 0.8, K5 differs, K5//corrected reproduced]
  - say: >-
      The paper's figures show no such loss, so the authors probably took a step that the text leaves out. With the variance
      restored, WARM matches the spectrum better than the baseline in {tally of K4//corrected} records, and in the remaining
      one when the baseline has the paper's own order.
    when: [failed of K4//corrected < 2, K4/Lorenz-84/corrected differs, K4//corrected_printed_orders reproduced]
  - say: >-
      A close match is no evidence of cycles, as the paper itself warns: WARM wins on shuffled records too, and only
      {tally of KS1} records have a peak that red noise would not give.
    when: [K4/CET|Everglades*/corrected weak, some KS1 fails]
  - say: >-
      The paper's significant periods, and its short models of the residual, come close to what one gets if the record's
      mean is left in when the autoregressions are fitted.
    when: [most K1 differs, K1//mean_left_in reproduced, most yule_walker of K12 < 3]
  - say: We could not explain why the paper's baseline models have lower orders than ours.
    when: [K2 differs]

findings:
  - title: Does WARM keep the variance, the distribution and the range of the spectrum?
    claims: [K3, K5, K6, KS2, KS3]
    shows:
      - say: >-
          Not as printed: its traces have {sd_ratio:.0% of K3} of the SD, and {sd_ratio:.0% of K3//printed_orders} with the
          paper's own orders. Rescaled, they have {sd_ratio:.0% of K3//corrected} and cover the statistics and the
          spectrum, though so does a plain autoregression.
        when: [sd_ratio of K3//published|printed_orders < 0.8, K3|K5//corrected weak]
      - say: >-
          Feeding equation 2 the record's own past would also keep {sd_ratio:.0% of KS2//observed_lags} of the SD, but every
          trace would then be a near copy of the record.
        when: [KS2//observed_lags holds, sd_ratio of KS2//observed_lags > 0.85]
  - title: Does it match the spectrum better than an ordinary autoregression?
    claims: [K4, K13, K10, K7, K8]
    shows:
      - say: >-
          Yes, once its variance is restored: in {tally of K4//corrected} records, and for Lorenz-84 against the paper's AR(1).
          It also wins on {null_share:.0% of K4/CET|Everglades*/corrected} of shuffled records, so it fits chance peaks as
          readily as real ones.
        when: [most K4//corrected reproduced, K4//corrected_printed_orders reproduced, K4/CET|Everglades*/corrected weak]
      - say: >-
          The baseline clearly misses the main peak only for Lorenz-84. For NINO3.4 and the Everglades the peak lies just inside
          its range, at percentile {baseline_percentile:.0f of K13/NINO3.4|Everglades FMA}.
        when: [K13/Lorenz-84/corrected reproduced, baseline_percentile of K13/NINO3.4|Everglades FMA < 95, baseline_percentile of K13/NINO3.4|Everglades FMA > 85]
  - title: Are the fitted cycles stronger than chance would give?
    claims: [K1, KS1]
    shows:
      - say: >-
          Only for Lorenz-84 and NINO3.4. For Central England and our Everglades gauges, p is
          {p_value:.2f of KS1/CET|Everglades*} against red noise.
        when: [KS1/Lorenz-84|NINO3.4 holds, KS1/CET|Everglades* fails]
      - say: >-
          Most scales of Table 1 pass in {tally of K1//mean_left_in} records if the red noise is fitted with the mean left in. But pure
          red noise far from zero then passes too, in {null_share:.0% of K1/Lorenz-84|CET|Everglades*/mean_left_in} of draws.
        when: [K1//mean_left_in reproduced, K1/Lorenz-84|CET|Everglades*/mean_left_in weak]
  - title: Can it give a distribution that is not normal?
    claims: [K9]
    shows:
      - say: >-
          Not without a transform. Its parts are normal, so their sum is too, and it misses the distribution of Lorenz-84 as a
          plain autoregression does.
        when: [K9//published|corrected differs, K9//normal_scores reproduced]
  - title: Do its traces vary more than the baseline's, or less?
    claims: [K14]
    shows:
      - say: >-
          With the variance restored, the range is {ratio:.1f of K14/Lorenz-84/corrected} times the baseline's for Lorenz-84,
          wider as the paper says, and {ratio:.2f of K14/Everglades*/corrected} times for the Everglades. A much narrower range
          there comes only with lost variance, or with traces that copy the record.
        when: [K14/Lorenz-84/corrected reproduced, ratio of K14/Everglades*/corrected > 0.7, ratio of K14/Everglades*/published|observed_lags < 0.5]
  - title: Does AIC pick the paper's orders?
    claims: [K2, K11, K12]
    shows:
      - say: >-
          No, ours are mostly higher. For the components and the residual, red noise gets orders as high, so they come from the
          filter and not from the records.
        when: [K2|K11|K12 differs, null_share of K11|K12 < 0.1]
      - say: >-
          The Yule-Walker equations with the mean left in give the residual order {yule_walker of K12/CET|Everglades*} for
          Central England and the Everglades, where the paper has 1 or 2.
        when: [yule_walker of K12/CET|Everglades* < 3]

figures:
  fig01:
    make: schematics.warm
    reads: [lorenz84/fit_published]
    title: How WARM works
    caption: >-
      WARM as printed, in our run. The record is split into a component at each scale and a residual; three of the
      components are shown. Each part is simulated by its own autoregression, and the parts are added up.
    shows:
      - say: Each simulated part is as large as its original, yet their sum has only {sd_ratio:.0% of K3/Lorenz-84} of the record's SD.
        when: [K3/Lorenz-84 differs]
  fig02:
    make: spectra.record_and_spectrum
    reads: [lorenz84/record, lorenz84/spectrum]
    title: Lorenz-84 and its spectrum
    caption: &spectrum_caption >-
      The record, its Morlet wavelet power, and the time mean of that power. In the pale region the record's ends have
      reduced the power.
    shows:
      - say: >-
          The peak is real, as the paper says (p = {p_value:.3f of KS1/Lorenz-84}), though only {passing of K1/Lorenz-84} of
          its {scales of K1/Lorenz-84} scales pass the red-noise level.
        when: [KS1/Lorenz-84 holds, K1/Lorenz-84 differs]
  fig03:
    make: ensembles.model_by_model
    reads: [lorenz84/verify]
    with: {generators: [ar1, published, corrected], bands: [*lorenz_band], periods: [10, 1024], dashed: &by_aic {ar1: [ar, AR of the order that AIC picks]}}
    title: Traces of Lorenz-84
    caption: &comparison_caption >-
      Densities of the record and the traces, then the global spectrum of each model's traces. The baseline has the
      paper's order. Lines are the members' means, and shading holds 90% of them.
    shows:
      - say: >-
          As in the paper, AR(1) misses the peak, and WARM covers it once its variance is restored. Unlike the paper, neither
          follows the density. AR({order of K2/Lorenz-84}) matches the peak as well as WARM does.
        when: [K13/Lorenz-84/corrected reproduced, K9//published|corrected differs, K4/Lorenz-84/corrected differs]
  fig04:
    make: spectra.record_and_spectrum
    reads: [cet/record, cet/spectrum]
    title: Central England temperature and its spectrum
    caption: *spectrum_caption
    shows:
      - say: >-
          There is a peak at {period:.0f of K7/CET} years, near the paper's. But the paper has the whole band of 1 to 32
          years above the red-noise level, and we find {passing of K1/CET} of its {scales of K1/CET} scales there.
        when: [K7/CET reproduced, K1/CET differs]
  fig05:
    make: ensembles.model_by_model
    reads: [cet/verify]
    with:
      generators: [ar1, published, corrected]
      bands: [*cet_band]
      dashed: {published: [published_no_noise, Without the noise term], corrected: [corrected_no_noise, Without the noise term]}
    title: Traces of Central England temperature
    caption: *comparison_caption
    shows:
      - say: >-
          Only corrected WARM covers the spectrum as the paper's does. Without the noise term the power beyond 64 years is
          lost, as the paper says.
        when: [K5/CET differs, K5/CET/corrected reproduced, K8//* reproduced]
  fig06:
    make: spectra.record_and_spectrum
    reads: [nino34/record, nino34/spectrum]
    title: NINO3.4 and its spectrum
    caption: *spectrum_caption
    shows:
      - say: The El Nino band stands above red noise at {passing of K1/NINO3.4} of the paper's {scales of K1/NINO3.4} scales, which agrees with it.
        when: [K1/NINO3.4 reproduced]
  fig07:
    make: ensembles.model_by_model
    reads: [nino34/verify]
    with: {generators: [arma21, published, corrected], bands: [*nino_band], periods: [0.9, 32], dashed: {arma21: [ar, AR of the order that AIC picks]}}
    title: Traces of NINO3.4
    caption: *comparison_caption
    shows:
      - say: >-
          Corrected WARM follows the band more closely than ARMA, as in the paper. Unlike the paper, ARMA's range just takes
          in the peak.
        when: [K4/NINO3.4/corrected reproduced, baseline_percentile of K13/NINO3.4 < 95]
  gauge_coverage:
    make: schematics.gauge_coverage
    reads: [records/everglades_gauges]
    title: Our eight Everglades gauges
    caption: >-
      In place of the paper's map (Figure 8): when each of our eight gauges reports. The index averages each gauge's
      ratio to its own normal, so that it does not jump when one drops out.
    shows:
      - say: "The choice of gauges matters: the paper's claim for the February-April peak holds for the last four, and not for all eight."
        when: [K13/Everglades FMA/eastern_gauges reproduced, K13/Everglades FMA/corrected differs]
  fig09:
    make: spectra.stacked
    reads: [everglades/spectrum, fma/spectrum, mjj/spectrum, aso/spectrum]
    title: Spectra of Everglades rainfall
    caption: Wavelet power of annual rainfall and of three seasons, from our substitute gauges, and its time mean.
    shows:
      - say: In no season does the time mean pass the red-noise level in the paper's band. The paper has 7 to 10 scales that do.
        when: [passing of K1/Everglades* < 1]
  fig10:
    make: ensembles.model_by_model
    reads: [fma/verify, mjj/verify, aso/verify]
    with:
      generators: [par1, published, corrected]
      bands: [*fma_band, *mjj_band, *aso_band]
      periods: [2, 18]
      names: [February-April, May-July, August-October]
    title: Traces of Everglades rainfall
    caption: *comparison_caption
    shows:
      - say: >-
          Corrected WARM follows each season's spectrum better than the periodic AR, as in the paper. It has no transform, so
          {share:.1% of KS3//corrected} of its February-April values are negative.
        when: [K4/Everglades*/corrected reproduced, KS3//corrected fails]
  fig11:
    make: ensembles.statistic_boxes
    reads: &verifications [lorenz84/verify, cet/verify, nino34/verify, fma/verify, mjj/verify, aso/verify]
    with: {generators: [published, corrected], statistics: [mean, sd, lag1]}
    title: Mean, SD and lag-1 correlation of the traces
    caption: Statistics of the WARM traces. Boxes are the quartiles, and whiskers the 5th and 95th percentiles.
    shows:
      - say: As printed, the SD is too low in every record. The corrected traces keep all three statistics, as the paper's do.
        when: [sd_ratio of K3 < 0.8, K3//corrected reproduced]

tables:
  table1:
    make: generators.components
    reads:
      [lorenz84/fit_published, cet/fit_published, nino34/fit_published, fma/fit_published, mjj/fit_published, aso/fit_published]
    with:
      published:
        - {components: 7, orders: 1 to 3, noise_order: 1}
        - {components: 26, orders: 1 to 12, noise_order: 2}
        - {components: 13, orders: 3 to 5, noise_order: 1}
        - {components: 7, orders: 1 to 3, noise_order: 1}
        - {components: 10, orders: 1 to 5, noise_order: 2}
        - {components: 9, orders: 1 to 3, noise_order: 2}
    title: Components and their orders
    caption: >-
      The components of each model and the orders that AIC picks, beside the paper's. The search stops at 12, at 5 for
      NINO3.4, and at 6 for the Everglades.
    shows:
      - say: Our orders run to the limit of the search, and the residual's are well above the paper's.
        when: [K11 differs, order of K12 > 3]
  fidelity:
    make: generators.fidelity
    reads: *verifications
    with:
      bands: [*lorenz_band, *cet_band, *nino_band, *fma_band, *mjj_band, *aso_band]
      generators: [ar, par, published, corrected, observed_lags]
    title: Variance and spectral error of the models
    caption: >-
      Median SD of the traces over the record's, and the RMS log ratio of mean simulated to observed power in the
      fitted band.
    shows:
      - say: As printed, WARM has {sd_ratio:.0% of K3} of the SD and a larger spectral error than the baseline. The paper shows neither.
        when: [K3 differs, K4 differs]

claims:
  K1:
    claim: The components of Table 1 are significant against red noise
    where: Table 1
    published: all pass at 95%
    rule: at least 80% of the scales pass
    check: spectra.share_significant
    reads: [spectrum]
    with: {share: 0.8}
    variants: {"": {}, mean_left_in: {reads: [spectrum_mean_left_in]}}
    null_model: {trial: red_noise}
    causes:
      - cause: reading
        when: [//mean_left_in reproduced]
        say: >-
          If the mean is left in when the red noise is fitted, its lag-1 correlation is {lag1:.2f of //mean_left_in} in
          place of {lag1:.2f}. Then {passing of //mean_left_in} of the {scales} scales pass (variant "mean_left_in").
    cases:
      Lorenz-84: &in_lorenz {analysis: lorenz84, with: {band: *lorenz_band}, shown_in: [fig02]}
      CET: &in_cet {analysis: cet, with: {band: *cet_band}, shown_in: [fig04]}
      NINO3.4: &in_nino {analysis: nino34, with: {band: *nino_band}, shown_in: [fig06]}
      Everglades FMA: &in_fma {analysis: fma, with: {band: *fma_band}, shown_in: [fig09]}
      Everglades MJJ: &in_mjj {analysis: mjj, with: {band: *mjj_band}, shown_in: [fig09]}
      Everglades ASO: &in_aso {analysis: aso, with: {band: *aso_band}, shown_in: [fig09]}
  K2:
    claim: AIC picks the paper's orders for the baseline models
    where: Section 3
    rule: the same order
    check: models.same_order
    reads: [fit_ar]
    null_model: {none: the order is a single printed number}
    causes:
      - cause: unknown
        say: >-
          The paper's order has an AIC that is worse by {gap:.0f}, so this is no near tie. BIC, which charges more for
          each term, does not give it either.
        when: [gap > 4, //bic differs]
    variants:
      "": {}
      bic:
        with: {criterion: bic}
        causes:
          - cause: unknown
            say: Neither AIC nor BIC gives the paper's order, whose BIC is worse by {gap:.1f}.
    cases:
      Lorenz-84: {analysis: lorenz84, published: AR(1), with: {order: 1}, shown_in: [fig03]}
      CET: {analysis: cet, published: AR(1), with: {order: 1}, shown_in: [fig05]}
      NINO3.4, AR:
        analysis: nino34
        published: AR(5)
        with: {order: 5}
        shown_in: [fig07]
        causes:
          - cause: method
            when: [//bic reproduced]
            say: AIC prefers our order by only {gap:.1f}. BIC, which charges more for each term, picks the paper's (variant "bic").
      NINO3.4, ARMA: {analysis: nino34, reads: [fit_arma], published: "ARMA(2, 1)", with: {order: [2, 1]}, shown_in: [fig07]}
      Everglades:
        analysis: everglades
        reads: [fit_par]
        published: PAR(1)
        with: {order: 1}
        shown_in: [fig10]
        variants: {"": {}, eastern_gauges: {analysis: east}}
        causes:
          - cause: unknown
            say: >-
              Our gauges are not the paper's, and the orders move with the gauges: all eight give {obtained of //literal},
              and the eastern four {obtained of //eastern_gauges}. Neither set gives the paper's.
  K3:
    claim: WARM keeps the mean, SD and lag-1 correlation
    where: Figure 11
    published: all kept
    rule: all three lie within the members' 5th to 95th percentiles
    check: traces.statistics_in_range
    reads: [verify]
    variants: {published: {}, corrected: {}, printed_orders: {seeds: ""}}
    with: {generator: "{variant}", statistics: [mean, sd, lag1]}
    null_model: &plain_ar {name: plain AR, with: {generator: ar}}
    shown_in: [fig11, fidelity]
    causes:
      - cause: chance
        when: [seeds_share > 0.4, sd_ratio < 0.8]
        say: >-
          The traces have only {sd_ratio:.0%} of the record's SD. But so short a record gives them a wide range, whose edge
          takes in the record with {seeds_passed} of {seeds_count} other seeds.
      - cause: method
        when: [//corrected reproduced, sd_ratio < 0.8]
        say: >-
          Neighbouring components are correlated, so simulating them independently leaves {sd_ratio:.0%} of the record's
          SD. The variant "corrected" has {sd_ratio:.0% of //corrected}, and passes.
    cases:
      Lorenz-84: lorenz84
      CET: cet
      NINO3.4: nino34
      Everglades FMA: {<<: &rainfall {null_model: {name: plain periodic AR, with: {generator: par}}, seeds: seeds}, analysis: fma}
      Everglades MJJ: {<<: *rainfall, analysis: mjj}
      Everglades ASO: {<<: *rainfall, analysis: aso}
  K4:
    claim: WARM matches the spectrum better than the baseline
    where: Figures 3, 5, 7 and 10
    published: better
    rule: a smaller RMS log ratio of mean simulated to observed power, over the fitted periods above Nyquist
    check: traces.smaller_spectral_error
    reads: [verify]
    variants: {published: {}, corrected: {null_model: {trial: shuffled}}}
    with: {generator: "{variant}", baselines: [par]}
    causes:
      - cause: method
        when: [power < 0.6, some //corrected* reproduced]
        say: >-
          The lost variance leaves {power:.0%} of the record's power in the band. With it restored, the error is
          {error:.2f of //corrected} (variant "corrected").
      - cause: reading
        when: [//corrected_printed_orders reproduced]
        say: >-
          AIC gives us a baseline of order {order of K2/Lorenz-84}, which fits almost any spectrum. Against the paper's
          AR(1), WARM's error is {error:.2f of //corrected_printed_orders} to the baseline's
          {baseline_error:.2f of //corrected_printed_orders} (variant "corrected_printed_orders").
    cases:
      Lorenz-84:
        analysis: lorenz84
        with: {band: *lorenz_band, baselines: [ar]}
        shown_in: [fig03]
        null_model: &high_order {name: AR of the order that AIC picks, with: {generator: ar}}
        variants:
          published: {}
          corrected: {}
          printed_orders: &against_ar1 {with: {baselines: [ar1]}}
          corrected_printed_orders: *against_ar1
      CET: {analysis: cet, with: {band: *cet_band, baselines: [ar]}, shown_in: [fig05]}
      NINO3.4:
        analysis: nino34
        with: {band: *nino_band, baselines: [ar, arma]}
        shown_in: [fig07]
        variants: &both [published, corrected]
        null_model: {name: plain AR against ARMA, with: {generator: ar, baselines: [arma]}}
      Everglades FMA: {<<: *in_fma, seeds: seeds, shown_in: [fig10]}
      Everglades MJJ: {<<: *in_mjj, seeds: seeds, shown_in: [fig10]}
      Everglades ASO: {<<: *in_aso, seeds: seeds, shown_in: [fig10]}
  K5:
    claim: WARM's spread covers the observed spectrum
    where: Figures 3, 5, 7 and 10
    published: covered
    rule: the record is within the 5-95% range at no fewer fitted periods than the 5th percentile of the members' own counts
    check: traces.spectrum_covered
    reads: [verify]
    variants: *both
    with: {generator: "{variant}"}
    null_model: *plain_ar
    causes:
      - cause: method
        when: [//corrected reproduced]
        say: >-
          The lost variance puts the traces' power too low. With it restored, the record is in range at
          {covered of //corrected} of {periods} periods (variant "corrected").
    cases:
      Lorenz-84: {<<: *in_lorenz, shown_in: [fig03]}
      CET: {<<: *in_cet, shown_in: [fig05]}
      NINO3.4: {<<: *in_nino, shown_in: [fig07]}
      Everglades FMA: {<<: [*rainfall, *in_fma], shown_in: [fig10]}
      Everglades MJJ: {<<: [*rainfall, *in_mjj], shown_in: [fig10]}
      Everglades ASO: {<<: [*rainfall, *in_aso], shown_in: [fig10]}
  K6:
    claim: WARM keeps the marginal distribution
    where: Figures 3, 5, 7 and 10
    published: kept
    rule: with each series' mean removed, the record's KS distance from the pooled members is under the 95th percentile of theirs
    check: traces.distribution_kept
    reads: [verify]
    variants: *both
    with: {generator: "{variant}"}
    null_model: *plain_ar
    causes:
      - cause: method
        when: [//corrected reproduced]
        say: >-
          The lost variance makes the distribution too narrow. With it restored, the distance falls to
          {distance:.2f of //corrected} (variant "corrected").
      - cause: method
        when: [//normal_scores reproduced]
        say: >-
          A sum of normal autoregressions is normal, and this record is not. Even with the variance restored the distance
          is {distance:.3f of //corrected}; a transform brings it to {distance:.3f of //normal_scores} (variant "normal_scores").
    cases:
      Lorenz-84: {analysis: lorenz84, variants: &with_transform [published, corrected, normal_scores], shown_in: [fig03]}
      CET: {analysis: cet, shown_in: [fig05]}
      NINO3.4: {analysis: nino34, shown_in: [fig07]}
      Everglades FMA: {<<: *rainfall, analysis: fma, shown_in: [fig10]}
      Everglades MJJ: {<<: *rainfall, analysis: mjj, shown_in: [fig10]}
      Everglades ASO: {<<: *rainfall, analysis: aso, shown_in: [fig10]}
  K7:
    claim: Central England temperature has a peak near 22 years, and both models reproduce it
    where: Section 3.2
    published: about 22
    rule: the members' mean global power has a local maximum within 20 to 26 years
    check: trace_spectra.mean_has_peak
    reads: [cet/verify]
    with: {band: [20, 26]}
    shown_in: [fig04, fig05]
    cases:
      CET:
        rule: a local maximum of global power within 20 to 26 years
        check: spectra.has_peak
        reads: [cet/spectrum]
        null_model: {trial: red_noise}
      CET, WARM: {variants: *both, with: {generator: "{variant}"}, null_model: *plain_ar}
      CET, AR(1):
        with: {generator: ar1}
        seeds: seeds
        null_model: {none: it is itself the simplest model}
        causes:
          - cause: method
            when: [relief < 0.15, "relief of K7/CET, WARM > 0.3"]
            say: >-
              A first-order autoregression has no real peak. Around this band its mean power varies by {relief:.0%}, against
              {relief:.0% of K7/CET, WARM} for WARM, and the seed decides where its highest ripple falls.
  K8:
    claim: Without its noise term, WARM loses Central England's power beyond 64 years
    where: Section 3.2
    published: considerably lower
    rule: under half of the power that it has with the noise term
    check: traces.loses_power
    reads: [verify]
    variants: *both
    with: {generator: "{variant}", suffix: _no_noise, beyond: 64}
    null_model: {none: "it follows from the method, since no component has so long a period"}
    shown_in: [fig05]
    cases: {CET: cet}
  K9:
    claim: AR misses the distribution of Lorenz-84 where WARM does not
    where: Figure 3
    published: only WARM keeps it
    rule: AR fails the rule of K6 and WARM passes it
    check: traces.only_one_keeps_distribution
    reads: [verify]
    variants: *with_transform
    with: {generator: "{variant}", baseline: ar}
    null_model: {name: AR(1), with: {generator: ar1}}
    causes:
      - cause: method
        when: [//normal_scores reproduced, //corrected differs]
        say: >-
          Both models give normal values, so with the variance restored they miss alike: {distance:.3f of //corrected} and
          {baseline_distance:.3f}. WARM passes only with a transform, which the paper does not use (variant "normal_scores").
    shown_in: [fig03]
    cases: {Lorenz-84: lorenz84}
  K10:
    claim: WARM beats AR for Lorenz-84 at 32 to 1024 days, outside the fitted band
    where: Figure 3
    published: better
    rule: a smaller spectral error over those periods
    check: traces.smaller_spectral_error
    reads: [verify]
    variants:
      published: {}
      corrected: {}
      printed_baseline: {with: {generator: published, baselines: [ar1]}}
      printed_orders: *against_ar1
    with: {generator: "{variant}", baselines: [ar], band: [32, 1024]}
    null_model: *high_order
    causes:
      - cause: method
        rows: [/printed_orders]
        when: [//printed_baseline reproduced]
        say: >-
          Only the residual reaches these periods, and the paper's AR(1) is too simple for it. With the residual's order
          picked by AIC the error is {error:.2f of //printed_baseline} (variant "printed_baseline").
      - cause: reading
        when: [//printed_baseline reproduced]
        say: >-
          AIC gives us a baseline of order {order of K2/Lorenz-84}. Against the paper's AR(1), WARM's error is
          {error:.2f of //printed_baseline} to the baseline's {baseline_error:.2f of //printed_baseline} (variant "printed_baseline").
    shown_in: [fig03]
    cases: {Lorenz-84: lorenz84}
  K11:
    claim: The components' AR orders are those of Table 1
    where: Table 1
    rule: most lie within the table's range, when AIC may search beyond it
    check: models.component_orders
    reads: [fit_published]
    variants: [published]
    null_model: {trial: red_noise}
    causes:
      - cause: method
        when: [null_share < 0.1, yule_walker < order]
        say: >-
          A component is so smooth that AIC keeps adding terms: the median order is {order:.0f}, and {null_order:.0f} even for
          red noise. The Yule-Walker equations, which damp sharp peaks, give {yule_walker:.0f}.
      - cause: method
        when: [null_share < 0.1]
        say: >-
          A component is so smooth that AIC keeps adding terms: the median order is {order:.0f}, and {null_order:.0f} even for
          red noise.
    shown_in: [table1]
    cases:
      Lorenz-84: {analysis: lorenz84, with: {orders: [1, 3]}}
      CET: {analysis: cet, with: {orders: [1, 12], search_to: 24}}
      NINO3.4: {analysis: nino34, with: {orders: [3, 5], search_to: 12}}
      Everglades FMA: {analysis: fma, with: {orders: [1, 3]}}
      Everglades MJJ: {analysis: mjj, with: {orders: [1, 5]}}
      Everglades ASO: {analysis: aso, with: {orders: [1, 3]}}
  K12:
    claim: The residual's AR order is that of Table 1
    where: Table 1
    rule: the same order
    check: models.noise_order
    reads: [fit_published]
    variants: [published]
    null_model: {trial: red_noise}
    causes:
      - cause: method
        when: [null_order > 3, yule_walker < 3]
        say: >-
          Taking out a band leaves a gap in the residual's spectrum, which needs many terms: {null_order:.0f} even for red
          noise. The Yule-Walker equations with the mean left in give {yule_walker}.
      - cause: method
        when: [null_order > 3]
        say: >-
          Taking out a band leaves a gap in the residual's spectrum, which needs many terms: {null_order:.0f} even for red
          noise.
    shown_in: [table1]
    cases:
      Lorenz-84: {analysis: lorenz84, with: {order: 1}}
      CET: {analysis: cet, with: {order: 2}}
      NINO3.4: {analysis: nino34, with: {order: 1}}
      Everglades FMA: {analysis: fma, with: {order: 1}}
      Everglades MJJ: {analysis: mjj, with: {order: 2}}
      Everglades ASO: {analysis: aso, with: {order: 2}}
  K13:
    claim: WARM covers the record's main peak, and the baseline does not
    where: Sections 3.1, 3.3 and 3.4
    published: only WARM covers it
    rule: the highest peak in the band is inside WARM's 5-95% range, and outside that of the baseline of the paper's order
    check: trace_spectra.only_one_covers_peak
    reads: [verify]
    variants: *both
    with: {generator: "{variant}"}
    null_model: *high_order
    causes:
      - cause: method
        when: [percentile > 95, percentile of //corrected < 95]
        say: >-
          The lost variance puts WARM's range below the peak. With it restored, the peak is at percentile
          {percentile:.0f of //corrected} (variant "corrected").
      - cause: method
        when: [baseline_percentile < 95, //against_ar1 reproduced]
        say: >-
          ARMA(2, 1) can itself oscillate, and on our release its range just takes in the peak. A baseline that cannot, AR(1),
          leaves it outside, at percentile {baseline_percentile:.0f of //against_ar1} (variant "against_ar1").
      - cause: data
        when: [baseline_percentile < 95, //eastern_gauges reproduced]
        say: >-
          Our gauges are not the paper's, and the verdict turns on them. With the eastern four the peak is at percentile
          {baseline_percentile:.0f of //eastern_gauges} of the baseline, and the claim holds (variant "eastern_gauges").
    cases:
      Lorenz-84: {analysis: lorenz84, with: {band: *lorenz_band, baseline: ar1}, shown_in: [fig03]}
      NINO3.4:
        analysis: nino34
        with: {band: *nino_band, baseline: arma21}
        variants: {published: {}, corrected: {}, against_ar1: {with: {generator: corrected, baseline: ar1}}}
        shown_in: [fig07]
      Everglades FMA:
        <<: *rainfall
        analysis: fma
        with: {band: *fma_band, baseline: par1}
        variants: {published: {}, corrected: {}, eastern_gauges: {analysis: east, with: {generator: corrected}}}
        shown_in: [fig10]
  K14:
    claim: WARM's range of spectra is wider than the baseline's for Lorenz-84, and narrower for the Everglades
    where: Sections 3.1 and 3.4
    published: narrower
    rule: the median ratio of the 5-95% widths over the fitted periods is on that side of 1, against the paper's baseline
    check: trace_spectra.spread_against
    reads: [verify]
    variants: {published: {}, corrected: {}, observed_lags: {seeds: ""}}
    with: {generator: "{variant}", baseline: par1, wider: false}
    causes:
      - cause: method
        rows: [Lorenz-84/published]
        when: [//corrected reproduced]
        say: >-
          The lost variance narrows the range too. With it restored, the range is {ratio:.1f of //corrected} times the
          baseline's (variant "corrected").
      - cause: method
        rows: [Lorenz-84/observed_lags]
        when: [KS2/Lorenz-84/observed_lags holds]
        say: >-
          Under this reading the traces are near copies of the record, with which they correlate at
          {correlation:.2f of KS2/Lorenz-84/observed_lags}, so they differ little from one another.
      - cause: reading
        when: [//observed_lags reproduced]
        say: >-
          With its variance restored, WARM is no narrower than the baseline. Traces that are fed the record's own past are:
          {ratio:.2f of //observed_lags} times as wide (variant "observed_lags").
    cases:
      Lorenz-84:
        analysis: lorenz84
        published: wider
        with: {band: *lorenz_band, baseline: ar1, wider: true}
        null_model: *high_order
        shown_in: [fig03]
      Everglades FMA: {<<: [*rainfall, *in_fma], shown_in: [fig10]}
      Everglades MJJ: {<<: [*rainfall, *in_mjj], shown_in: [fig10]}
      Everglades ASO: {<<: [*rainfall, *in_aso], shown_in: [fig10]}
  KS1:
    claim: The fitted band holds a peak that survives the search over all scales
    stress: true
    rule: a Monte Carlo p-value under 0.05 against red noise
    check: spectra.survives_search
    reads: [decompose]
    variants: {"": {}, white: {reads: [decompose_white], rule: a Monte Carlo p-value under 0.05 against white noise}}
    null_model: {none: the p-value is itself the share of noise records that do as well}
    cases:
      Lorenz-84: {analysis: lorenz84, shown_in: [fig02]}
      CET: {analysis: cet, shown_in: [fig04]}
      NINO3.4: {analysis: nino34, shown_in: [fig06]}
      Everglades FMA: {analysis: fma, shown_in: [fig09]}
      Everglades MJJ: {analysis: mjj, shown_in: [fig09]}
      Everglades ASO: {analysis: aso, shown_in: [fig09]}
  KS2:
    claim: Traces that are fed the record's own past are near copies of it
    stress: true
    rule: the median trace correlates with the record at 0.5 or more
    check: traces.follows_record
    reads: [simulate, record]
    variants: [observed_lags]
    with: {generator: "{variant}"}
    null_model: {name: corrected WARM, with: {generator: corrected}}
    shown_in: [fidelity]
    cases: {Lorenz-84: lorenz84, CET: cet, Everglades FMA: fma, Everglades MJJ: mjj, Everglades ASO: aso}
  KS3:
    claim: Simulated rainfall is never negative
    stress: true
    rule: no value is below zero
    check: traces.never_negative
    reads: [simulate]
    variants: *both
    with: {generator: "{variant}"}
    shown_in: [fig10]
    cases: {Everglades FMA: {<<: *rainfall, analysis: fma}}
