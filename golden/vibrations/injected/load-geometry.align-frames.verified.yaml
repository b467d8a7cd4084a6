golden_version: 1
align-frames:
  first-frame:
    - [-3.221579998e-10, 0.0, 0.0]
    - [2.418422347e-10, 0.0, 1.128]
