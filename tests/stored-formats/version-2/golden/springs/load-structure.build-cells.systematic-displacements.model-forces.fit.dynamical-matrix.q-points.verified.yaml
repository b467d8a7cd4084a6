golden_version: 1
build-cells:
  cells:
    space_group: 225
    primitive_atoms: 1
    supercell_atoms: 8
    primitive_volume: 16.0
systematic-displacements:
  displacements:
    - atom: 1
      vector: [0.0, 0.007071067812, 0.007071067812]
fit:
  self_constants:
    - [6.0, 0.0, 0.0, 0.0, 6.0, 0.0, 0.0, 0.0, 6.0]
q-points:
  frequencies:
    - [7.369609379, 7.369609379, 10.42220153]
