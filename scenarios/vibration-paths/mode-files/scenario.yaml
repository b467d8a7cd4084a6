# yaml-language-server: $schema=../../scenario.schema.json
version: 2
description: Stored modes of that spring are refined, and its levels renormalised, from files that hold closed forms.
graph: vibrations
steps: [read-modes, refining-displacements, read-forces, normal-modes, mode-displacements, read-levels, renormalise]
arguments: [../../vibrations/stored-modes/modes.yaml]
parameters:
  forces: forces.xyz # At rest, ten rigid frames, then the bond shortened and stretched by 0.001 Ha.
  energies: ../../vibrations/injected/energies.dat
  levels: ../../vibrations/injected/levels.dat
checks:
  known: # ω = √(k/μ), and a level with the curvature b shifts by ½ b ħ/(2μω).
    - { key: normal-modes.frequencies, values: [2180.9312], absolute: 1.0e-3 }
    - { key: renormalise.zero-point, values: [-4.506683e-3, 1.690006e-3], relative: 1.0e-5 }
