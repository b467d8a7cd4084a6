golden_version: 1
build-cells:
  cells:
    space_group: 47
    primitive_atoms: 4
    supercell_atoms: 4
    primitive_volume: 54.834
training-data:
  supercells: 60
potential:
  force_errors: [3.237252016e-05, 4.500490818e-05]
  coefficients: 90
relax:
  moves:
    - [0.0, 0.0, 0.0]
    - [0.0, 0.0, 0.0]
    - [0.0, 0.0, 0.0]
    - [0.0, 0.0, 0.0]
fit:
  self_constants:
    - [6.815373514, 0.0, 0.0, 0.0, 6.634757186, 0.0, 0.0, 0.0, 6.279286914]
    - [6.814936161, 0.0, 0.0, 0.0, 6.636557006, 0.0, 0.0, 0.0, 6.280273677]
    - [6.814439859, 0.0, 0.0, 0.0, 6.635115332, 0.0, 0.0, 0.0, 6.279974784]
    - [6.813750115, 0.0, 0.0, 0.0, 6.635967831, 0.0, 0.0, 0.0, 6.281350694]
save-parameters:
  supercells: 0
  charges: 4
save-displacements:
  supercells: 8
  charges: 4
