# yaml-language-server: $schema=../scenario.schema.json
version: 1
description: Silicon from Quantum ESPRESSO forces, by every route from the forces to bands, the density of states and averages over the mesh.
graph: phonon
steps: # Of alternatives, the first is the main one.
  - load-structure
  - build-cells
  - [read-forces, systematic-displacements, collect-forces, replay-forces, record-forces]
  - [fit, finite-differences, symmetrise, symmetry-projector]
  - dynamical-matrix
  - [bands, q-points]
  - mesh
  - [total-dos, smeared-dos]
  - [thermal-properties, thermal-displacements, moments]
  - stability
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
step-parameters:
  total-dos: &sampling { fmin: -1, fmax: 17, fpitch: 0.02 }
  smeared-dos: *sampling
checks:
  laws: [no-net-force, sum-rules, hermiticity, time-reversal, point-symmetry, dos-normalisation]
  agree:
    - { steps: [collect-forces, replay-forces], keys: [bands, q-points], absolute: 1.0e-7 } # The recording keeps twelve decimals.
    - { steps: [symmetrise, symmetry-projector], keys: [bands, q-points], absolute: 1.0e-7 } # Both are the nearest invariant constants.
    - { steps: [total-dos, smeared-dos], keys: total-dos, relative: 5.0e-3 } # The sampling of the kinks.
  known: # From phonopy on the same forces: version 4.4 for 0, 250 … 1000 K, and 2.17.1 for Γ, X and L (see README.md).
    - { key: thermal-properties.points.free_energy, values: [11.78257, 8.45056, -3.50573, -21.33143, -43.21801], absolute: 1.0e-3 }
    - { key: thermal-properties.points.entropy, values: [0, 32.16258, 61.20104, 80.2659, 94.19835], absolute: 1.0e-3 }
    - { key: thermal-properties.points.heat_capacity, values: [0, 36.53805, 45.78958, 47.98632, 48.80017], absolute: 1.0e-3 }
    - key: q-points.frequencies
      values: [[0, 0, 0, 15.2489, 15.2489, 15.2489], [4.2347, 4.2347, 12.2019, 12.2019, 13.6844, 13.6844], [3.2175, 3.2175, 11.1711, 12.2754, 14.5425, 14.5425]]
      absolute: 2.0e-4
