# yaml-language-server: $schema=../../scenario.schema.json
version: 1
description: Third-order constants of the primitive cell of Stillinger-Weber silicon, with Phonoplan itself as the force program.
graph: third-order
steps:
  - load-cells
  - [pairs, random-supercells]
  - program-constants
  - save-fc2-fc3
program:
  command: [phonoplan, forces, supercell.xyz, --extxyz, --model, stillinger-weber]
  calculator: extxyz
  stdout: forces.xyz
parameters:
  cell: ../../stillinger-weber/POSCAR
  dim: [1, 1, 1]
  pa: P
  amplitude: 0.002
  jobs: 2
step-parameters:
  random-supercells: { rd: 1, pm: true }
tolerances: # Rounding in the forces, divided by the square of the amplitude.
  "*.self_constants*": { absolute: 1.0e-6 }
checks:
  known: # From the same model in memory, by finite differences. Other displacements meet the next order differently.
    - key: program-constants.self_constants_fc3
      values:
        - [0, 0, 0, 0, 0, 31.3021, 0, 31.3021, 0, 0, 0, 31.3021, 0, 0, 0, 31.3021, 0, 0, 0, 31.3021, 0, 31.3021, 0, 0, 0, 0, 0]
        - [0, 0, 0, 0, 0, -31.3021, 0, -31.3021, 0, 0, 0, -31.3021, 0, 0, 0, -31.3021, 0, 0, 0, -31.3021, 0, -31.3021, 0, 0, 0, 0, 0]
      absolute: 1.0e-3
