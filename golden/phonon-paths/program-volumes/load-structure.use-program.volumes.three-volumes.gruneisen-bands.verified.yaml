golden_version: 1
three-volumes:
  strain: 0.02
gruneisen-bands:
  ends:
    - [-0.041188609, -0.041188609, 0.8283967036, 0.8283967036, 0.8886513636, 0.8886513636]
