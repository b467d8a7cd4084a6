# yaml-language-server: $schema=../../scenario.schema.json
version: 1
description: Silicon from a unit cell to bands and thermal properties, with the Stillinger-Weber forces of LAMMPS.
graph: phonon
steps: [load-structure, build-cells, systematic-displacements, program-forces, fit, dynamical-matrix, bands, mesh, thermal-properties]
program:
  command: [lmp, -in, forces.lmp]
  calculator: lammps
  files: [forces.lmp, Si.sw]
  output: forces.dump
parameters:
  dim: [3, 3, 3]
  pa: P
  band: auto
  mesh: [11, 11, 11]
  timeout: 5m
