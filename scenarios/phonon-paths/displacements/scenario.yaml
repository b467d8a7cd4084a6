# yaml-language-server: $schema=../../scenario.schema.json
version: 2
description: Springs are at rest and harmonic, so relaxation moves nothing and any displacements give the same phonons.
graph: phonon
steps:
  - load-structure
  - build-cells
  - force-source
  - relax
  - [systematic-displacements, random-displacements, potential-displacements]
  - forces
  - save-potential-forces
  - fit
  - dynamical-matrix
  - q-points
  - write-supercells
  - [save-displacements, save-samples]
strategy: all
parameters:
  cell: ../POSCAR
  dim: [2, 2, 2]
  pa: P
  model: springs
  model-parameters: [2.0, 3.6] # k in eV/Å², and the cutoff in Å
  rd: 12
  random-seed: 1
  qpoints: [[0.1, 0.2, 0.3]]
checks:
  known: # In THz. From the sum of k e eᵀ over the bonds, to four decimals.
    - key: q-points.frequencies
      values: [2.5893, 3.767, 5.4886, 6.8709, 7.6198, 10.3336, 12.838, 13.7633, 15.7118]
      absolute: 1.0e-4
    - { key: relax.moves, values: [[0, 0, 0], [0, 0, 0], [0, 0, 0]], absolute: 1.0e-12 }
