# Chen and Tripathi, "Testing Conditional Symmetry Without Smoothing", Table 1: Powell's designs.
# An intercept of 0 censors half of the outcomes, and one of 1 about a quarter.
title: "Chen and Tripathi: size"
replications: 3000
draws: 499
alpha: [0.05, 0.01, 0.10]

design:
  rows: n
  columns:
    x: uniform(-1.7, 1.7)
    y: max(0, intercept + x + normal(0, sqrt(variance)))

grid:
  intercept,variance: [[0, 2], [0, 1], [1, 1]]
  n: [50, 100, 200]

shared: {test: symmetry, y: y, x: x, model: censored}

methods:
  R-max: {}
  R-max-randomized: {randomized: true}

published:
  columns: [intercept, variance, n, alpha, R-max]
  rows:
    - [0, 2, 50, 0.01, 0.01]
    - [0, 2, 50, 0.05, 0.037]
    - [0, 2, 50, 0.1, 0.077]
    - [0, 2, 100, 0.01, 0.02]
    - [0, 2, 100, 0.05, 0.06]
    - [0, 2, 100, 0.1, 0.113]
    - [0, 2, 200, 0.01, 0.013]
    - [0, 2, 200, 0.05, 0.05]
    - [0, 2, 200, 0.1, 0.097]
    - [0, 1, 50, 0.01, 0.003]
    - [0, 1, 50, 0.05, 0.047]
    - [0, 1, 50, 0.1, 0.08]
    - [0, 1, 100, 0.01, 0.013]
    - [0, 1, 100, 0.05, 0.057]
    - [0, 1, 100, 0.1, 0.12]
    - [0, 1, 200, 0.01, 0.013]
    - [0, 1, 200, 0.05, 0.04]
    - [0, 1, 200, 0.1, 0.087]
    - [1, 1, 50, 0.01, 0.003]
    - [1, 1, 50, 0.05, 0.057]
    - [1, 1, 50, 0.1, 0.087]
    - [1, 1, 100, 0.01, 0.01]
    - [1, 1, 100, 0.05, 0.033]
    - [1, 1, 100, 0.1, 0.087]
    - [1, 1, 200, 0.01, 0.013]
    - [1, 1, 200, 0.05, 0.05]
    - [1, 1, 200, 0.1, 0.087]
