# yaml-language-server: $schema=../scenario.schema.json
version: 1
description: A made-up polar crystal whose Born tensors are not symmetric, so that a swap of their indices shows, as it cannot in a cubic crystal.
graph: phonon
steps:
  - load-structure
  - build-cells
  - systematic-displacements
  - model-forces
  - fit
  - [gonze-lee, wang, write-force-constants]
  - q-points
parameters:
  dim: [2, 2, 2]
  pa: P
  mass: [7, 16, 27]
  model: springs
  model-parameters: [2.0, 3.6]
  qpoints: [[0, 0, 0], [0.1, 0.2, 0.3]]
  q-direction: [1, 2, 0]
checks:
  laws: [sum-rules, hermiticity, time-reversal]
