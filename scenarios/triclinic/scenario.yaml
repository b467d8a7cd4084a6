# yaml-language-server: $schema=../scenario.schema.json
version: 1
description: A random crystal with no symmetry, whose phonons must not depend on its orientation, its origin or the order of its atoms.
graph: phonon
steps:
  - random-crystal
  - [build-cells, rotated-cells, shifted-cells, reordered-cells]
  - systematic-displacements
  - model-forces
  - fit
  - dynamical-matrix
  - q-points
parameters:
  crystal-seed: 7
  crystal-atoms: 3
  dim: [2, 2, 2]
  pa: P
  model: springs
  model-parameters: [2.0, 3.6]
  qpoints: [[0, 0, 0], [0.1, 0.2, 0.3], [0.5, 0, 0.25]]
checks:
  laws: [no-net-force, sum-rules, hermiticity, time-reversal]
  agree: # Springs are exactly harmonic, so only rounding is left.
    - { steps: [build-cells, rotated-cells, shifted-cells, reordered-cells], keys: q-points, absolute: 1.0e-7 }
