# yaml-language-server: $schema=../../scenario.schema.json
version: 2
description: Cartesian frames are written, and the forces of a spring of 120 eV/Å² are read back.
graph: vibrations
steps: [load-geometry, cartesian-displacements, write-frames, read-forces, normal-modes]
arguments: [../../vibrations/injected/co.xyz]
parameters: { asr: lin, forces: ../../vibrations/injected/forces.xyz }
checks:
  known: # ω = √(k/μ). The last frame has the oxygen 0.005 bohr nearer.
    - { key: normal-modes.frequencies, values: [2180.9312], absolute: 1.0e-3 }
    - { key: write-frames.last-frame, values: [[0, 0, 0], [0, 0, 1.12535411]], absolute: 1.0e-8 }
