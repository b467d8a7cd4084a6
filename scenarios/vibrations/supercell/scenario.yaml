# yaml-language-server: $schema=../../scenario.schema.json
version: 1
description: The modes of a supercell of springs, from its phonon force constants.
graph: phonon
steps: [load-structure, build-cells, systematic-displacements, model-forces, fit, supercell-modes]
parameters:
  cell: ../../springs/POSCAR
  dim: [2, 2, 2]
  pa: P
  mass: 27
  model: springs
  model-parameters: [1.5, 3.0]
checks:
  known: # The supercell holds four L points, where Mω²/k is 2, 2, 8, and three X points, where it is 4, 4, 8.
    - key: supercell-modes.frequencies
      values:
        [173.8236, 173.8236, 173.8236, 173.8236, 173.8236, 173.8236, 173.8236, 173.8236, 245.8237, 245.8237, 245.8237, 245.8237, 245.8237, 245.8237,
         347.6472, 347.6472, 347.6472, 347.6472, 347.6472, 347.6472, 347.6472]
      absolute: 2.0e-4
