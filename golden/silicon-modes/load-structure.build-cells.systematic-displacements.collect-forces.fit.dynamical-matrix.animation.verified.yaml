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
fit:
  self_constants:
    - [13.25281554, 0.0, 0.0, 0.0, 13.25281554, 0.0, 0.0, 0.0, 13.25281554]
    - [13.25281554, 0.0, 0.0, 0.0, 13.25281554, 0.0, 0.0, 0.0, 13.25281554]
animation:
  frequencies: [4.234733874, 4.234733874, 12.20188522, 12.20188522, 13.68443702, 13.68443702]
