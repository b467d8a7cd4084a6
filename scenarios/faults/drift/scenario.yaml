# yaml-language-server: $schema=../../scenario.schema.json
version: 1
description: A net force on the supercell breaks a law.
graph: phonon
steps: [random-crystal, build-cells, systematic-displacements, model-forces, fit]
parameters: { dim: [2, 2, 2], model: springs, model-parameters: [2.0, 3.6] }
inject:
  - { step: model-forces, fault: drift, size: 0.001 }
checks:
  laws: no-net-force
  fails-with: do not sum to zero
