# yaml-language-server: $schema=../../scenario.schema.json
version: 1
description: Silicon from a unit cell to its modes at Γ and X, with pw.x. A dispersion needs a larger supercell, such as dim 2 2 2.
graph: phonon
steps: [load-structure, build-cells, systematic-displacements, program-forces, fit, dynamical-matrix, q-points]
program:
  command: [pw.x, -in, pw.in]
  template: pw.in
  stdout: pw.out
  environment: { OMP_NUM_THREADS: 1 }
parameters:
  calculator: qe
  cell: ../../silicon/unitcell.in
  dim: [1, 1, 1]
  pa: F
  qpoints: [[0, 0, 0], [0.5, 0, 0.5]]
  timeout: 30m
