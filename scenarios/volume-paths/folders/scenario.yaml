# yaml-language-server: $schema=../../scenario.schema.json
version: 2
description: Three folders with the forces of a simple cubic lattice, whose springs all soften as 1 − 3ΔV/V.
graph: volume
steps: [read-volumes, three-volumes, gruneisen-mesh]
arguments: [reference, expanded, compressed]
parameters: { cell: POSCAR, dim: [2, 2, 2], mesh: [2, 2, 2], tmax: 0 }
checks:
  known: # ω² follows the springs, so every mode has γ = 3/2.
    - { key: three-volumes.strain, values: [0.02], absolute: 1.0e-10 }
    - { key: gruneisen-mesh.averages, values: [1.5, 1.5, 1.5], absolute: 1.0e-9 }
