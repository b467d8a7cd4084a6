# yaml-language-server: $schema=../../scenario.schema.json
version: 2
description: From the stored constants of a crystal of springs to its figures and report.
graph: phonon
steps:
  - load-structure
  - build-cells
  - find-stored-constants
  - read-force-constants
  - write-force-constants
  - dynamical-matrix
  - q-points
  - mesh
  - projected-dos
  - thermal-displacements
  - stability
  - draw-phonons
  - write-report
parameters:
  cell: ../POSCAR
  dim: [1, 1, 1]
  pa: P
  qpoints: [[0, 0, 0]]
  mesh: [2, 2, 2]
  sigma: 0.5
  report: true
checks:
  known: # In THz. From the sum of k e eᵀ over the bonds, to four decimals.
    - key: q-points.frequencies
      values: [0, 0, 0, 6.4328, 7.6659, 10.7797, 13.8331, 13.9897, 16.1481]
      absolute: 1.0e-4
