# Bertanha and Chung, "Permutation Tests at Nonparametric Rates", section 5: size.
# The paper names both the variances (1, 5) and var1 > var2, so both orders are here.
title: "Bertanha and Chung: size"
replications: 10000
draws: 999
alpha: 0.05

design:
  rows: n1 + n2
  columns:
    group: row <= n1
    x: uniform(0, 1)
    curve: if(group, 5, -15) * (x - 0.2) * (x - 0.8) * (abs(x - 0.5) > 0.3)
    y: (design == 2) + curve + normal(0, if(group, sqrt(var1), sqrt(var2)))
    d: if(design == 2, normal(mu, 1), 1)
truth: 0

grid:
  - design: 1
    n1,n2: [[100, 1900], [250, 4750], [500, 9500], [40, 1960], [100, 4900], [200, 9800]]
    var1,var2: [[1, 1], [1, 5], [5, 1]]
    bandwidth: [0.1, 0.3, 0.5, ik]
  - design: 2
    n1,n2: [[75, 75], [150, 150], [1000, 1000]]
    var1,var2: [[1, 1], [1, 5], [5, 1]]
    mu: [1, 10]
    bandwidth: [0.1, 0.3, 0.5, ik]

shared:
  - {test: compare, y: y, group: group, x: x, at: 0.5, bandwidth: $bandwidth}
  - {when: {design: 2}, parameter: ratio, denominator: d}

methods:
  NSP: {no-studentize: true, permute: all}
  SP: {permute: all}
  t: {reference: normal}
  SB: {reference: bootstrap}
  SS: {reference: subsample}
