# yaml-language-server: $schema=../../scenario.schema.json
version: 2
description: A potential trained on a triclinic Morse crystal has its force constants and its conductivity.
graph: third-order
steps:
  - load-structure
  - build-cells
  - build-phonon-cells
  - read-born
  - force-source
  - training-data
  - - convergence
    - - potential
      - [[], relax]
      - potential-displacements
      - forces-fc3
      - solve-fc2-fc3
parameters:
  cell: ../constants/phono3py_params.yaml
  model: morse
  model-parameters: [0.5, 1.5, 2.95, 3.9]
  random-seed: 1
  mlp-params: "cutoff=3.9, gtinv_order=2, gtinv_maxl=2, max_p=1, gaussian_params2=1.5 4 6"
step-parameters:
  training-data: { rd: 30, amplitude: 0.02 }
  convergence: { sizes: 27, br: true, mesh: [4, 1, 1], ts: 300, sigma: 1, bmfp: 10 }
tolerances: # The regression is close to singular, so the vector width shows in the fifth digit.
  "*": { absolute: 1.0e-5, of-largest: 1.0e-4 }
checks:
  laws: [cubic-sum-rule]
  known: # Derivatives of the force on one atom, from _source/morse.py.
    - key: solve-fc2-fc3.self_constants
      values:
        - [6.3483, 1.0717, -0.1471, 1.0717, 3.8878, -0.2917, -0.1471, -0.2917, 8.2379]
        - [6.3483, 1.0717, -0.1471, 1.0717, 3.8878, -0.2917, -0.1471, -0.2917, 8.2379]
      of-largest: 0.02
    # What the model itself gives, as in ../scattering.
    - { key: convergence.kappa, values: [404.439, 2.061, 38.244, -5.116, -82.499, 26.717], of-largest: 0.05 }
