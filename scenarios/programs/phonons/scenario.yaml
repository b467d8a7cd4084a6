# yaml-language-server: $schema=../../scenario.schema.json
version: 1
description: Stillinger-Weber silicon with Phonoplan itself as the force program. Forces that went through jobs and files must equal those of the model.
graph: phonon
steps:
  - load-structure
  - build-cells
  - [systematic-displacements, random-displacements]
  - [program-forces, model-forces]
  - [fit, record-forces]
  - dynamical-matrix
  - q-points
program:
  command: [phonoplan, forces, supercell.xyz, --extxyz, --model, stillinger-weber, -o, forces.xyz]
  calculator: extxyz
  output: forces.xyz
parameters:
  cell: ../../stillinger-weber/POSCAR
  dim: [2, 2, 2]
  pa: P
  model: stillinger-weber
  rd: 1
  qpoints: [[0.5, 0, 0.5], [0.5, 0.5, 0.5]]
checks:
  agree:
    - { steps: [program-forces, model-forces], keys: q-points, absolute: 1.0e-9 } # The files keep fourteen decimals.
