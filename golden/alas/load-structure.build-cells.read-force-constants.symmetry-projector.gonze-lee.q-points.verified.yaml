golden_version: 1
build-cells:
  cells:
    space_group: 216
    primitive_atoms: 2
    supercell_atoms: 16
    primitive_volume: 44.12258971
q-points:
  frequencies:
    - [0.0, 0.0, 0.0, 10.78117806, 10.78117806, 11.91536107]
    - [2.87757757, 2.87757757, 6.404484949, 9.938887396, 9.938887396, 11.71488343]
    - [2.140285694, 2.140285694, 6.31376692, 10.44914837, 10.44914837, 11.04242511]
