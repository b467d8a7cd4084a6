# yaml-language-server: $schema=../../scenario.schema.json
version: 2
description: The folder holds no constants, so exact ones are solved for. No correction may change a phonon.
graph: phonon
steps:
  - load-structure
  - build-cells
  - find-stored-constants
  - force-source
  - systematic-displacements
  - forces
  - finite-differences
  - cutoff-radius
  - space-group-average
  - [unsymmetrised, symmetrise, symmetry-projector]
  - rotational-sum-rules
  - dynamical-matrix
  - q-points
parameters:
  cell: ../POSCAR
  dim: [2, 2, 2]
  pa: P
  model: springs
  model-parameters: [2.0, 3.6] # k in eV/Å², and the cutoff in Å
  cutoff-radius: 3.65
  qpoints: [[0.1, 0.2, 0.3]]
checks:
  known: # In THz. From the sum of k e eᵀ over the bonds, to four decimals.
    - key: q-points.frequencies
      values: [2.5893, 3.767, 5.4886, 6.8709, 7.6198, 10.3336, 12.838, 13.7633, 15.7118]
      absolute: 1.0e-4
