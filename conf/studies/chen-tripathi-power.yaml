# Chen and Tripathi, Table 2: power against lognormal errors, at three levels of censoring and of skewness.
# The parameters are ours. The errors have mean 0 and variance 1,
# `sigma` is the standard deviation of their logarithm, and `intercept` gives the stated share of censoring.
title: "Chen and Tripathi: power, with our own parameters"
replications: 3000
draws: 499
alpha: 0.05
curve: n

design:
  rows: n
  columns:
    x: uniform(-1.7, 1.7)
    e: (lognormal(0, sigma) - exp(sigma^2 / 2)) / sqrt((exp(sigma^2) - 1) * exp(sigma^2))
    y: max(0, intercept + x + e)

grid:
  - censoring,skewness,sigma,intercept:
      - [0.03, low, 0.4, 2.34]
      - [0.03, medium, 0.7, 2.17]
      - [0.03, high, 1.0, 2.02]
      - [0.25, low, 0.4, 1.03]
      - [0.25, medium, 0.7, 1.02]
      - [0.25, high, 1.0, 1.00]
      - [0.5, low, 0.4, 0.06]
      - [0.5, medium, 0.7, 0.07]
      - [0.5, high, 1.0, 0.08]
    n: [50, 100, 200]

methods:
  R-max: {test: symmetry, y: y, x: x, model: censored}
