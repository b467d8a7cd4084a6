# yaml-language-server: $schema=../../scenario.schema.json
version: 1
description: Harmonic and self-consistent phonons of Stillinger-Weber silicon, with Phonoplan itself as the force program.
graph: phonon
steps:
  - load-structure
  - build-cells
  - systematic-displacements
  - program-forces
  - [fit, finite-differences, symmetrise, program-sscha]
  - dynamical-matrix
  - q-points
program:
  command: [phonoplan, forces, supercell.xyz, --extxyz, --model, stillinger-weber]
  calculator: extxyz
  stdout: forces.xyz
parameters:
  cell: ../../stillinger-weber/POSCAR
  dim: [2, 2, 2]
  pa: P
  jobs: 2
  sscha: 1
  rd: 4
  qpoints: [[0.5, 0, 0.5], [0.5, 0.5, 0.5]]
