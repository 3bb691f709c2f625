name: rajagopalan2019
title: Rajagopalan 2019, predictability
citation: >-
  Rajagopalan, Erkyihun, Lall, Zagona and Nowak (2019), A nonlinear dynamical systems-based modeling approach for
  stochastic simulation of streamflow and understanding predictability. Water Resources Research.
summary: >-
  The paper filters five centuries of Colorado River flow at Lees Ferry to a smooth signal. It measures how fast similar
  states of that signal drift apart (local Lyapunov exponents, or LLE), names epochs of high and low predictability, and
  projects 20 years ahead from what followed similar past states. Our flows and Pacific index (PDO) are from the paper's
  sources, and we have a substitute for its tree-ring Atlantic index (AMO).
seed: 2019
literal: [whole_record]
variants:
  whole_record:
    kind: literal
    meaning: The signal is filtered from the whole record, the only filtering that the paper describes.
  blind:
    kind: reading
    meaning: Bands, signal, delay and dimension all come from the years before each start, as step 6 of Section 3.4 says.
  printed_bands:
    kind: reading
    meaning: The signal has the paper's printed bands in place of those that our test finds.
    found_later: true
  from_1497:
    kind: reading
    meaning: The record begins in 1497, the second of the two first years that the paper gives.
    found_later: true
  centred:
    kind: reading
    meaning: >-
      Exponents are averaged over ten starts and dated at the middle of their window, as in the group's later code, while
      the signal's power is still dated by its window's start.
    found_later: true
  state_ahead:
    kind: reading
    meaning: The state runs forward from the last known year, as equation 3 writes it, and so holds four years to come.
    found_later: true
  from_1650:
    kind: reading
    meaning: The Atlantic index begins in 1650, as the paper's does.
    found_later: true
  standardised:
    kind: correction
    meaning: Each index's power is divided by its SD before they are summed, since the Pacific's would swamp the Atlantic's.
    found_later: true
data:
  colorado_natural_flow: {role: original, note: "The paper uses 1906-2016, the span of this release."}

headline:
  - say: >-
      The paper's four bands of periods reproduce and, with its printed band edges, so do its six epochs of predictability.
      But shuffled flows give similar exponents, projections are not clearly better in predictable epochs, and blind ones
      do not beat climatology.
    when:
      - R1 strong
      - R6/all six/printed_bands strong
      - RS1|RS5 fails
      - R9|R10|R11|R12|R17 differs
      - most RS9//* fails
      - RS2/against climatology/blind fails

