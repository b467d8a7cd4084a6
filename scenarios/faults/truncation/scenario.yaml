# yaml-language-server: $schema=../../scenario.schema.json
version: 1
description: Forces that stop short of the last atom are refused.
graph: phonon
steps: [random-crystal, build-cells, systematic-displacements, model-forces, fit, finite-differences]
parameters: { dim: [2, 2, 2], model: springs, model-parameters: [2.0, 3.6] }
inject:
  - { step: model-forces, fault: truncation }
checks:
  fails-with: lack their forces
