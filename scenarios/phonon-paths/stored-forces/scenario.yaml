# yaml-language-server: $schema=../../scenario.schema.json
version: 2
description: A folder with FORCE_SETS and BORN of a polar crystal of springs, and the files that a plan makes of it.
graph: phonon
steps:
  - load-structure
  - build-cells
  - read-born
  - find-stored-constants
  - read-forces
  - record-forces
  - save-forces
  - save-potential-forces
  - [fit, finite-differences]
  - write-force-constants
  - dynamical-matrix
  - q-points
  - [save-summary, save-parameters]
  - thermal-samples
  - [save-displacements, save-samples]
parameters:
  cell: ../POSCAR
  dim: [1, 1, 1]
  pa: P
  rd: 2
  random-seed: 1
  qpoints: [[0, 0, 0]]
  q-direction: [1, 2, 0]
checks:
  laws: [sum-rules]
  known: # In THz. From the bonds, and the field of a long wave in closed form.
    - key: q-points.frequencies
      values: [0, 0, 0, 6.6687, 7.8357, 10.7888, 13.8352, 14.8757, 16.3907]
      absolute: 1.0e-4
    - { key: save-summary.charges, values: 3, absolute: 0 }
    - { key: save-samples.supercells, values: 2, absolute: 0 }
