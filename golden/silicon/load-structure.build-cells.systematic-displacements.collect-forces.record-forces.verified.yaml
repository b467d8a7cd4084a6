golden_version: 1
build-cells:
  cells:
    space_group: 227
    primitive_atoms: 2
    supercell_atoms: 64
    primitive_volume: 39.42944147
systematic-displacements:
  displacements:
    - atom: 1
      vector: [0.01058354415, 0.0, 0.0]
record-forces:
  structures: 1
