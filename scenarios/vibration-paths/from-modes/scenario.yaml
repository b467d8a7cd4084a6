# yaml-language-server: $schema=../../scenario.schema.json
version: 2
description: The same bond from stored modes, taken as they are or refined by displacements along them.
graph: vibrations
steps:
  - read-modes
  - force-source
  - [[refining-displacements, frame-forces, normal-modes], []]
  - [mode-displacements, stochastic-displacements]
  - frame-levels
  - renormalise
  - export-modes
arguments: [../../vibrations/stored-modes/modes.yaml]
parameters:
  model: morse
  model-parameters: [15, 2, 1.128, 6]
  hopping: [2, 2, 1.128]
  deltae: 1.0e-5
  format: molden
tolerances:
  renormalise.*: { absolute: 1.0e-8 } # Second differences over a short step magnify rounding.
checks:
  known: # k = 2Dα² = 120 eV/Å² and ω = √(k/μ). The levels ∓t exp(−βx) shift by ∓½ t β² ħ/(2μω).
    - { key: normal-modes.frequencies, values: [2180.9312], relative: 5.0e-5 } # The error of the step, (αh)².
    - { key: renormalise.shifts, values: [-4.506683e-3, 4.506683e-3], relative: 5.0e-4 } # The fourth order, β²σ²/12.
