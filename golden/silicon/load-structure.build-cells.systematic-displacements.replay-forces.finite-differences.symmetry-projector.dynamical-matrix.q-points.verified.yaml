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
finite-differences:
  self_constants:
    - [13.25281554, 0.0, 0.0, 0.0, 13.25281554, 0.0, 0.0, 0.0, 13.25281554]
    - [13.25281554, 0.0, 0.0, 0.0, 13.25281554, 0.0, 0.0, 0.0, 13.25281554]
q-points:
  frequencies:
    - [0.0, 0.0, 0.0, 15.24894609, 15.24894609, 15.24894609]
    - [4.234733874, 4.234733874, 12.20188522, 12.20188522, 13.68443702, 13.68443702]
    - [3.217503302, 3.217503302, 11.17105061, 12.27539166, 14.54249939, 14.54249939]
