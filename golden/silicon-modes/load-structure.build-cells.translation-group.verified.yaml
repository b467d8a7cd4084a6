golden_version: 1
build-cells:
  cells:
    space_group: 227
    primitive_atoms: 2
    supercell_atoms: 64
    primitive_volume: 39.42944147
translation-group:
  wigner_seitz:
    images: 95
    total_weight: 64.0
