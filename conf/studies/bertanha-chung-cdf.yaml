# Bertanha and Chung, Supplement C: the permutation CDF beside the sampling CDF, for a difference of
# regression intercepts. They agree only for the studentized statistic. The result is in cdf.csv.
title: "Bertanha and Chung: permutation and sampling distributions"
replications: 10000
draws: 999

design:
  rows: n1 + n2
  columns:
    group: row <= n1
    x: uniform(-0.5, 0.5)
    y: x + normal(0, if(group, sqrt(var1), sqrt(var2)))
truth: 0

grid: {n1: 20, n2: 980, var1: 5, var2: 1}

shared: {test: compare, y: y, group: group, parameter: intercept, x: x}

methods:
  NSP:
    no-studentize: true
    cdf_at: [-1.5, -1.25, -1, -0.75, -0.5, -0.25, 0, 0.25, 0.5, 0.75, 1, 1.25, 1.5]
  SP:
    cdf_at: [-3, -2.5, -2, -1.5, -1, -0.5, 0, 0.5, 1, 1.5, 2, 2.5, 3]