conclusion:
  - say: >-
      The paper's analysis of the record repeats well: we find its four bands, its evidence for a delay and a dimension,
      and Lyapunov exponents (the rates at which similar states drift apart) of {obtained of R4} against its 0.27, -0.03,
      -0.53.
    when: [R1 reproduced, R2 reproduced, R3 reproduced, R4 reproduced]
  - say: >-
      All six of its epochs rank as it says with its printed band edges, or with the exponents dated as in the group's
      later code; with our own edges and the paper's dating, {agreeing of R6/all six} do.
    when: [R6/all six/centred|printed_bands strong, R6/all six differs]
  - say: >-
      The exponents may say more about the filter than about the river: shuffled flows, filtered alike, give a leading
      exponent of {median:.2f of RS1/Lees Ferry: shuffled} against the record's {observed:.2f of RS1}, and their
      exponents vary as much from epoch to epoch.
    when: [R4 weak, RS1 fails, RS5 fails]
  - say: >-
      We do not find that projections succeed in the predictable epochs only. Over all starts, they match the
      distribution of flows {low:.0% of RS9/distribution} of the time where the exponent is low and
      {high:.0% of RS9/distribution} where it is high.
    when: [R9//* differs, RS9/distribution/* fails]
  - say: >-
      Projections beat climatology slightly (skill {skill:.2f of RS2/against climatology}) if the signal is filtered from
      the whole record, which has seen the years ahead, and not if it is filtered from the past alone
      ({skill:.2f of RS2/against climatology/blind}). The paper does not make this comparison, and we cannot tell which
      signal it used.
    when: [RS2/against climatology holds, RS2/against climatology/blind fails]

findings:
  - title: Does the flow have the paper's four bands of periods?
    claims: [R1, R14, RS6]
    shows:
      - say: >-
          Yes, if the paper's "background noise" is white: their edges are within {error:.0% of R1} of the printed ones,
          and each band is strong in the eras that the paper names.
        when: [R1 strong, R14 reproduced]
      - say: >-
          They may not be cycles. Allowing for the many periods examined, none stands out from noise with the river's
          year-to-year correlation (p of {p_value:.2f of RS6/red*}), though {tally of RS6/white*} stand out from white noise.
        when: [RS6/red* fails, some RS6/white* holds]
  - title: Is the signal chaotic, in three dimensions?
    claims: [R2, R3, R4, R5, R19, RS1]
    shows:
      - say: >-
          We get the paper's evidence for three dimensions and, at the delay that it chose, its exponents, which confirms
          its arithmetic.
        when: [R2|R3|R4|R5|R19 reproduced]
      - say: >-
          So do shuffled flows, in {null_share:.0% of R2|R3|R4|R5|R19} of trials, because the filter makes any series
          smooth. The leading exponent, {observed:.2f of RS1}, is above {share:.0% of RS1} of those of filtered noise,
          which falls just short of evidence for chaos.
        when: [R2|R3|R4|R5|R19 weak, RS1 fails, share of RS1 > 0.85]
  - title: Do we find the paper's more and less predictable epochs?
    claims: [R6, R7, R13, R15, R16, R18]
    shows:
      - say: >-
          With each exponent dated by the start of its window, as the paper's caption says, {agreeing of R6/all six} of
          the six epochs agree. All six do with the printed band edges, or with the dating of the group's later code,
          and shuffled flows manage that in {null_passed of R6/all six/centred|printed_bands} of
          {null_count of R6/all six/centred|printed_bands} trials.
        when: [R6/all six differs, R6/all six/centred|printed_bands strong]
      - say: >-
          That dating also raises the correlation with the signal's power from {correlation:.2f of R7} to
          {correlation:.2f of R7//centred}, so it may be the one that the paper used. But in no reading is 1820 the lowest
          point, and its first exponent is at best {leading:.2f of R15//centred}, against the paper's 0.05.
        when:
          - R7//centred strong
          - R7 differs
          - R16//* differs
          - leading of R15//centred < leading of R15//printed_bands
          - leading of R15//centred < leading of R15
  - title: Are those epochs a property of the river?
    claims: [RS5, RS4]
    shows:
      - say: >-
          Nothing here shows it. The average exponent varies through time with an SD of {observed:.3f of RS5}, and that
          of filtered noise with {median:.3f of RS5}.
        when: [RS5 fails]
      - say: >-
          The ranking also turns on two settings that the paper does not print. As they vary, only {tally of RS4} epochs
          stays on one side of the median four times in five.
        when: [passed of RS4 < 2, some RS4 holds]
  - title: Do the Pacific and Atlantic oceans drive predictability?
    claims: [R8, RS7]
    shows:
      - say: >-
          The correlations have the paper's sign, but chance gives as much (p of {p_value:.2f of RS7}), so the paper is
          right to call the link only suggestive. Our Atlantic index is a substitute, and cannot confirm or refute its own.
        when: [R8//* reproduced, RS7 fails]
  - title: Are projections better in the predictable epochs?
    claims: [R9, R10, R11, R12, R17, RS9, RS3]
    shows:
      - say: >-
          The three predictable epochs do match the distribution of flows, but so do {share:.0% of R9/named epochs} of all
          starts. The paper's contrast between its named epochs appears in
          {tally of R9|R10|R11|R12|R17//*} combinations of statistic and reading, and no combination shows it with more
          than {seeds_passed of R12//state_ahead} of {seeds_count of R12//state_ahead} other seeds.
        when:
          - matched of R9//* > 2
          - most R9|R10|R11|R12|R17//* differs
          - no seeds_passed of R9|R10|R11|R12|R17//* > seeds_passed of R12//state_ahead
      - say: >-
          The paper shows six starts. Over all starts, low exponents go with clearly better projections in
          {tally of RS9//*} combinations ({tally of RS9//blind} blind ones), where chance gives one in twenty. The exponent
          known at a start shows no clear link to its skill (rank correlation {correlation:.2f of RS3}).
        when: [passed of RS9//* < 4, RS3 fails]
  - title: Would the projections help a planner?
    claims: [RS2, RS8]
    shows:
      - say: >-
          Blind projections have a skill of {skill:.2f of RS2/against climatology/blind} against climatology. A signal
          filtered from the whole record gives {skill:.2f of RS2/against climatology}, but it has seen the years ahead:
          even in shuffled flows it has a first-year skill of {null_first_lead:.2f of RS2/against climatology}.
        when: [RS2//blind fails, null_first_lead of RS2/against climatology > 0.05]
      - say: >-
          Those scores do not count the small size of the ensemble, whose members are worth only about
          {distinct:.0f of RS8//blind} distinct blocks of years. A user who takes the blind ones as they come gets a skill
          of {as_issued:.2f of RS8//blind}, and a 5-95% range that holds {coverage:.0% of RS8//blind} of years.
        when: [RS8//blind fails, as_issued of RS8//blind < skill of RS2/against climatology/blind]

analyses:
  lees_ferry:
    record: lees_ferry_long
    spectrum: &wavelet {dj: 0.025, background: white, level: 0.95}
    decompose: {<<: *wavelet, draws: 999}
    decompose_red: {<<: *wavelet, background: red, draws: 999, bands: &bands [[7, 14], [19, 29], [34, 47], [57, 87]]}
    embed: {inputs: {series: decompose}, max_delay: 20, max_dimension: 6, delay: 2}
    lyapunov: &lyapunov {inputs: {series: decompose}, dimension: 3, delay: 2, window: 20, windows: [2, 4, 8, 16, 32, 64]}
    lyapunov_four: {<<: *lyapunov, dimension: 4, windows: [64]}
    epochs: &epochs {predictable: &predictable [1731, 1820, 1926], unpredictable: [1681, 1841, 1970], count: 3}
    epochs_centred: {<<: *epochs, centred_over: 10}
    drivers: &drivers {inputs: {drivers: [pdo/decompose, amo/decompose]}, draws: 199}
    drivers_standardised: {<<: *drivers, standardise: true, draws: 999}
    drivers_from_1650: {inputs: {drivers: [amo_from_1650/decompose]}, draws: 199}
    sensitivity: {djs: [0.025, 0.05, 0.1, 0.125, 0.25], degrees: [1, 2, 3]}
    surrogates: {surrogates: 199}
    hindcast_whole_record: &whole_record
      <<: &starts
        first: 1650
        last: 1997
        horizon: 20
        members: 500
        quick: {every: 10, also: &named [1681, 1731, 1820, 1841, 1926, 1970]}
      methods: [whole_record]
      inputs: {decomposition: decompose}
      dimension: 3
      delay: 2
    hindcast_blind: {<<: *starts, methods: [blind], dj: 0.025, window: 20}
    hindcast_references: {<<: *starts, methods: [climatology, random_blocks]}
    hindcast_ahead: {<<: *whole_record, state_ahead: true}
    score: &score
      inputs: {hindcasts: [hindcast_whole_record, hindcast_blind, hindcast_references]}
      block: 20
      resamples: 999
    # Without the blind projections, which are too slow to repeat in a trial.
    score_whole_record: {<<: *score, inputs: {hindcasts: [hindcast_whole_record, hindcast_references]}}
    assess: {inputs: {hindcasts: [hindcast_whole_record, hindcast_blind]}, threshold: 15}
    assess_ahead: {inputs: {hindcasts: [hindcast_ahead]}, threshold: 15}
  printed_bands:
    record: lees_ferry_long
    # No claim reads the p-values of this or the following decompositions, so one draw is enough.
    decompose: {<<: &filter {<<: *wavelet, draws: 1}, bands: *bands}
    lyapunov: &short {<<: *lyapunov, windows: [64]}
    epochs: *epochs
    drivers: *drivers
    hindcast: *whole_record
    assess: {threshold: 15}
  from_1497: {record: lees_ferry_from_1497, decompose: *filter, lyapunov: *short, epochs: *epochs}
  pdo: {record: pdo_long, decompose: *filter}
  amo: {record: amo_long, decompose: *filter}
  amo_from_1650: {record: amo_from_1650, decompose: *filter}

trials:
  red_noise:
    name: red noise
    count: 30
    replace: {lees_ferry_long: red_noise}
    with: {"*/decompose": {draws: 1}}
  shuffled:
    name: shuffled flows in the printed bands
    count: 20
    replace: {lees_ferry_long: shuffled}
    with:
      "*/decompose": {bands: *bands, draws: 1}
      "*/embed": {max_delay: 6, max_dimension: 4}
      "lees_ferry/lyapunov": {windows: [16, 64]}
  shuffled_skill:
    name: shuffled flows in the printed bands, every fifth start
    count: 20
    replace: {lees_ferry_long: shuffled}
    with:
      "*/decompose": {bands: *bands, draws: 1}
      "*/hindcast*": {every: 5, members: 100}
      "*/score*": {block: 4, resamples: 199}
  seeds:
    name: other seeds
    count: 10
    keep: ["*/decompose"]
    with: {"*/hindcast*": {first: 1681, last: 1681, also: *named}}

figures:
  fig01:
    make: spectra.record_and_spectrum
    reads: [lees_ferry/record, lees_ferry/spectrum, lees_ferry/decompose]
    title: The flow, its cycles and its signal
    caption: The joined record, its wavelet power, the bands that are significant against white noise, and their sum.
    shows:
      - say: Four peaks cross the white-noise threshold, as in the paper, and are strong in the eras that it names.
        when: [R1 reproduced, R14 reproduced]
  fig02:
    make: predictability.embedding
    reads: [lees_ferry/embed]
    with: &yearly {step: year}
    title: Choosing the delay and the dimension
    caption: Mutual information of the signal by lag, and the share of false neighbours by dimension.
    shows:
      - say: The first minimum is at lag {lag of R2}, and few false neighbours are left in three dimensions, as in the paper.
        when: [R2 reproduced, R3 reproduced]
  fig03:
    make: predictability.exponents_by_window
    reads: [lees_ferry/lyapunov]
    with: *yearly
    title: The three Lyapunov exponents
    caption: Each exponent against the number of years over which it is measured, at dimension 3 and delay 2.
    shows:
      - say: They level off at {obtained of R4}, close to the paper's 0.27, -0.03, -0.53.
        when: [R4 reproduced, R5 reproduced]
  fig04:
    make: predictability.local_exponents
    reads: [lees_ferry/epochs, lees_ferry/epochs_centred]
    with: *yearly
    title: Predictability through time
    caption: >-
      Local exponents over 20 years, and their average beside the signal's power over the following 20 years. Panel (c)
      is the variant "centred". Triangles are the paper's epochs; shading marks our three lowest and highest windows.
    shows:
      - say: >-
          In (b), {agreeing of R6/all six} of the six triangles are on the paper's side of the dotted median. In (c) all
          are, and the average follows the power more closely.
        when: [R6/all six differs, R6/all six/centred reproduced, correlation of R7//centred > correlation of R7]
  fig05:
    make: predictability.attractor
    reads: [lees_ferry/epochs]
    with:
      groups: [[1731, 1788], [1820], [1926], [1681], [1841], [1970]]
      titles: [More predictable, More predictable, More predictable, Less predictable, Less predictable, Less predictable]
    title: The epochs' paths on the attractor
    caption: >-
      The signal against itself two years later, in grey, with each epoch's path from its dot. The paper draws 1788-1807
      where its text names 1731-1750, so (a) has both.
    shows:
      - say: >-
          The upper epochs keep nearer the centre on average ({inner:.1f of R13} against {outer:.1f of R13} MAF), as the
          paper says. So they do in {null_passed of R13} of {null_count of R13} shuffled records.
        when: [R13 weak]
  fig06:
    make: predictability.drivers
    reads: [lees_ferry/drivers_standardised]
    with: {<<: *yearly, names: {AMO: AMO (a substitute for the paper's), sum: The sum of both standardised powers}}
    title: Predictability and the Pacific and Atlantic indices
    caption: >-
      Average LLE beside the power of the PDO and AMO signals over the same 20 years, each divided by its SD. The p-value
      is the share of surrogate curves with so negative a correlation.
    shows:
      - say: Each correlation has the paper's sign, but is within the reach of chance.
        when: [R8 reproduced, R8//standardised reproduced, RS7 fails]
  fig07:
    make: projections.densities_by_epoch
    reads: &hindcasts [lees_ferry/hindcast_whole_record, lees_ferry/hindcast_blind]
    with: &early {starts: [1731, 1820, 1681, 1841], predictable: *predictable}
    title: Distributions of projected flows, 1681 to 1860
    caption: Densities of projected and observed flows, in the epochs that the paper calls more and less predictable.
    shows:
      - say: >-
          By the Kolmogorov-Smirnov test the predictable epochs match, as in the paper. So do most of the others, which
          the paper finds to miss.
        when: [matched of R9/named epochs/whole_record|blind > 2, missed of R9/named epochs/whole_record|blind < 2]
  fig08:
    make: projections.flows_by_epoch
    reads: *hindcasts
    with: *early
    title: Projected flows year by year, 1681 to 1860
    caption: Boxes are the members' quartiles and median, and whiskers their 5th and 95th percentiles.
    shows:
      - say: Unlike the paper's, the medians do not follow the flows in the more predictable epochs.
        when: [predictable of R12/Lees Ferry/whole_record|blind < 0.1]
  fig09:
    make: projections.exceedances
    reads: [lees_ferry/assess]
    with: {starts: [1731, 1820], predictable: *predictable}
    title: Surplus, deficit and storage in the more predictable epochs
    caption: >-
      Surplus and deficit about 15 MAF, and the storage that meets that demand. Boxes are the quartiles, and whiskers the
      5th and 95th percentiles. A box shrinks to a line where half of the members share one value, as overlapping blocks do.
    shows:
      - say: >-
          The paper has all four observed totals and maxima inside the boxes. We have at most two inside, in either epoch.
        when: [matched of R10/named epochs/whole_record|blind < 1]
  fig10:
    make: projections.exceedances
    reads: [lees_ferry/assess]
    with: {starts: [1681, 1841], predictable: *predictable}
    title: Surplus, deficit and storage in the less predictable epochs
    caption: >-
      Surplus and deficit about 15 MAF, and the storage that meets that demand. Boxes are the quartiles, and whiskers the
      5th and 95th percentiles.
    shows:
      - say: Many observed values lie outside the boxes, as in the paper, but so they do in the more predictable epochs.
        when: [missed of R10/named epochs/whole_record|blind > 0, matched of R10/named epochs/whole_record|blind < 1]
  fig11:
    make: projections.densities_by_epoch
    reads: *hindcasts
    with: &late {starts: [1926, 1970], predictable: *predictable}
    title: Distributions of projected flows in the twentieth century
    caption: Densities of projected and observed flows from 1926 and from 1970.
    shows:
      - say: >-
          The projections from 1926 match, as in the paper, but so do those from {share:.0% of R9/named epochs} of all
          starts.
        when: [matched of R9/named epochs/whole_record|blind > 2, share of R9/named epochs > 0.5]
  fig12:
    make: projections.flows_by_epoch
    reads: *hindcasts
    with: *late
    title: Projected flows year by year in the twentieth century
    caption: Boxes are the members' quartiles and median, and whiskers their 5th and 95th percentiles.
    shows:
      - say: >-
          The paper has most years inside the boxes from 1926 and outside from 1970. With the whole-record signal we
          count {obtained of R17/named epochs}.
        when: [R17/named epochs differs]
  surrogates:
    make: predictability.surrogates
    reads: [lees_ferry/surrogates]
    with: *yearly
    title: The leading exponent beside those of filtered noise
    caption: >-
      The leading exponent over 64 years, and those of rearranged flows that went through the same bands, embedding and
      fits.
    shows:
      - say: >-
          Noise has a positive exponent too. The record's is on the high side, but short of the dashed line, so it does
          not establish the chaos that the paper infers.
        when: [RS1 fails, median of RS1 > 0, share of RS1 > 0.5]
  skill:
    make: projections.skill_by_lead
    reads: [lees_ferry/score]
    with: {<<: *yearly, methods: [whole_record, blind], references: [climatology, random_blocks]}
    title: Skill of projections from every start
    caption: >-
      Fair CRPS skill of projections from every year between 1650 and 1997; above zero is better than the reference.
      Random blocks are as few, and as unevenly weighted, as the projections' own.
    shows:
      - say: >-
          A signal filtered from the whole record has seen the years ahead, and gives a skill of
          {first_lead:.2f of RS2/against climatology} in the first year. Filtered from the past alone, it gives
          {first_lead:.2f of RS2/against climatology/blind}.
        when: [RS2 holds, RS2//blind fails]
  skill_and_exponent:
    make: projections.skill_and_exponent
    reads: [lees_ferry/score]
    with: {method: blind, reference: climatology}
    title: Skill against the exponent known at the start
    caption: Each blind projection's skill through time, and against the average LLE of the 20 years before it.
    shows:
      - say: If a low exponent foretold skill, the points in (b) would fall from left to right. They show no clear slope.
        when: [RS3 fails]
  sensitivity:
    make: predictability.sensitivity
    reads: [lees_ferry/sensitivity, lees_ferry/epochs]
    title: How firmly the epochs are ranked
    caption: >-
      Each named epoch's percentile among all windows, for two settings that the paper does not print. Blue is more
      predictable, and red less.
    shows:
      - say: >-
          A firm ranking would make the upper grids blue and the lower ones red. Most have both
          colours.
        when: [most RS4 fails]

claims:
  R1:
    claim: Lees Ferry flow has four significant bands
    where: Figure 1
    rule: each edge within 10%
    check: spectra.band_edges
    reads: [decompose]
    with: {bands: *bands, tolerance: 0.1}
    null_model: {trial: red_noise}
    shown_in: [fig01]
    cases: &flow {Lees Ferry: lees_ferry}
  R2:
    claim: Mutual information has its first minimum at lag 3
    where: Figure 2
    published: lag 3
    rule: the same lag
    check: exponents.first_minimum
    reads: [embed]
    with: {lag: 3}
    null_model: &shuffled {trial: shuffled}
    shown_in: [fig02]
    cases: *flow
  R3:
    claim: False neighbours nearly vanish in three dimensions, and vanish in four
    where: Figure 2
    rule: under 5% and under 1%
    check: exponents.few_false_neighbours
    reads: [lees_ferry/embed]
    null_model: *shuffled
    shown_in: [fig02]
    cases:
      D = 3: {published: almost none, with: {dimension: 3, under: 0.05}}
      D = 4: {published: none, with: {dimension: 4, under: 0.01}}
  R4:
    claim: The global exponents are 0.27, -0.03 and -0.53
    where: Figure 3
    published: 0.27, -0.03, -0.53
    rule: each within 0.1, over windows of 64 years
    check: exponents.global_exponents
    reads: [lyapunov]
    with: {window: 64, exponents: [0.27, -0.03, -0.53], tolerance: 0.1}
    null_model: *shuffled
    shown_in: [fig03]
    cases: *flow
  R5:
    claim: The exponents are constant beyond 16 years
    where: Figure 3
    published: constant
    rule: those at 16 and 64 years are within 0.1
    check: exponents.settle
    reads: [lyapunov]
    with: {windows: [16, 64], tolerance: 0.1}
    null_model: *shuffled
    shown_in: [fig03]
    cases: *flow
  R6:
    claim: Three named epochs are more predictable, and three less
    where: Figure 4
    rule: average LLE below, or above, the median of all 20-year windows
    check: exponents.epochs_ranked
    reads: [epochs]
    shown_in: [fig04]
    causes:
      - cause: reading
        when: [R6/all six/centred|printed_bands reproduced]
        say: >-
          The epochs all fall on the paper's side with its printed band edges ({obtained of R6/all six/printed_bands}),
          and also when the exponents are dated as in the group's later code (variant "centred").
    cases:
      all six:
        analysis: lees_ferry
        check: exponents.all_epochs_ranked
        published: the first three below percentile 50, the others above
        variants:
          "": {null_model: *shuffled}
          centred: {<<: &centred {reads: [epochs_centred]}, null_model: *shuffled}
          printed_bands: {<<: &printed {analysis: printed_bands}, null_model: *shuffled}
          from_1497: {analysis: from_1497}
      Lees Ferry: lees_ferry
  R7:
    claim: Average LLE tracks the signal's power
    where: Figure 4
    published: very well
    rule: a correlation of at least 0.5
    check: exponents.tracks_power
    reads: [epochs]
    with: {least: 0.5}
    variants: &three_readings {"": {}, centred: *centred, printed_bands: *printed}
    null_model: *shuffled
    shown_in: [fig04]
    causes:
      - cause: reading
        when: [//centred reproduced]
        say: >-
          With the exponents dated as in the group's later code (variant "centred") the correlation is
          {correlation:.2f of //centred}. The filter itself makes part of that link: shuffled flows give
          {null_correlation:.2f} as dated here, and {null_correlation:.2f of //centred} when centred.
    cases: *flow
  R8:
    claim: Average LLE is out of phase with the power of the PDO and AMO, which the paper calls only suggestive
    where: Figure 6
    published: out of phase
    rule: a negative correlation; the sign only
    check: exponents.out_of_phase
    analysis: lees_ferry
    reads: [drivers]
    shown_in: [fig06]
    cases:
      PDO: {with: {driver: PDO}, data: original, variants: {"": {}, printed_bands: *printed}}
      AMO:
        with: {driver: AMO}
        variants: {"": {}, printed_bands: *printed, from_1650: {reads: [drivers_from_1650]}}
      PDO and AMO: {with: {driver: sum}, variants: {"": {}, standardised: {reads: [drivers_standardised]}}}
  R9:
    claim: Projections match the distribution of flows in predictable epochs only
    where: Figures 7 and 11
    rule: a KS test at 5% against the pooled members accepts in every predictable epoch and rejects in every other
    with: {aspect: distribution}
    shown_in: [fig07, fig11]
    causes:
      - &by_seed
        cause: chance
        when: [seeds_passed > 0]
        say: It turns on which members are drawn. With other seeds it holds in {seeds_passed} of {seeds_count} runs.
      - cause: method
        when: [//* differs, seeds_passed of //* < 1, null_share < 0.05, share > 0.5]
        say: >-
          The test accepts {share:.0%} of all projections, so it seldom rejects three. No reading or seed gives the
          paper's split, which appears at {null_passed} of {null_count} other placings of the epochs; but the paper does
          not say whether it pooled the members, as we do.
    <<: &projected
      check: projections.only_predictable_match
      analysis: lees_ferry
      reads: [assess, epochs]
      published: all predictable epochs match, and all others miss
      seeds: seeds
      variants: &projections
        whole_record: &as_described {with: {method: whole_record}}
        blind: {with: {method: blind}}
        printed_bands: {<<: [*as_described, *printed]}
        state_ahead: {<<: *as_described, reads: [assess_ahead, epochs]}
      cases: {named epochs: {}}
  R10:
    <<: *projected
    claim: Projections match surplus and deficit in predictable epochs only
    where: Figures 9 and 10
    rule: >-
      three of the four totals and maxima lie inside the quartiles in both predictable epochs before 1900, and outside
      in both others
    with: {aspect: exceedances, last: 1900}
    shown_in: [fig09, fig10]
    causes:
      - *by_seed
      - cause: method
        when: [//* differs, seeds_passed of //* < 1, null_share < 0.05, share < 0.5]
        say: >-
          Only {share:.0%} of all projections have three of the four inside their quartiles. No reading or seed gives the
          paper's split, and it appears at {null_passed} of {null_count} other placings of the epochs.
  R11:
    <<: *projected
    claim: Projections match the storage needed in predictable epochs only
    where: Section 4
    rule: >-
      the sequent-peak storage for 15 MAF a year lies inside the quartiles in both predictable epochs before 1900, and
      outside in both others
    with: {aspect: storage, last: 1900}
    published: well captured in predictable epochs, poorly in the others
    shown_in: [fig09, fig10]
    causes:
      - *by_seed
      - cause: unknown
        when: [//* differs, seeds_passed of //* < 1]
        say: >-
          The paper gives no figure, demand or test for storage, so the 15 MAF and the quartiles are our choices. With
          them no reading or seed gives its split, which appears at {null_passed} of {null_count} other placings of the
          epochs.
  R12:
    <<: *projected
    claim: The projections' median tracks the flows in predictable epochs only
    where: Figure 8
    published: tracks them quite well
    rule: its mean correlation with them is positive in the three predictable epochs, and higher than in the three others
    check: projections.median_tracks
    shown_in: [fig08, fig12]
    causes:
      - *by_seed
      - cause: chance
        when: [null_share > 0.25, seeds_passed of //state_ahead > 0, low of RS9/median/* < 0.3]
        say: >-
          Epochs placed elsewhere meet the rule {null_share:.0%} of the time, and in the variant "state_ahead" these do
          with {seeds_passed of //state_ahead} of {seeds_count of //state_ahead} seeds. The tracking is faint in every
          reading: over all starts with a low exponent, the correlation is {low:.2f of RS9/median/*}.
    cases: *flow
  R13:
    claim: Predictable epochs stay in the inner part of the attractor
    where: Figure 5
    published: nearer the centre
    rule: a smaller mean distance from the centre than the other epochs
    check: exponents.inner_attractor
    reads: [epochs]
    variants: {"": {}, printed_bands: *printed}
    null_model: *shuffled
    shown_in: [fig05]
    cases: *flow
  R14:
    claim: Each band is strong in eras of its own
    where: Figure 1
    rule: more power in each such era than in the other years
    check: eras.band_strong_in
    reads: [lees_ferry/decompose]
    null_model: *shuffled
    shown_in: [fig01]
    cases:
      7 to 14: {published: strong in recent decades, with: {period: 10, eras: [[1970, 2016]]}}
      19 to 29: {published: mainly 1650 to 1850, with: {period: 24, eras: [[1650, 1850]]}}
      34 to 47: {published: &ends 1500 to 1650 and after 1850, with: {period: 40, eras: &eras [[1500, 1650], [1850, 2016]]}}
      57 to 87: {published: *ends, with: {period: 70, eras: *eras}}
  R15:
    claim: The first exponent is near 0.05 in 1820-1839
    where: Section 4
    published: 0.05
    rule: within 0.1
    check: exponents.leading_exponent_at
    reads: [epochs]
    with: {start: 1820, exponent: 0.05, tolerance: 0.1}
    variants: *three_readings
    shown_in: [fig04]
    causes:
      - cause: reading
        when: [//centred reproduced]
        say: >-
          Dated as in the group's later code (variant "centred") it is {leading:.3f of //centred}: just inside the
          rule's margin, but still well above the paper's value.
    cases: *flow
  R16:
    claim: Average LLE is most negative in 1820-1839
    where: Section 4
    published: most negative
    rule: among the lowest 5% of windows
    check: exponents.among_the_lowest
    reads: [epochs]
    with: {start: 1820, percentile: 5}
    variants: {<<: *three_readings, from_1497: {analysis: from_1497}}
    shown_in: [fig04, sensitivity]
    causes:
      - cause: chance
        when: [lowest of //printed_bands > lowest of //literal, lowest of //from_1497 > lowest of //printed_bands]
        say: >-
          The lowest point moves with tiny changes to the signal: it is at {lowest:.0f of //literal} with our band
          edges, {lowest:.0f of //printed_bands} with the printed ones, and {lowest:.0f of //from_1497} without the first
          seven years. None of these is 1820, whose percentile ranges from {lowest:.0f of RS4/Lees Ferry: 1820-1839} to
          {highest:.0f of RS4/Lees Ferry: 1820-1839} over settings that the paper does not print.
    cases: *flow
  R17:
    <<: *projected
    claim: Most years lie inside the projections' quartiles from 1926, and outside from 1970
    where: Figure 12
    rule: over 10 of the 20 years inside from 1926, and under 10 from 1970
    with: {aspect: years, first: 1900}
    shown_in: [fig12]
    published: most inside from 1926, most outside from 1970
    causes:
      - *by_seed
      - cause: chance
        when: [//state_ahead reproduced, seeds_share of //state_ahead < 0.5]
        say: >-
          Quartiles should hold half of the years, so a few years decide this rule. The variant "state_ahead" meets it
          ({obtained of //state_ahead}), but with only {seeds_passed of //state_ahead} of
          {seeds_count of //state_ahead} other seeds.
  R18:
    claim: The early twentieth century was predictable, and the recent drought is not
    where: Sections 4 and 5
    rule: the windows' mean percentile of average LLE is below, or above, 50
    check: exponents.era_ranked
    analysis: lees_ferry
    reads: [epochs]
    variants: *three_readings
    shown_in: [fig04]
    causes:
      - cause: reading
        when: [//centred reproduced, "R6/Lees Ferry: 1970-1989 reproduced"]
        say: >-
          Only the record's last few windows reach the drought; dated as in the group's later code (variant "centred")
          they are at percentile {percentile:.0f of //centred}. The paper's own example of recent decades, 1970-1989, does
          rank as unpredictable (percentile {percentile:.0f of R6/Lees Ferry: 1970-1989}).
    cases:
      1900 to 1929: {published: quite negative, with: {first: 1900, last: 1929, predictable: true}}
      from 1990: {published: closer to zero, with: {first: 1990, last: 2016, predictable: false}}
  R19:
    claim: Four dimensions give much the same exponents as three
    where: Section 4
    published: no significant difference
    rule: the leading exponents over 64 years are within 0.1
    check: exponents.same_leading_exponent
    reads: [lyapunov, lyapunov_four]
    with: {window: 64, tolerance: 0.1}
    null_model: *shuffled
    cases: *flow
  RS1:
    claim: The leading exponent exceeds that of filtered noise
    stress: true
    rule: above 95% of the surrogates
    check: exponents.exceeds_surrogates
    reads: [surrogates]
    shown_in: [surrogates]
    cases: *flow
  RS2:
    claim: Projections from every start beat climatology and random blocks. Only the blind ones have not seen the future
    stress: true
    rule: fair CRPS skill with a block-bootstrap 90% interval above 0
    check: projections.has_skill
    reads: [lees_ferry/score]
    variants:
      whole_record: {reads: [lees_ferry/score_whole_record], null_model: {trial: shuffled_skill}}
      blind: {}
    with: {method: "{variant}"}
    shown_in: [skill]
    cases:
      against climatology: {with: {reference: climatology}}
      against random blocks: {with: {reference: random_blocks}}
  RS3:
    claim: The last exponent known at a start foretells the blind projection's skill
    stress: true
    rule: a rank correlation with a block-bootstrap 90% interval below 0
    check: projections.exponent_foretells_skill
    reads: [score]
    with: {method: blind, reference: climatology}
    shown_in: [skill_and_exponent]
    cases: *flow
  RS4:
    claim: The ranking of the epochs does not hang on the spacing of scales or the degree of the fit
    stress: true
    rule: the same side of the median as in R6, in 80% of the settings tried
    check: exponents.ranking_is_firm
    reads: [sensitivity, epochs]
    with: {share: 0.8}
    shown_in: [sensitivity]
    cases: *flow
  RS5:
    claim: Predictability varies more from epoch to epoch than in filtered noise
    stress: true
    rule: the SD of average LLE through time is above 95% of the surrogates'
    check: exponents.exceeds_surrogates
    reads: [surrogates]
    with: {swing: true}
    cases: *flow
  RS6:
    claim: Each band is stronger than chance would give, allowing for the many periods examined
    stress: true
    rule: p under 0.05
    check: spectra.survives_search
    shown_in: [fig01]
    reads: [lees_ferry/decompose_red]
    cases:
      "red noise, 7 to 14": {with: {index: 0}}
      "red noise, 19 to 29": {with: {index: 1}}
      "red noise, 34 to 47": {with: {index: 2}}
      "red noise, 57 to 87": {with: {index: 3}}
      "white noise, 7 to 14": {reads: &white [lees_ferry/decompose], with: {index: 0}}
      "white noise, 19 to 29": {reads: *white, with: {index: 1}}
      "white noise, 34 to 47": {reads: *white, with: {index: 2}}
      "white noise, 57 to 87": {reads: *white, with: {index: 3}}
  RS7:
    claim: The link to the PDO and AMO is stronger than chance would give
    stress: true
    rule: a negative correlation, with p under 0.05 against surrogate curves
    check: exponents.out_of_phase
    reads: [lees_ferry/drivers_standardised]
    with: {level: 0.05}
    shown_in: [fig06]
    cases: {PDO: {with: {driver: PDO}, data: original}, AMO: {with: {driver: AMO}}, PDO and AMO: {with: {driver: sum}}}
  RS8:
    claim: The projections' 5-95% range holds the flows, although their members repeat a few blocks
    stress: true
    rule: at least 85% of years inside
    check: projections.range_holds
    reads: [lees_ferry/score, "lees_ferry/hindcast_{variant}"]
    variants: [whole_record, blind]
    with: {method: "{variant}", reference: climatology, least: 0.85}
    shown_in: [fig08]
    cases: *flow
  RS9:
    claim: Over all starts, and not only the six named, projections are better where the exponent is low
    stress: true
    rule: >-
      starts in the lower half of the whole record's average LLE match more often than the rest (as in R9 to R11 and R17),
      or their median correlates better, with p under 0.05
    check: projections.low_exponents_match_more
    analysis: lees_ferry
    reads: [assess, epochs]
    variants: {<<: *projections, centred: {<<: *as_described, reads: [assess, epochs_centred]}}
    cases:
      distribution: {with: {aspect: distribution}}
      surplus and deficit: {with: {aspect: exceedances}}
      storage: {with: {aspect: storage}}
      median: {with: {aspect: median}}
      years inside the quartiles: {with: {aspect: years}}
