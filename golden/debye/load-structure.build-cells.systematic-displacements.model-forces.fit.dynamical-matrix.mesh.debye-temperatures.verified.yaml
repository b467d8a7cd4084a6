golden_version: 1
build-cells:
  cells:
    space_group: 225
    primitive_atoms: 1
    supercell_atoms: 27
    primitive_volume: 16.0
systematic-displacements:
  displacements:
    - atom: 1
      vector: [0.0, 0.007071067812, 0.007071067812]
fit:
  self_constants:
    - [6.0, 0.0, 0.0, 0.0, 6.0, 0.0, 0.0, 0.0, 6.0]
mesh:
  irreducible_points: 408
debye-temperatures:
  kelvin: [454.6858428, 456.6056702]
