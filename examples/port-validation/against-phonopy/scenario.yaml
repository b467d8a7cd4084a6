version: 2
description: Phonoplan held to phonopy at every step, for a polar crystal.
graph: phonon
steps:
  - load-structure
  - build-cells
  - systematic-displacements
  - model-forces
  - finite-differences
  - symmetrise
  - wang
  - [q-points, [bands, mesh, [smeared-dos, []], thermal-properties]]
parameters:
  cell: ../POSCAR
  dim: [2, 2, 2]
  model: springs
  model-parameters: [3.0, 4.2]
  qpoints: [[0, 0, 0], [0.5, 0, 0.5], [0.1, 0.2, 0.3]]
  q-direction: [1, 0, 0]
  band: [[0, 0, 0], [0.5, 0, 0.5], [0.5, 0.5, 0.5]]
  band-points: 5
  mesh: [4, 4, 4]
  sigma: 0.3
  fpitch: 0.5
  tstep: 200
step-parameters:
  q-points: { eigvecs: true, writedm: true }
port:
  reference:
    command: [/usr/bin/python3, phonopy_steps.py]
    files: [../phonopy_steps.py]
