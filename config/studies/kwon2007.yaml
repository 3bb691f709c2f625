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
  Everglades gauges of our choice. The authors call their study exploratory. We know its figures from their captions and
  the text.
seed: 2007
literal: [published]

variants:
  published:
    kind: literal
    meaning: >-
      WARM as the text gives it, at the periods of Table 1. AIC picks every order, and Burg's estimates stand in for the
      paper's maximum likelihood.
  corrected: {kind: correction, meaning: WARM with its components scaled up to restore the record's variance.}
  printed_orders:
    kind: reading
    found_later: true
    meaning: The residual and the baseline have the paper's orders, and no component's exceeds the range of Table 1.
  printed_baseline: {kind: reading, found_later: true, meaning: "WARM as printed, against the paper's own AR(1)."}
  corrected_printed_orders: {kind: correction, found_later: true, meaning: "The paper's orders, with the variance restored."}
  mean_left_in: {kind: reading, found_later: true, meaning: The red noise is fitted without first removing the record's mean.}
  observed_lags: {kind: reading, found_later: true, meaning: "Each step starts from the record's past values, not the trace's (equation 2)."}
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
      As printed, this wavelet simulator (WARM) keeps only {sd_ratio:.0% of K3} of a record's standard deviation; the
      text probably omits a step. With the variance restored, it fits the record's spectrum better than an ordinary
      autoregression in {tally of K4//corrected} records, as the paper claims, but it wins on shuffled records too.
    when: [sd_ratio of K3 < 0.8, sd_ratio of K3//corrected > 0.85, most K4//corrected reproduced, K4/CET|Everglades*/corrected weak]

conclusion:
  - say: >-
      Done as the text says, WARM keeps only {sd_ratio:.0% of K3} of each record's standard deviation: it treats its
      components as independent, and they are not. This one loss is behind most of the differences in its traces.
    when: [sd_ratio of K3 < 0.8, K5 differs, K5//corrected reproduced]
  - say: >-
      The paper reports no such loss, so the authors probably took a step that the text leaves out. With the variance
      restored, WARM matches the spectrum better than an ordinary autoregression (the baseline) in
      {tally of K4//corrected} records, and in the remaining one, Lorenz-84, with the paper's own orders.
    when: [failed of K4//corrected < 2, K4/Lorenz-84/corrected differs, K4//corrected_printed_orders reproduced]
  - say: >-
      A close match is no evidence of cycles, and the paper itself warns of overfitting. WARM wins on shuffled records
      too, and only Lorenz-84 and NINO3.4 have a peak that red noise would not give. Our Everglades gauges, however, are
      not the paper's.
    when: [K4/CET|Everglades*/corrected weak, KS1/Lorenz-84|NINO3.4 holds, KS1/CET|Everglades* fails]
  - say: >-
      The periods that the paper calls significant pass its own test (at least 80% of them) in only {tally of K1}
      records. They pass in {tally of K1//mean_left_in} if the red noise is fitted without removing the record's mean,
      but we cannot tell whether the authors did that.
    when: [most K1 differs, K1//mean_left_in reproduced]
  - say: We could not explain why the paper's baseline models mostly have lower orders than ours.
    when: [K2 differs]

findings:
  - title: Does WARM keep the variance, the distribution and the range of the spectrum?
    claims: [K3, K5, K6, KS2, KS3]
    shows:
      - say: >-
          Not as printed: its traces have {sd_ratio:.0% of K3} of the SD, and {sd_ratio:.0% of K3//printed_orders} with
          the paper's own orders. With the variance restored they have {sd_ratio:.0% of K3//corrected}, cover the
          statistics and the spectrum, and keep the distribution in {tally of K6//corrected} records. A plain
          autoregression passes the same tests.
        when: [sd_ratio of K3//published|printed_orders < 0.8, K3|K5//corrected weak, K6/CET|NINO3.4|Everglades*/corrected weak]
      - say: >-
          The paper's equation 2 can also be read as starting each step from the record's past values, not the trace's.
          That keeps {sd_ratio:.0% of KS2//observed_lags} of the SD in the {count of KS2//observed_lags} records tried,
          but the traces are then near copies of the record.
        when: [KS2//observed_lags holds, sd_ratio of KS2//observed_lags > 0.85]
  - title: Does it match the spectrum better than an ordinary autoregression?
    claims: [K4, K13, K10, K7, K8]
    shows:
      - say: >-
          Yes, once its variance is restored: in {tally of K4//corrected} records, and for Lorenz-84 against the paper's
          AR(1). It also wins in {null_share:.0% of K4/CET|Everglades*/corrected} of draws when the Central England and
          Everglades records are shuffled, so it fits chance peaks as readily as real ones.
        when: [most K4//corrected reproduced, K4//corrected_printed_orders reproduced, K4/CET|Everglades*/corrected weak]
      - say: >-
          The baseline clearly misses the fitted band's highest power only for Lorenz-84. For NINO3.4 and February-April
          rainfall the peak lies just inside its range, at percentile
          {baseline_percentile:.0f of K13/NINO3.4|Everglades FMA}. These are near misses, on data that are not quite the
          paper's.
        when: [K13/Lorenz-84/corrected reproduced, baseline_percentile of K13/NINO3.4|Everglades FMA < 95, baseline_percentile of K13/NINO3.4|Everglades FMA > 85]
  - title: Are the fitted cycles stronger than chance would give?
    claims: [K1, KS1]
    shows:
      - say: >-
          Only for Lorenz-84 and NINO3.4. For Central England and our Everglades gauges, p is
          {p_value:.2f of KS1/CET|Everglades*} against red noise.
        when: [KS1/Lorenz-84|NINO3.4 holds, KS1/CET|Everglades* fails]
      - say: >-
          At least 80% of Table 1's periods pass in {tally of K1//mean_left_in} records if the red noise is fitted
          without removing the mean. That is our guess, which the paper does not confirm. Pure red noise with a mean far
          from zero then passes too, in {null_share:.0% of K1/Lorenz-84|CET|Everglades*/mean_left_in} of draws.
        when: [K1//mean_left_in reproduced, K1/Lorenz-84|CET|Everglades*/mean_left_in weak]
  - title: Can it give a distribution that is not normal?
    claims: [K9]
    shows:
      - say: >-
          Not without a transform. Its parts are normal, so their sum is too, and it misses the distribution of Lorenz-84 as a
          plain autoregression does.
        when: [K9//published|corrected differs, K9//normal_scores reproduced]
  - title: Do its traces' spectra vary more than the baseline's, or less?
    claims: [K14]
    shows:
      - say: >-
          With the variance restored, their 5-95% range is {ratio:.1f of K14/Lorenz-84/corrected} times as wide as the
          baseline's for Lorenz-84, wider as the paper says. For the Everglades it is
          {ratio:.2f of K14/Everglades*/corrected} times as wide, and so narrower, as the paper says, in
          {tally of K14/Everglades*/corrected} seasons. As printed it is far narrower there, but only because variance
          is lost.
        when: [K14/Lorenz-84/corrected reproduced, ratio of K14/Everglades*/corrected > 0.7, ratio of K14/Everglades* < 0.5]
  - title: Does AIC pick the paper's orders?
    claims: [K2, K11, K12]
    shows:
      - say: >-
          No, ours are mostly higher, and often at the limit of our search. Components and residuals made from red noise
          get orders as high, which points to the wavelet filter and not to the records. We fit by Burg's method, and
          the paper by maximum likelihood.
        when: [K2|K11|K12 differs, null_share of K11|K12 < 0.1, null_order of K11|K12 > 3]
      - say: >-
          Another way of fitting, by the Yule-Walker equations with the mean left in, gives the residual order
          {yule_walker of K12/CET|Everglades*} for Central England and the Everglades, where the paper has 1 or 2. It
          does not explain the other two records.
        when: [yule_walker of K12/CET|Everglades* < 3, yule_walker of K12/Lorenz-84|NINO3.4 > 2]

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
          Our run has a significant peak in the paper's band too (p = {p_value:.3f of KS1/Lorenz-84}), though only
          {passing of K1/Lorenz-84} of the band's {scales of K1/Lorenz-84} periods pass the red-noise level.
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
          As in the paper, AR(1) misses the peak and the density, and WARM covers the peak once its variance is
          restored. Unlike the paper's, our WARM misses the density too: in (a) its corrected curve hides that of AR(1).
          AR({order of K2/Lorenz-84}) matches the peak as well as WARM does.
        when: [K13/Lorenz-84/corrected reproduced, K9//published|corrected differs, K4/Lorenz-84/corrected differs]
  fig04:
    make: spectra.record_and_spectrum
    reads: [cet/record, cet/spectrum]
    title: Central England temperature and its spectrum
    caption: *spectrum_caption
    shows:
      - say: >-
          There is a peak at {period:.0f of K7/CET} years, near the paper's 22. But the paper has the whole band of 1 to 32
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
          WARM covers the fitted band, as the paper reports, only once its variance is restored. Without the noise term
          the power beyond 64 years is lost, as the paper says, though ours falls away sooner, where the fitted band
          ends.
        when: [K5/CET differs, K5/CET/corrected reproduced, K8//* reproduced, share of K8//* < 0.01]
  fig06:
    make: spectra.record_and_spectrum
    reads: [nino34/record, nino34/spectrum]
    title: NINO3.4 and its spectrum
    caption: *spectrum_caption
    shows:
      - say: >-
          The El Nino band stands above red noise, as the paper says: {passing of K1/NINO3.4} of its
          {scales of K1/NINO3.4} periods pass.
        when: [K1/NINO3.4 reproduced]
  fig07:
    make: ensembles.model_by_model
    reads: [nino34/verify]
    with: {generators: [arma21, published, corrected], bands: [*nino_band], periods: [0.9, 32], dashed: {arma21: [ar, AR of the order that AIC picks]}}
    title: Traces of NINO3.4
    caption: *comparison_caption
    shows:
      - say: >-
          Corrected WARM follows the band more closely than ARMA, as in the paper. There the peak is above ARMA's range;
          in our release of the index it is just inside.
        when: [K4/NINO3.4/corrected reproduced, baseline_percentile of K13/NINO3.4 < 95]
  gauge_coverage:
    make: schematics.gauge_coverage
    reads: [records/everglades_gauges]
    title: Our eight Everglades gauges
    caption: >-
      In place of the paper's map (Figure 8): when each of our eight gauges reports. The index averages each gauge's
      ratio to its own normal, so that it does not jump when one drops out.
    shows:
      - say: >-
          The choice of gauges matters. The February-April peak is above the periodic AR's range, as the paper says, for
          the four eastern gauges (the lowest four here), and just inside it for all eight.
        when: [K13/Everglades FMA/eastern_gauges reproduced, K13/Everglades FMA/corrected differs]
  fig09:
    make: spectra.stacked
    reads: [everglades/spectrum, fma/spectrum, mjj/spectrum, aso/spectrum]
    title: Spectra of Everglades rainfall
    caption: Wavelet power of annual rainfall and of three seasons, from our substitute gauges, and its time mean.
    shows:
      - say: >-
          With our gauges no season's time mean passes the red-noise level in the paper's band, though February-April
          comes closest. With its own, the paper has 7 to 10 periods that pass.
        when: [passing of K1/Everglades* < 1, p_value of KS1/Everglades MJJ|Everglades ASO > p_value of KS1/Everglades FMA]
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
      - say: As printed, the SD is too low in every record. The corrected traces keep all three statistics, as the paper reports.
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
      The components of each model, whose periods we take from the paper, and the orders that AIC picks, beside the
      paper's. The search stops at 12, at 5 for NINO3.4, and at 6 for the Everglades.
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
      - say: As printed, WARM has {sd_ratio:.0% of K3} of the SD and a larger spectral error than the baseline. The paper reports neither.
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
        rows: [Everglades*/*]
        when: [//mean_left_in reproduced]
        say: >-
          If the mean is left in when the red noise is fitted, its lag-1 correlation is {lag1:.2f of //mean_left_in} in
          place of {lag1:.2f}, and {passing of //mean_left_in} of the {scales} scales pass (variant "mean_left_in"). Our
          substitute gauges may matter too.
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
      CET:
        analysis: cet
        published: AR(1)
        with: {order: 1}
        shown_in: [fig05]
        causes:
          - cause: unknown
            when: [gap > 4, //bic differs]
            say: >-
              The paper's order has an AIC that is worse by {gap:.0f}, and BIC does not give it either. The paper itself
              says that this record's trend makes such criteria meaningless.
      NINO3.4, AR:
        analysis: nino34
        published: AR(5)
        with: {order: 5}
        shown_in: [fig07]
        causes:
          - cause: unknown
            when: [//bic reproduced]
            say: >-
              AIC prefers our order by only {gap:.1f}, on another release of the index, which may be enough to explain
              it. BIC, which charges more for each term, picks the paper's (variant "bic").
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
              Our gauges are not the paper's, and the four seasons' orders move with the gauges: all eight give
              {obtained of //literal}, and the eastern four {obtained of //eastern_gauges}. Neither set gives the
              paper's.
  K3:
    claim: WARM keeps the mean, SD and lag-1 correlation
    where: Figure 11 and Section 4
    published: generally kept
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
    rule: >-
      a smaller RMS log ratio of mean simulated to observed power, over the fitted periods of two steps or more. AIC picks
      the baseline's order, unless the row names one
    check: traces.smaller_spectral_error
    reads: [verify]
    variants: {published: {}, corrected: {null_model: {trial: shuffled}}}
    with: {generator: "{variant}", baselines: [par]}
    causes:
      - cause: method
        rows: [Lorenz-84/*]
        when: [power < 0.6, //corrected differs, //corrected_printed_orders reproduced]
        say: >-
          The lost variance leaves {power:.0%} of the record's power in the band. With it restored, WARM beats the paper's
          AR(1), by {error:.2f of //corrected_printed_orders} to {baseline_error:.2f of //corrected_printed_orders}
          (variant "corrected_printed_orders"), but not the AR({order of K2/Lorenz-84}) that AIC gives us.
      - cause: method
        when: [power < 0.6, //corrected reproduced]
        say: >-
          The lost variance leaves {power:.0%} of the record's power in the band. With it restored, the error is
          {error:.2f of //corrected} (variant "corrected").
      - cause: reading
        when: [//corrected_printed_orders reproduced]
        say: >-
          AIC gives us a baseline of order {order of K2/Lorenz-84}, which fits this band closely. Against the paper's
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
    published: generally covered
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
    published: generally kept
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
              {relief:.0% of K7/CET, WARM} for WARM, and the seed decides where its highest ripple falls. The paper too goes on
              to call the AR spectrum rather flat.
  K8:
    claim: Without its noise term, WARM loses Central England's power beyond 64 years
    where: Section 3.2
    published: similar up to 64 years, then considerably lower
    rule: beyond 64 years, under half of the power that it has with the noise term. Shorter periods are not judged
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
          These periods come mostly from the residual, to which Table 1 gives order 1. With WARM's orders picked by AIC
          the error is {error:.2f of //printed_baseline} (variant "printed_baseline").
      - cause: reading
        when: [//printed_baseline reproduced, //printed_orders differs]
        say: >-
          AIC gives us a baseline of order {order of K2/Lorenz-84}. Against the paper's AR(1), WARM's error is
          {error:.2f of //printed_baseline} to the baseline's {baseline_error:.2f of //printed_baseline} (variant
          "printed_baseline"). But if WARM has the paper's orders too, its error is {error:.2f of //printed_orders}, and
          it loses.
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
    claim: WARM covers the peak in the fitted band, and the baseline does not
    where: Sections 3.1, 3.3 and 3.4
    published: only WARM covers it
    rule: the record's highest power in the band is inside WARM's 5-95% range, and outside that of the baseline of the paper's order
    check: trace_spectra.only_one_covers_peak
    reads: [verify]
    variants: *both
    with: {generator: "{variant}"}
    null_model: *high_order
    causes:
      - cause: method
        when: [percentile > 95, percentile of //corrected < 95, baseline_percentile < 95]
        say: >-
          The lost variance puts WARM's range below the peak. With it restored, the peak is at percentile
          {percentile:.0f of //corrected}, but the claim still fails narrowly, since the baseline covers it too (variant
          "corrected").
      - cause: method
        when: [percentile > 95, percentile of //corrected < 95]
        say: >-
          The lost variance puts WARM's range below the peak. With it restored, the peak is at percentile
          {percentile:.0f of //corrected} (variant "corrected").
      - cause: method
        when: [baseline_percentile < 95, //against_ar1 reproduced]
        say: >-
          Inferred from a near miss with the paper's own order: the peak is at percentile {baseline_percentile:.0f} of
          ARMA(2, 1), and at {baseline_percentile:.0f of //against_ar1} of AR(1) (variant "against_ar1"). Ours is another release of the
          index, and we could not try the paper's.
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
    published: narrower at many periods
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
          Restoring the variance widens the range from {ratio:.2f of //literal} to {ratio:.2f} times the baseline's.
          Traces that start each step from the record's own past keep the variance and stay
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
    claim: The fitted band has a peak stronger than chance would give, allowing for the many periods examined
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
