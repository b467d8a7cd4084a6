# yaml-language-server: $schema=../../scenario.schema.json
version: 2
description: Force constants of q2r.x and an input of pw.x, from Rydberg units to eV and Å.
graph: calculators
steps: [import-force-constants, convert-structure]
arguments: [../../alas/unitcell.in, POSCAR]
step-parameters:
  import-force-constants: { q2r: ../../calculators/q2r/whole.fc }
  convert-structure: { from: qe }
checks:
  known: # The numbers in those files, with 1 Ry = 13.605693 eV and 1 bohr = 0.5291772 Å.
    - key: import-force-constants.on_site
      values: [9.746177, 3.633177, 0.283140, 3.633177, 9.830112, -1.447303, 0.283140, -1.447303, 11.128445]
      absolute: 1.0e-5
    - key: convert-structure.lattice
      values: [0, 2.804639, 2.804639, 2.804639, 0, 2.804639, 2.804639, 2.804639, 0]
      absolute: 1.0e-6
