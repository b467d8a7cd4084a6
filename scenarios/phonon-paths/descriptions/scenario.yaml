# yaml-language-server: $schema=../../scenario.schema.json
version: 2
description: Phonons of a crystal of springs do not depend on its orientation, its origin or the order of its atoms.
graph: phonon
steps:
  - [load-structure, load-displacements, random-crystal]
  - [rotate-cell, []]
  - [shift-cell, []]
  - [reorder-cell, []]
  - build-cells
  - force-source
  - systematic-displacements
  - forces
  - finite-differences
  - dynamical-matrix
  - q-points
parameters:
  cell: ../POSCAR
  dim: [2, 2, 2]
  pa: P
  model: springs
  model-parameters: [2.0, 3.6] # k in eV/Å², and the cutoff in Å
  qpoints: [[0.1, 0.2, 0.3]]
checks:
  laws: [no-net-force, sum-rules, hermiticity, time-reversal]
  agree:
    - { steps: [rotate-cell, shift-cell, reorder-cell], keys: q-points, absolute: 1.0e-8 }
    - { steps: [load-structure, load-displacements], keys: q-points, absolute: 1.0e-8 }
  known: # In THz. From the sum of k e eᵀ over the bonds, to four decimals.
    - key: q-points.frequencies
      with: load-structure
      values: [2.5893, 3.767, 5.4886, 6.8709, 7.6198, 10.3336, 12.838, 13.7633, 15.7118]
      absolute: 1.0e-4
