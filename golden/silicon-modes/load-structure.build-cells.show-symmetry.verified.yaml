golden_version: 1
build-cells:
  cells:
    space_group: 227
    primitive_atoms: 2
    supercell_atoms: 64
    primitive_volume: 39.42944147
show-symmetry:
  group:
    space_group: "Fd-3m"
    operations: 48
    wyckoff: "a"
    conventional_lengths: [5.402899288, 5.402899288, 5.402899288]
