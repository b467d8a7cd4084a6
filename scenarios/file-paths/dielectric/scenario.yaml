# yaml-language-server: $schema=../../scenario.schema.json
version: 2
description: The dielectric tensor of AlAs goes from the output of ph.x to a BORN file.
graph: calculators
steps: [read-dielectric-output, print-born]
arguments: [../../alas/unitcell.in, ../../alas/ph.out]
parameters: { qe: true }
checks:
  known: # As ph.x printed it. It has the symmetry of the crystal already.
    - key: print-born.dielectric
      values: [9.106143483, 0, 0, 0, 9.106143483, 0, 0, 0, 9.106143483]
      absolute: 1.0e-9
