# Bugni and Canay's closing claim: with a million rows the sign test's size is 1% in every design.
# The designs are those of bugni-canay.yaml, under the null.
title: "Bugni and Canay: size with a million rows"
replications: 10000
alpha: 0.01

design:
  rows: n
  columns:
    u: if(design == 1 or design == 6, 0, uniform(0, 1))
    # Designs 4 and 5 have f(z) + f(-z) = 1, so |z| is uniform and only the chance of its sign varies.
    x: >
      if(design == 1, normal(parameter, 1),
      if(design == 2, if(u < parameter, 2 * beta(2, 4) - 1, 1 - 2 * beta(2, 8)),
      if(design == 3, if(u < 0.4, normal(-1, 1), if(u < 0.5, normal(-0.2, 0.2), normal(3, 2.5))),
      if(design == 4, u * (2 * bernoulli(max(0.25, 0.5 - u / (4 * parameter))) - 1),
      if(design == 5, u * (2 * bernoulli(if(u < parameter, 0.5, 0.25)) - 1),
      smoothed(difdemshare))))))

grid:
  - {design: 1, parameter: [0, -1, -2], n: 1000000}
  - {design: 2, parameter: [0.3333333333, 1], n: 1000000}
  - {design: 3, parameter: ~, n: 1000000}
  - {design: [4, 5], parameter: [0.25, 0.1, 0.05], n: 1000000}
  - {design: 6, parameter: ~, n: 1000000}

methods:
  AS-NR: {test: density, method: sign, x: x}
