# Bertanha and Chung, "Permutation Tests at Nonparametric Rates", section 5: size-adjusted power.
# `shift` is the first sample's parameter minus the second's. Its values are ours.
title: "Bertanha and Chung: size-adjusted power"
replications: 10000
draws: 999
alpha: 0.05

design:
  rows: n1 + n2
  columns:
    group: row <= n1
    x: uniform(0, 1)
    curve: if(group, 5, -15) * (x - 0.2) * (x - 0.8) * (abs(x - 0.5) > 0.3)
    moved: not(group) * shift * if(design == 2, mu, 1)
    y: (design == 2) + curve - moved + normal(0, if(group, sqrt(var1), sqrt(var2)))
    d: if(design == 2, normal(mu, 1), 1)
truth: shift
null_cell: {shift: 0}
curve: shift

grid:
  - design: 1
    n1,n2: [[100, 1900], [250, 4750], [500, 9500], [40, 1960], [100, 4900], [200, 9800]]
    var1,var2: [[1, 1], [1, 5], [5, 1]]
    bandwidth: ik
    shift: [-4, -2, -1, -0.5, 0, 0.5, 1, 2, 4]
  - design: 2
    n1,n2: [[75, 75], [150, 150], [1000, 1000]]
    var1,var2: [[1, 1], [1, 5], [5, 1]]
    mu: 1
    bandwidth: ik
    shift: [-4, -2, -1, -0.5, 0, 0.5, 1, 2, 4]
  - design: 2
    n1,n2: [[75, 75], [150, 150], [1000, 1000]]
    var1,var2: [[1, 1], [1, 5], [5, 1]]
    mu: 10
    bandwidth: ik
    shift: [-0.4, -0.2, -0.1, -0.05, 0, 0.05, 0.1, 0.2, 0.4]

shared:
  - {test: compare, y: y, group: group, x: x, at: 0.5, bandwidth: $bandwidth}
  - {when: {design: 2}, parameter: ratio, denominator: d}

methods:
  NSP: {no-studentize: true, permute: all}
  SP: {permute: all}
  t: {reference: normal}
  SB: {reference: bootstrap}
  SS: {reference: subsample}
