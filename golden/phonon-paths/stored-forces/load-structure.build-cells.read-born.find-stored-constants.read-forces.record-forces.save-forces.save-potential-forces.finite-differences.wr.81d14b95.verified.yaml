golden_version: 1
build-cells:
  cells:
    space_group: 6
    primitive_atoms: 3
    supercell_atoms: 3
    primitive_volume: 60.606
record-forces:
  structures: 9
finite-differences:
  self_constants:
    - [5.995710313, 0.0, 0.4485647241, 0.0, 3.404269544, 0.0, 0.4485647241, 0.0, 4.600020143]
    - [4.127502793, 0.0, -0.5839316241, 0.0, 6.799104913, 0.0, -0.5839316241, 0.0, 5.073392294]
    - [2.788123005, 0.0, -0.0757799936, 0.0, 3.394835369, 0.0, -0.0757799936, 0.0, 7.817041626]
q-points:
  frequencies:
    - [0.0, 0.0, 0.0, 6.668654534, 7.835714035, 10.78878157, 13.8351686, 14.87567041, 16.39068242]
save-parameters:
  supercells: 0
  charges: 3
thermal-samples:
  mean_square: 0.02073110722
save-samples:
  supercells: 2
  charges: 3
