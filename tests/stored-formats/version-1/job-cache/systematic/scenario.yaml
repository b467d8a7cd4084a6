version: 1
graph: phonon
steps: [load-structure, build-cells, systematic-displacements, program-forces]
program:
  command: [../calc.sh]
  calculator: extxyz
  files: [../model.txt]
  stdout: forces.xyz
  subtract-residual: true
parameters: { cell: ../POSCAR, dim: [2, 2, 2], pa: P }
