# Chung and Olivares, Table 2: lognormal outcomes, whose effect is 1 + sigma times the outcome.
# The paper does not give the split of the N rows. Half are treated here.
title: "Chung and Olivares: power"
replications: 5000
draws: 999
alpha: 0.05
curve: sigma

design:
  rows: N
  columns:
    group: row <= N / 2
    e: lognormal(0, 1)
    y: e + group * (1 + sigma * e)

grid:
  N: [50, 100, 400, 800]
  sigma: [0, 0.2, 0.5]

shared: {test: heterogeneity, y: y, group: group}

methods:
  khmaladze: {method: khmaladze}
  trimmed: {shift: trimmed}
  frt-ci: {method: frt-ci}
  subsample: {method: subsample}

published:
  columns: [N, sigma, khmaladze, frt-ci, subsample]
  rows:
    - [50, 0, 0.0118, 0.0194, 0.0120]
    - [50, 0.2, 0.0354, 0.0508, 0.0318]
    - [50, 0.5, 0.1084, 0.0218, 0.0108]
    - [100, 0, 0.0120, 0.0272, 0.0124]
    - [100, 0.2, 0.0900, 0.0550, 0.0178]
    - [100, 0.5, 0.2320, 0.1526, 0.0590]
    - [400, 0, 0.0511, 0.0438, 0.0060]
    - [400, 0.2, 0.2910, 0.1880, 0.0340]
    - [400, 0.5, 0.8520, 0.6616, 0.3136]
    - [800, 0, 0.0440, 0.0332, 0.0064]
    - [800, 0.2, 0.6105, 0.3522, 0.0806]
    - [800, 0.5, 0.9901, 0.9382, 0.7172]
