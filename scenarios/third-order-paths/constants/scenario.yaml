# yaml-language-server: $schema=../../scenario.schema.json
version: 2
description: fc2 and fc3 of a triclinic Morse crystal, read or solved, and then corrected in each way.
graph: third-order
steps:
  - load-structure
  - build-cells
  - build-phonon-cells
  - read-born
  - read-forces-fc3
  - find-stored-fc2
  - find-stored-fc3
  - [[], [force-source, relax]]
  - - [read-fc2, read-fc3, [[], project-fc3]]
    - solve-fc2-fc3
    - [solve-fc2, solve-fc3]
  - [[], cutoff-fc3]
  - [[], project-fc2]
  - [[], rotational-sum-rules]
  - write-fc2-fc3
  - dynamical-matrix
  - cubic-gruneisen
parameters:
  cell: phono3py_params.yaml
  model: morse
  model-parameters: [0.5, 1.5, 2.95, 3.9]
  qpoints: [0.25, 0, 0]
  ion-clamped: true
step-parameters:
  rotational-sum-rules: { rotational-sum-rules: born-huang } # The lattice is under stress, so Huang's do not hold.
  cutoff-fc3: { cutoff-fc3: 6 } # Past every triplet, so that fc3 keeps its sum rule.
tolerances: # Rounding in the forces, divided by the square of the amplitude.
  "*": { absolute: 1.0e-6, of-largest: 1.0e-5 }
checks:
  laws: [cubic-sum-rule]
  known: # Derivatives of the force on one atom, from _source/morse.py. Higher orders add the rest.
    - key: read-fc2.self_constants
      values: &on-site
        - [6.3483, 1.0717, -0.1471, 1.0717, 3.8878, -0.2917, -0.1471, -0.2917, 8.2379]
        - [6.3483, 1.0717, -0.1471, 1.0717, 3.8878, -0.2917, -0.1471, -0.2917, 8.2379]
      absolute: 1.0e-3
    - { key: solve-fc2.self_constants, values: *on-site, absolute: 1.0e-3 }
    - { key: solve-fc2-fc3.self_constants, values: *on-site, absolute: 1.0e-3 }
    - { key: project-fc2.self_constants, values: *on-site, absolute: 1.0e-3 }
    - key: read-fc3.self_constants_fc3
      values: &cubic
        - [0.095, -3.451, 0.205, -3.451, 0.031, 0.472, 0.205, 0.472, 0.919, -3.451, 0.031, 0.472, 0.031, 3.436,
           -0.137, 0.472, -0.137, -0.316, 0.205, 0.472, 0.919, 0.472, -0.137, -0.316, 0.919, -0.316, -0.105]
        - [-0.095, 3.451, -0.205, 3.451, -0.031, -0.472, -0.205, -0.472, -0.919, 3.451, -0.031, -0.472, -0.031,
           -3.436, 0.137, -0.472, 0.137, 0.316, -0.205, -0.472, -0.919, -0.472, 0.137, 0.316, -0.919, 0.316, 0.105]
      absolute: 2.0e-3
    - { key: project-fc3.self_constants_fc3, values: *cubic, absolute: 2.0e-3 }
    - { key: solve-fc3.self_constants_fc3, values: *cubic, absolute: 2.0e-3 }
    - { key: find-stored-fc2.found, values: 1, absolute: 0.1 }
    - { key: find-stored-fc3.found, values: 1, absolute: 0.1 }
