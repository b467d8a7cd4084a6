golden_version: 1
three-volumes:
  strain: 0.02
gruneisen-bands:
  ends:
    - [-0.04118860901, -0.04118860901, 0.8283967036, 0.8283967036, 0.8886513636, 0.8886513636]
