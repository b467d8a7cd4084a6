# yaml-language-server: $schema=../../scenario.schema.json
version: 2
description: The forces on third-order supercells are recorded, whether they were stored, collected or computed.
graph: third-order
steps:
  - load-structure
  - build-cells
  - build-phonon-cells
  - - read-forces-fc3
    - [read-displacements-fc3, collect-forces-fc3]
    - [force-source, relax, displacements-fc3, forces-fc3]
  - record-forces
parameters:
  cell: ../../third-order-paths/constants/phono3py_params.yaml
  cf3-file: outputs.txt
  model: morse
  model-parameters: [0.5, 1.5, 2.95, 3.9]
  rd: 12
  random-seed: 1
  pm: true
tolerances: # The crystal is at rest, so the moves are only what the relaxation leaves over.
  relax.moves: { absolute: 1.0e-6 }
checks:
  known: # Twelve supercells, each with its opposite.
    - { key: record-forces.structures, values: 24, absolute: 0 }
