# yaml-language-server: $schema=../scenario.schema.json
version: 1
description: A port validation that needs no Python. The answers are those of phonopy 2.17.1, through examples/port-validation/phonopy_steps.py.
graph: phonon
steps: [load-structure, build-cells, systematic-displacements, model-forces, finite-differences, symmetrise, dynamical-matrix, q-points]
parameters:
  dim: [2, 2, 2]
  model: springs
  model-parameters: [3.0, 4.2]
  qpoints: [[0, 0, 0], [0.5, 0, 0.5], [0.1, 0.2, 0.3]]
  eigvecs: true
port:
  reference: { folder: answers }
