# yaml-language-server: $schema=../../scenario.schema.json
version: 2
description: A density of states in THz is drawn, or printed as columns, in meV.
graph: plot
steps: [read-results, [export-columns, draw-results]]
arguments: [total_dos.dat]
parameters: { unit: meV }
checks:
  known: # 1 THz is 4.135668 meV, and the area stays the same.
    - { key: read-results.curves, values: [[0, 0.3626984, 0.3626984, 0]], absolute: 1.0e-6 }
