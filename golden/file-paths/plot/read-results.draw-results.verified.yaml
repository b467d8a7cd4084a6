golden_version: 1
read-results:
  curves:
    - [0.0, 0.3626984185, 0.3626984185, 0.0]
draw-results:
  panels: 1
