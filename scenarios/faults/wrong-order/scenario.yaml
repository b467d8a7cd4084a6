# yaml-language-server: $schema=../../scenario.schema.json
version: 1
description: Forces in another order than the atoms break a law, if the constants are not symmetrised first.
graph: phonon
steps: [random-crystal, build-cells, systematic-displacements, model-forces, finite-differences, space-group-average, unsymmetrised, dynamical-matrix]
parameters: { dim: [2, 2, 2], model: springs, model-parameters: [2.0, 3.6] }
inject:
  - { step: model-forces, fault: wrong-order }
checks:
  laws: hermiticity
  fails-with: when their two atoms are swapped
