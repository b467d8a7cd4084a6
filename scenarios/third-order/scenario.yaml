# yaml-language-server: $schema=../scenario.schema.json
version: 1
description: Second- and third-order constants of Stillinger-Weber silicon, from displaced pairs and from random supercells.
graph: third-order
steps:
  - load-cells
  - [pairs, random-supercells]
  - [model-differences, model-fit]
  - save-fc2-fc3
parameters:
  cell: POSCAR
  dim: [2, 2, 2]
  pa: P
  model: stillinger-weber
  amplitude: 0.002
  pm: true
  random-seed: 1
tolerances: # Rounding in the forces, divided by the square of the amplitude.
  "*.self_constants*": { absolute: 1.0e-6 }
checks:
  laws: [cubic-sum-rule]
  known: # Derivatives of the potential's energy by one atom's position, in eV and Å. The next orders add about 1e-3 at this amplitude.
    - key: model-differences.self_constants
      values: &harmonic [[17.7067, 0, 0, 0, 17.7067, 0, 0, 0, 17.7067], [17.7067, 0, 0, 0, 17.7067, 0, 0, 0, 17.7067]]
      absolute: 2.0e-3
    - { key: model-fit.self_constants, values: *harmonic, absolute: 2.0e-3 }
    - key: model-differences.self_constants_fc3
      values: &cubic
        - [0, 0, 0, 0, 0, 27.3899, 0, 27.3899, 0, 0, 0, 27.3899, 0, 0, 0, 27.3899, 0, 0, 0, 27.3899, 0, 27.3899, 0, 0, 0, 0, 0]
        - [0, 0, 0, 0, 0, -27.3899, 0, -27.3899, 0, 0, 0, -27.3899, 0, 0, 0, -27.3899, 0, 0, 0, -27.3899, 0, -27.3899, 0, 0, 0, 0, 0]
      absolute: 5.0e-3
    - { key: model-fit.self_constants_fc3, values: *cubic, absolute: 5.0e-3 }
