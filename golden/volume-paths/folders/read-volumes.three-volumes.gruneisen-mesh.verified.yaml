golden_version: 1
three-volumes:
  strain: 0.02
gruneisen-mesh:
  averages: [1.5, 1.5, 1.5]
