golden_version: 1
build-cells:
  cells:
    space_group: 1
    primitive_atoms: 2
    supercell_atoms: 4
    primitive_volume: 38.156
record-forces:
  structures: 24
