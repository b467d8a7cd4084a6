# yaml-language-server: $schema=../scenario.schema.json
version: 1
description: A potential trained on Stillinger-Weber silicon gives that model's phonons, both harmonic and self-consistent at 300 K.
graph: phonon
steps:
  - load-structure
  - build-cells
  - systematic-displacements
  - [learnt-forces, model-forces]
  - [fit, finite-differences, potential-sscha, model-sscha]
  - symmetrise
  - dynamical-matrix
  - q-points
parameters:
  cell: ../third-order/POSCAR
  dim: [2, 2, 2]
  pa: P
  model: stillinger-weber
  pm: true
  random-seed: 1
  rd: 30
  sscha: 3
  qpoints: 0 0 0  1/2 0 1/2  1/2 1/2 1/2
step-parameters:
  learnt-forces: { amax: 0.18, mlp-params: "cutoff=3.8, gtinv_maxl=4 4, gaussian_params2=1.5 4 6" }
tolerances: # The regression is close to singular, so the vector width shows in the fifth digit.
  "*": { absolute: 1.0e-6, of-largest: 1.0e-4 }
checks:
  laws: [no-net-force]
  agree: # In THz. Both SSCHA runs draw the same random numbers, so their sampling noise cancels.
    - { steps: [learnt-forces, model-forces], keys: q-points.frequencies, absolute: 1.0e-2 }
    - { steps: [potential-sscha, model-sscha], keys: q-points.frequencies, absolute: 1.0e-2 }
