golden_version: 1
evaluate-structure:
  forces:
    - [0.0, 0.0, 6.967569349]
    - [0.0, 0.0, -6.967569349]
