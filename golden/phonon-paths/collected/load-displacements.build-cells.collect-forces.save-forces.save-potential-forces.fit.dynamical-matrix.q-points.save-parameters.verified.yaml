golden_version: 1
load-displacements:
  supercells: 4
build-cells:
  cells:
    space_group: 6
    primitive_atoms: 3
    supercell_atoms: 3
    primitive_volume: 60.606
fit:
  self_constants:
    - [5.995710313, 0.0, 0.4485647241, 0.0, 3.404269544, 0.0, 0.4485647241, 0.0, 4.600020143]
    - [4.127502793, 0.0, -0.5839316241, 0.0, 6.799104913, 0.0, -0.5839316241, 0.0, 5.073392294]
    - [2.788123005, 0.0, -0.07577999364, 0.0, 3.394835369, 0.0, -0.07577999364, 0.0, 7.817041626]
q-points:
  frequencies:
    - [0.0, 0.0, 0.0, 6.432816982, 7.665885563, 10.77971479, 13.83305041, 13.98974963, 16.14811557]
save-parameters:
  supercells: 0
  charges: 0
