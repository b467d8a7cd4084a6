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
  known: # In THz, from phonopy 4.4 on this BORN and the force constants that write-force-constants gives, to five decimals.
    - key: q-points.frequencies
      with: gonze-lee
      values: [[0, 0, 0, 8.80232, 11.2851, 12.79809, 14.43802, 17.47808, 18.66933], [4.27401, 5.11649, 7.06625, 8.51221, 10.26122, 11.50129, 15.05829, 17.10804, 18.02629]]
      absolute: 2.0e-5
    - key: q-points.frequencies
      with: wang
      values: [[0, 0, 0, 8.80232, 11.2851, 12.79809, 14.43802, 17.47808, 18.66933], [4.09447, 5.20675, 7.08979, 8.54937, 10.26036, 11.6761, 15.08204, 17.01194, 18.04591]]
      absolute: 2.0e-5
