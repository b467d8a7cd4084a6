# yaml-language-server: $schema=../scenario.schema.json
version: 1
description: Silicon from Quantum ESPRESSO forces, by every route from the forces to bands, thermal properties and the density of states.
graph: phonon
steps: # Of alternatives, the first is the main one.
  - load-structure
  - build-cells
  - [read-forces, systematic-displacements, collect-forces, replay-forces, record-forces]
  - [fit, finite-differences, symmetrise, symmetry-projector]
  - dynamical-matrix
  - [bands, q-points]
  - mesh
  - thermal-properties
  - stability
  - [total-dos, smeared-dos]
  - draw-phonons
parameters:
  calculator: qe
  cell: unitcell.in
  dim: [2, 2, 2]
  pa: F
  force-sets: pw-001.out
  band: auto
  qpoints: [[0, 0, 0], [0.5, 0, 0.5], [0.5, 0.5, 0.5]]
  mesh: [19, 19, 19]
  plot: true
checks:
  laws: [no-net-force, sum-rules, hermiticity, time-reversal, point-symmetry, dos-normalisation]
  agree:
    - { steps: [collect-forces, replay-forces], keys: [bands, q-points], absolute: 1.0e-7 } # The recording keeps twelve decimals.
    - { steps: [symmetrise, symmetry-projector], keys: [bands, q-points], absolute: 1.0e-7 } # Both are the nearest invariant constants.
    - { steps: [total-dos, smeared-dos], keys: total-dos, relative: 5.0e-3 } # Sampled at 200 frequencies.
  known: # Γ, X and L in THz; see README.md.
    - key: q-points.frequencies # phonopy 2.17.1 on the same forces, to four decimals
      values: [[0, 0, 0, 15.2489, 15.2489, 15.2489], [4.2347, 4.2347, 12.2019, 12.2019, 13.6844, 13.6844], [3.2175, 3.2175, 11.1711, 12.2754, 14.5425, 14.5425]]
      absolute: 2.0e-4
