# yaml-language-server: $schema=../../scenario.schema.json
version: 1
description: From stored modes to renormalised levels, by frozen phonons and in one shot, with a program that runs once for each frame.
graph: vibrations
steps: [read-modes, [mode-displacements, stochastic-displacements], program-levels, renormalise]
arguments: [modes.yaml]
program:
  command: [phonoplan, vib, model, frame.xyz, --model, morse, --model-parameters, 15, 2, 1.128, 6, --hopping, 2, 2, 1.128]
  stdout: result.xyz
parameters:
  deltae: 1.0e-4
  jobs: 2
tolerances:
  renormalise.*: { absolute: 1.0e-8 } # Positions reach the program with twelve decimals.
checks:
  known: # The levels ∓t exp(-βx) shift by ∓½ t β² ħ/(2μω).
    - { key: renormalise.shifts, values: [-4.506683e-3, 4.506683e-3], relative: 5.0e-4 } # The fourth order, β²σ²/12.
