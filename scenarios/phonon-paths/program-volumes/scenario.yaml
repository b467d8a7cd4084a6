# yaml-language-server: $schema=../../scenario.schema.json
version: 2
description: A force program serves a series of volumes as its model does. Phonoplan itself stands in for the program.
graph: volume
steps: [load-structure, [use-program, use-model], volumes, three-volumes, gruneisen-bands]
program:
  command: [phonoplan, forces, supercell.xyz, --extxyz, --model, stillinger-weber]
  calculator: extxyz
  stdout: forces.xyz
parameters:
  cell: ../../stillinger-weber/POSCAR
  dim: [2, 2, 2]
  pa: P
  model: stillinger-weber
  volume-ratios: [1, 1.01, 0.99]
  band: 1/4 0 1/4  1/2 0 1/2
  band-points: 2
checks:
  agree:
    - { steps: [use-program, use-model], keys: gruneisen-bands, absolute: 1.0e-7 } # The files keep fourteen decimals.
