golden_version: 1
read-results:
  curves:
    - [0.0, 0.3626984185, 0.3626984185, 0.0]
export-columns:
  lines: ["# frequency dos", "0 0", "4.13566733 0.3626984185", "8.27133466 0.3626984185", "12.40700199 0"]
