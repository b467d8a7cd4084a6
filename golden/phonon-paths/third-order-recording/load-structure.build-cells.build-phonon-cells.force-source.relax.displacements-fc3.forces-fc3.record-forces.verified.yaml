golden_version: 1
build-cells:
  cells:
    space_group: 1
    primitive_atoms: 2
    supercell_atoms: 4
    primitive_volume: 38.156
relax:
  moves:
    - [0.0, 0.0, 0.0]
    - [0.0, 0.0, 0.0]
displacements-fc3:
  supercells_fc3: 24
record-forces:
  structures: 24
