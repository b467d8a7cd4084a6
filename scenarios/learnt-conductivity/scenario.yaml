# yaml-language-server: $schema=../scenario.schema.json
version: 1
description: A polynomial potential, trained on 27 supercells of Stillinger-Weber silicon, recovers that model's phonons and conductivity.
graph: third-order
steps:
  - load-cells
  - pairs
  - [learnt-differences, model-differences]
  - phonons-and-kappa
parameters:
  cell: ../third-order/POSCAR
  dim: [2, 2, 2]
  pa: P
  model: stillinger-weber
  amplitude: 0.01
  pm: true
  mesh: [6, 6, 6]
  sigma: 0.3
  ts: 300
step-parameters:
  learnt-differences: { rd: 15, amplitude: 0.03, amax: 0.1, random-seed: 1, mlp-params: "cutoff=3.5, gtinv_maxl=4 4, gaussian_params2=1.5 3.5 3" }
tolerances: # The regression is close to singular, so the vector width shows in the fifth digit.
  "*": { absolute: 1.0e-6, of-largest: 1.0e-4 }
checks:
  laws: [cubic-sum-rule]
  agree:
    - { steps: [learnt-differences, model-differences], keys: phonons-and-kappa.frequencies, absolute: 5.0e-3 } # THz
    - { steps: [learnt-differences, model-differences], keys: phonons-and-kappa.kappa, of-largest: 0.01 }
