golden_version: 1
build-cells:
  cells:
    space_group: 1
    primitive_atoms: 2
    supercell_atoms: 4
    primitive_volume: 38.156
training-data:
  supercells: 30
convergence:
  kappa:
    -
      - [406.6391414, 2.071715766, 38.31357164, -5.122720875, -82.76028249, 26.86591761]
