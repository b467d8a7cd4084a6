# yaml-language-server: $schema=../../scenario.schema.json
version: 2
description: Forces that NumPy computed for a triclinic Morse crystal give the constants that the model gives.
graph: third-order
steps:
  - load-displacements
  - build-cells
  - build-phonon-cells
  - read-born
  - force-source
  - - read-displacements-fc3
    - [[[], relax], [displacements-fc3, potential-displacements]]
  - write-supercells-fc3
  - [collect-forces-fc3, forces-fc3]
  - export-force-sets
  - save-parameters
  - save-potential-forces
  - [solve-fc2-fc3, [solve-fc2, solve-fc3]]
parameters:
  cell: ../constants/phono3py_params.yaml
  model: morse
  model-parameters: [0.5, 1.5, 2.95, 3.9]
  rd: 12
  random-seed: 1
  amplitude: 0.001
  pm: true
  cf3: [outputs/01.xyz, outputs/02.xyz, outputs/03.xyz, outputs/04.xyz, outputs/05.xyz, outputs/06.xyz,
    outputs/07.xyz, outputs/08.xyz, outputs/09.xyz, outputs/10.xyz, outputs/11.xyz, outputs/12.xyz,
    outputs/13.xyz, outputs/14.xyz, outputs/15.xyz, outputs/16.xyz, outputs/17.xyz, outputs/18.xyz,
    outputs/19.xyz, outputs/20.xyz, outputs/21.xyz, outputs/22.xyz, outputs/23.xyz, outputs/24.xyz]
tolerances: # Rounding in the forces, divided by the square of the amplitude.
  "*": { absolute: 1.0e-6, of-largest: 1.0e-5 }
checks:
  laws: [cubic-sum-rule]
  agree:
    - { steps: [collect-forces-fc3, forces-fc3], keys: "*.self_constants*", absolute: 1.0e-5 }
  known: # Derivatives of the force on one atom, from _source/morse.py. Higher orders add the rest.
    - key: solve-fc2-fc3.self_constants
      values: &on-site
        - [6.3483, 1.0717, -0.1471, 1.0717, 3.8878, -0.2917, -0.1471, -0.2917, 8.2379]
        - [6.3483, 1.0717, -0.1471, 1.0717, 3.8878, -0.2917, -0.1471, -0.2917, 8.2379]
      absolute: 1.0e-3
    - { key: solve-fc2.self_constants, values: *on-site, absolute: 1.0e-3 }
