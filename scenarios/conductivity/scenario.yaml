# yaml-language-server: $schema=../scenario.schema.json
version: 1
description: Lifetimes, spectra and the thermal conductivity of Stillinger-Weber silicon.
graph: third-order
steps:
  - load-cells
  - pairs
  - model-differences
  - [reduced-triplets, all-triplets]
  - [relaxation-time, full-boltzmann, imaginary-self-energy, real-self-energy, spectral-function, joint-dos, cubic-gruneisen]
  - accumulate-conductivity
parameters:
  cell: POSCAR
  dim: [3, 3, 3]
  pa: P
  model: stillinger-weber
  amplitude: 0.01
  cutoff-pair: 4
  mesh: [7, 7, 7]
  ts: [300, 1000]
  sigma: 0.3
  isotope: true
  tt: SMM19
  gp: 1
  num-freq-points: 9
tolerances: # Rounding in the forces, divided by the square of the amplitude.
  "*": { of-largest: 1.0e-6 }
checks:
  laws: [cubic-sum-rule, positive-conductivity]
