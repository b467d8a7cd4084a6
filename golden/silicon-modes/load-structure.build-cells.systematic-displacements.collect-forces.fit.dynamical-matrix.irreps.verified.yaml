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
irreps:
  sets:
    little_group: "m-3m"
    dimensions: [3, 3]
    labels: ["T1u", "T2g"]
