golden_version: 1
build-cells:
  cells:
    space_group: 6
    primitive_atoms: 3
    supercell_atoms: 24
    primitive_volume: 60.606
q-points:
  frequencies:
    - [2.589314423, 3.766971049, 5.488630653, 6.870862784, 7.619801195, 10.33359004, 12.83804763, 13.76331627, 15.71177796]
