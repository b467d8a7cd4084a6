# yaml-language-server: $schema=../../scenario.schema.json
version: 2
description: Stored linewidths of a polar triclinic crystal give the conductivity that computed ones give.
graph: third-order
steps:
  - load-structure
  - build-cells
  - build-phonon-cells
  - read-born
  - read-forces-fc3
  - [[], [force-source, relax]]
  - export-force-sets
  - save-parameters
  - save-potential-forces
  - solve-fc2-fc3
  - save-summary
  - list-grid-points
  - dynamical-matrix
  - scattering-mesh
  - count-triplets
  - check-mesh-modes
  - write-mesh-modes
  - write-strengths
  - isotope-rates
  - [relaxation-time, full-boltzmann, merge-linewidths]
  - accumulate-conductivity
  - write-report
parameters:
  cell: ../constants/phono3py_params.yaml
  model: morse
  model-parameters: [0.5, 1.5, 2.95, 3.9]
  mesh: [4, 1, 1]
  ts: 300
  sigma: 1
  bmfp: 10
tolerances: # Rounding in the forces, divided by the square of the amplitude.
  "*": { absolute: 1.0e-6, of-largest: 1.0e-5 }
checks:
  laws: [positive-conductivity]
  agree:
    - { steps: [relaxation-time, merge-linewidths], keys: ["*.kappa", "*.gamma"], of-largest: 1.0e-6 }
    - { steps: [relaxation-time, full-boltzmann], keys: "*.kappa-rta", of-largest: 1.0e-6 }
  known: # Time reversal alone leaves 0, ¼ and ½ of the four points.
    - { key: list-grid-points.points, values: 3, absolute: 0.1 }
    - { key: scattering-mesh.points, values: 3, absolute: 0.1 }
