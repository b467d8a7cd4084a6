# yaml-language-server: $schema=../../scenario.schema.json
version: 2
description: Carbon monoxide as a Morse bond, from its geometry to renormalised levels and files for other programs.
graph: vibrations
steps:
  - load-geometry
  - force-source
  - print-model
  - cartesian-displacements
  - frame-forces
  - normal-modes
  - [mode-displacements, stochastic-displacements]
  - write-frames
  - frame-levels
  - renormalise
  - anharmonicity
  - export-modes
  - align-frames
  - convert-frames
  - write-report
arguments: [../../vibrations/injected/co.xyz, ../../vibrations/injected/turned.xyz]
parameters:
  model: morse
  model-parameters: [15, 2, 1.128, 6]
  hopping: [2, 2, 1.128]
  deltae: 1.0e-5
  format: molden
  asr: lin
  to: qbox
  run: run 0 60
tolerances:
  renormalise.*: { absolute: 1.0e-8 } # Second differences over a short step magnify rounding.
checks:
  known: # k = 2Dα² = 120 eV/Å² and ω = √(k/μ). The levels ∓t exp(−βx) shift by ∓½ t β² ħ/(2μω).
    - { key: normal-modes.frequencies, values: [2180.9312], relative: 5.0e-5 } # The error of the step, (αh)².
    - { key: renormalise.shifts, values: [-4.506683e-3, 4.506683e-3], relative: 5.0e-4 } # The fourth order, β²σ²/12.
    - { key: print-model.levels, values: [-2, 2], absolute: 1.0e-12 }
