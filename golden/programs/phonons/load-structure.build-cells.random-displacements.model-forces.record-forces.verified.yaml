golden_version: 1
build-cells:
  cells:
    space_group: 227
    primitive_atoms: 2
    supercell_atoms: 16
    primitive_volume: 40.04676342
random-displacements:
  supercells: 1
record-forces:
  structures: 1
