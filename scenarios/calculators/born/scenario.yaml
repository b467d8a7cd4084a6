# yaml-language-server: $schema=../../scenario.schema.json
version: 1
description: The Born charges of AlAs, from the output of ph.x.
graph: calculators
steps: [read-dielectric-output, print-born]
arguments: [../../alas/unitcell.in, ../../alas/ph.out]
parameters:
  qe: true
checks:
  known: # As in ../../alas/BORN, which phonopy symmetrised.
    - key: print-born.charges
      values: [[2.153925, 0, 0, 0, 2.153925, 0, 0, 0, 2.153925], [-2.153925, 0, 0, 0, -2.153925, 0, 0, 0, -2.153925]]
      absolute: 1.0e-8
