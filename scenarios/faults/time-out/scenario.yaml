# yaml-language-server: $schema=../../scenario.schema.json
version: 1
description: A calculator that times out ends the plan.
graph: phonon
steps: [random-crystal, build-cells, systematic-displacements, model-forces, fit]
parameters: { dim: [2, 2, 2], model: springs, model-parameters: [2.0, 3.6] }
inject:
  - { step: model-forces, fault: time-out }
checks:
  fails-with: timed out
