# yaml-language-server: $schema=../../scenario.schema.json
version: 1
description: The modes of a Morse molecule from a program that runs once for each frame. Phonoplan's toy model stands in for it.
graph: vibrations
steps: [load-geometry, cartesian-displacements, program-forces, normal-modes]
arguments: [../injected/co.xyz]
program:
  command: [phonoplan, vib, model, frame.xyz, --model, morse, --model-parameters, 15, 2, 1.128, 6, --hopping, 2, 2, 1.128]
  stdout: result.xyz
parameters:
  asr: lin
  jobs: 2
checks:
  known: # k = 2Dα² = 120 eV/Å², and ω = √(k/μ).
    - { key: normal-modes.frequencies, values: [2180.9312], relative: 5.0e-5 } # The error of the step, (αh)².
