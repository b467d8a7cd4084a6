golden_version: 1
build-cells:
  cells:
    space_group: 227
    primitive_atoms: 2
    supercell_atoms: 16
    primitive_volume: 40.04676342
systematic-displacements:
  displacements:
    - atom: 1
      vector: [0.0, 0.007071067812, 0.007071067812]
fit:
  self_constants:
    - [17.70680887, 0.0, 0.0, 0.0, 17.70680887, 0.0, 0.0, 0.0, 17.70680887]
    - [17.70680887, 0.0, 0.0, 0.0, 17.70680887, 0.0, 0.0, 0.0, 17.70680887]
q-points:
  frequencies:
    - [6.651358061, 6.651358061, 12.99361118, 12.99361118, 15.6289447, 15.6289447]
    - [4.703224703, 4.703224703, 11.76817474, 13.39823824, 16.76700612, 16.76700612]
