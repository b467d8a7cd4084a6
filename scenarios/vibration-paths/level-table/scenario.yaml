# yaml-language-server: $schema=../../scenario.schema.json
version: 2
description: The second column of a table of levels, copied out and averaged.
graph: vibrations
steps: [tabulate-levels, average-levels]
arguments: [../sample-files/levels.dat]
parameters: { bands: 2, skip: 1, static: -2.0 }
checks:
  known: # Two samples have half their difference as the standard error.
    - { key: tabulate-levels.levels, values: [[-1.83], [-2.16]], absolute: 1.0e-12 }
    - { key: average-levels.shifts, values: [0.005], absolute: 1.0e-12 }
    - { key: average-levels.standard-errors, values: [0.165], absolute: 1.0e-12 }
