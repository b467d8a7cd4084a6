# yaml-language-server: $schema=../scenario.schema.json
version: 1
description: >
  The vibrations of a model Na₂K molecule, and how they shift its electronic levels. Morse bonds give the forces and a tight-binding
  model gives the levels, so no outside program is needed.
graph: vibrations
steps:
  - load-geometry
  - cartesian-displacements
  - model-forces
  - normal-modes
  - [mode-displacements, stochastic-displacements] # Frozen phonons, or Monte Carlo.
  - model-levels
  - renormalise
  - write-report
  - [anharmonicity, export-modes]
arguments: [na2k.xyz]
parameters:
  model: morse
  model-parameters: [0.6, 0.85, 3.4, 12] # The depth in eV, α in 1/Å, the bond length and the cutoff in Å.
  hopping: [0.6, 0.8, 3.4] # -0.6 exp(-0.8 (r - 3.4)) eV
  asr: poly
  temperature: [0, 50, 100]
  deltae: 1.0e-6 # Ha. These modes are soft, so the usual step would be too long.
  degeneracy: 1.0 # eV. The upper two levels split when the triangle bends; this takes their mean.
  format: molden
  plot: true
  report: true
step-parameters:
  stochastic-displacements: { algo: mcap, ngrid: 2000, temperature: 100, seed: 1 }
tolerances:
  renormalise.*: { absolute: 1.0e-8 } # Second differences over a short step magnify rounding.
checks:
  known: # From the analytic Hessian of three equal springs, and the curvature of the lowest level along its modes.
    - { key: normal-modes.frequencies, values: [112.37717, 115.19651, 164.86990], absolute: 2.0e-3 } # The error of the step, (αh)².
    - { key: renormalise.shifts, with: [mode-displacements], values: [-4.77305e-3, 2.38652e-3, 2.38652e-3], relative: 2.0e-4 }
  agree: # Four standard errors of the Monte Carlo average.
    - { steps: [mode-displacements, stochastic-displacements], keys: renormalise.shifts, relative: 0.1 }
