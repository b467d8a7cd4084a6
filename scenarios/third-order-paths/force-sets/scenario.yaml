# yaml-language-server: $schema=../../scenario.schema.json
version: 2
description: The displacements of a triclinic crystal are saved, with or without those of a FORCE_SETS for fc2.
graph: third-order
steps:
  - load-displacements
  - build-cells
  - build-phonon-cells
  - read-born
  - - read-displacements-fc3
    - [[[], [force-source, relax]], [displacements-fc3, potential-displacements]]
  - [[], import-force-sets]
  - save-displacements
parameters:
  cell: ../constants/phono3py_params.yaml
  dim-fc2: [2, 1, 1]
  model: morse
  model-parameters: [0.5, 1.5, 2.95, 3.9]
checks:
  known: # With no symmetry, each of 2 atoms moves in 6 ways, alone and with each of 4 atoms moved in 6 ways.
    - { key: displacements-fc3.supercells_fc3, values: 300, absolute: 0.1 }
    - { key: potential-displacements.supercells_fc3, values: 300, absolute: 0.1 }
