# yaml-language-server: $schema=../scenario.schema.json
version: 1
description: Stillinger-Weber silicon with noisy forces. Averages over the irreducible mesh must equal those over the whole mesh.
graph: phonon
steps:
  - load-structure
  - [build-cells, rotated-cells, shifted-cells, reordered-cells]
  - [systematic-displacements, random-displacements]
  - model-forces
  - [fit, record-forces]
  - dynamical-matrix
  - [bands, thermal-samples]
  - [mesh, full-mesh]
  - [total-dos, smeared-dos]
  - [thermal-properties, projected-dos, thermal-displacements, moments]
  - stability
parameters:
  dim: [3, 3, 3]
  pa: P
  model: stillinger-weber
  pm: true
  rd: 2
  random-seed: 1
  band: 0 0 0  1/2 0 1/2
  band-points: 5
  mesh: [5, 5, 5]
  fmin: 0.1
step-parameters:
  projected-dos: { sigma: 0.4, fmin: -2, fmax: 20 }
inject:
  - { step: model-forces, fault: noise, size: 1.0e-6, seed: 1 }
checks:
  laws: [sum-rules, hermiticity, time-reversal, point-symmetry]
  agree:
    - { steps: [mesh, full-mesh], keys: [smeared-dos, thermal-properties, projected-dos, thermal-displacements, moments], absolute: 1.0e-9, of-largest: 1.0e-7 }
    - { steps: [build-cells, rotated-cells, shifted-cells, reordered-cells], keys: bands, absolute: 2.0e-3 } # The noise is 10⁻⁵ of the largest force.
    - { steps: [systematic-displacements, random-displacements], keys: bands, absolute: 5.0e-3 } # Anharmonicity at 0.01 Å enters them differently.
