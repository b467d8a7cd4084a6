# yaml-language-server: $schema=../../scenario.schema.json
version: 1
description: Carbon monoxide as a spring of 120 eV/Å², with forces, energies and levels from files that hold closed forms.
graph: vibrations
steps: [load-geometry, cartesian-displacements, read-forces, normal-modes, mode-displacements, read-levels, renormalise, align-frames, convert-frames]
arguments: [co.xyz, turned.xyz]
parameters:
  asr: lin
  energies: energies.dat
  levels: levels.dat
  to: qbox
  run: run 0 60
step-parameters:
  read-forces: { forces: forces.xyz }
checks:
  known: # ω = √(k/μ), and a level with the curvature b shifts by ½ b ħ/(2μω).
    - { key: normal-modes.frequencies, values: [2180.9312], absolute: 1.0e-3 }
    - { key: renormalise.zero-point, values: [-4.506683e-3, 1.690006e-3], relative: 1.0e-5 }
    - { key: align-frames.first-frame, values: [[0, 0, 0], [0, 0, 1.128]], absolute: 1.0e-7 }
