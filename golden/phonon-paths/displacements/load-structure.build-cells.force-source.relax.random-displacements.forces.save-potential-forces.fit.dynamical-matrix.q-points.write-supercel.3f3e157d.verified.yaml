golden_version: 1
build-cells:
  cells:
    space_group: 6
    primitive_atoms: 3
    supercell_atoms: 24
    primitive_volume: 60.606
relax:
  moves:
    - [0.0, 0.0, 0.0]
    - [0.0, 0.0, 0.0]
    - [0.0, 0.0, 0.0]
random-displacements:
  supercells: 12
fit:
  self_constants:
    - [5.995710313, 0.0, 0.448564724, 0.0, 3.404269544, 0.0, 0.448564724, 0.0, 4.600020143]
    - [4.127502793, 0.0, -0.5839316241, 0.0, 6.799104913, 0.0, -0.5839316241, 0.0, 5.073392294]
    - [2.788123005, 0.0, -0.07577999364, 0.0, 3.394835369, 0.0, -0.07577999364, 0.0, 7.817041626]
q-points:
  frequencies:
    - [2.589314423, 3.766971049, 5.488630653, 6.870862784, 7.619801195, 10.33359004, 12.83804763, 13.76331627, 15.71177796]
write-supercells:
  supercells: 12
save-samples:
  supercells: 12
  charges: 0
