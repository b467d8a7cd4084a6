# yaml-language-server: $schema=../../scenario.schema.json
version: 1
description: An average over antithetic pairs, small enough to do by hand.
graph: vibrations
steps: [average-levels]
arguments: [levels.dat]
parameters: { skip: 1, pairs: true, static: 1.0 }
checks:
  known: # The pairs give 1.02 and 1.04.
    - { key: average-levels.shifts, values: [0.03], absolute: 1.0e-12 }
    - { key: average-levels.standard-errors, values: [0.01], absolute: 1.0e-12 }
