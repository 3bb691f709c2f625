# One of each kind of output, as cheaply as can be. The tests and the Slurm check run it.
name: small
title: A small study
citation: The test suite
seed: 9223372036854775808

analyses:
  nile:
    record: nile
    spectrum: {dj: 0.25}
    fit_ar: {model: ar}
    simulate: {members: 200}

figures:
  fig01: {make: spectra.stacked, reads: [nile/spectrum], caption: The spectrum of the Nile.}

tables:
  traces: {make: generators.members, reads: [nile/simulate], with: {generator: ar}, caption: Traces.}

claims:
  A1:
    claim: The Nile has a peak near 14 years
    rule: a local maximum within 10 to 20 years
    check: spectra.has_peak
    reads: [spectrum]
    with: {band: [10, 20]}
    shown_in: [fig01]
    cases: {Nile: nile}
