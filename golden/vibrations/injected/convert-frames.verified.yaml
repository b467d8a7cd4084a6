golden_version: 1
convert-frames:
  frames: [1]
