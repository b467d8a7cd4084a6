# yaml-language-server: $schema=../../scenario.schema.json
version: 2
description: The forces of springs on four random supercells, collected from a calculator's outputs.
graph: phonon
steps:
  - load-displacements
  - build-cells
  - collect-forces
  - save-forces
  - save-potential-forces
  - fit
  - dynamical-matrix
  - q-points
  - save-parameters
parameters:
  force-sets: [forces-1.xyz, forces-2.xyz, forces-3.xyz, forces-4.xyz]
  qpoints: [[0, 0, 0]]
checks:
  laws: [no-net-force, sum-rules]
  known: # In THz. From the sum of k e eᵀ over the bonds, to four decimals.
    - key: q-points.frequencies
      values: [0, 0, 0, 6.4328, 7.6659, 10.7797, 13.8331, 13.9897, 16.1481]
      absolute: 1.0e-4
    - { key: load-displacements.supercells, values: 4, absolute: 0 }
