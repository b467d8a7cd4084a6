golden_version: 1
build-cells:
  cells:
    space_group: 227
    primitive_atoms: 2
    supercell_atoms: 54
    primitive_volume: 40.04676342
systematic-displacements:
  displacements:
    - atom: 1
      vector: [0.0, 0.007071067812, 0.007071067812]
    - atom: 1
      vector: [0.0, -0.007071067812, -0.007071067812]
fit:
  self_constants:
    - [17.70693324, 0.0, 0.0, 0.0, 17.70693324, 0.0, 0.0, 0.0, 17.70693324]
    - [17.70693324, 0.0, 0.0, 0.0, 17.70693324, 0.0, 0.0, 0.0, 17.70693324]
thermal-samples:
  mean_square: 0.011908515
