# yaml-language-server: $schema=../../scenario.schema.json
version: 2
description: The forces in a stretched Morse bond.
graph: calculators
steps: [force-source, evaluate-structure]
arguments: [POSCAR]
parameters: { model: morse, model-parameters: [15, 2, 1.128, 6] }
checks:
  known: # 2Dα e(1 − e), with e = exp(−α(r − r₀)).
    - { key: evaluate-structure.forces, values: [[0, 0, 6.967569349], [0, 0, -6.967569349]], absolute: 1.0e-8 }
