# yaml-language-server: $schema=../../scenario.schema.json
version: 1
description: A pw.x input becomes a POSCAR.
graph: calculators
steps: [convert-structure]
arguments: [../../alas/unitcell.in, POSCAR]
parameters:
  from: qe
