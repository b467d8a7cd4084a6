version: 2
graph: phonon
steps: [load-structure, build-cells, systematic-displacements, model-forces, finite-differences, symmetrise, dynamical-matrix, q-points]
parameters:
  cell: ../POSCAR
  dim: [2, 2, 2]
  model: springs
  model-parameters: [3.0, 4.2]
  qpoints: [[0, 0, 0], [0.5, 0, 0.5], [0.1, 0.2, 0.3]]
  eigvecs: true
port:
  steps: [finite-differences, q-points]
  reference:
    command: [/usr/bin/python3, phonopy_steps.py]
    files: [../phonopy_steps.py]
  candidate:
    command: [/usr/bin/python3, my_port.py]
    files: [../my_port.py, ../phonopy_steps.py]
