version: 1
graph: phonon
steps: [load-structure, build-cells, random-displacements, program-forces]
program:
  command: [../calc.sh, an argument]
  calculator: extxyz
  template: ../counts.in
  files: [../model.txt]
  stdout: forces.xyz
  environment: { OMP_NUM_THREADS: 1 }
parameters: { cell: ../POSCAR, dim: [2, 1, 1], pa: P, rd: 2 }
