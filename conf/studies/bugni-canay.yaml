# Bugni and Canay, "Testing Continuity of a Density via g-order statistics", section 5.
# `parameter` is mu, lambda or kappa. Design 3's second parameters are standard deviations.
# Design 6 needs --data FILE, with Lee's (2008) running variable in a column `difdemshare`.
title: "Bugni and Canay: size and power"
replications: 10000
alpha: 0.10

design:
  rows: n
  columns:
    u: if(design == 1 or design == 6, 0, uniform(0, 1))
    # Designs 4 and 5 have f(z) + f(-z) = 1, so |z| is uniform and only the chance of its sign varies.
    z: >
      if(design == 1, normal(parameter, 1),
      if(design == 2, if(u < parameter, 2 * beta(2, 4) - 1, 1 - 2 * beta(2, 8)),
      if(design == 3, if(u < 0.4, normal(-1, 1), if(u < 0.5, normal(-0.2, 0.2), normal(3, 2.5))),
      if(design == 4, u * (2 * bernoulli(max(0.25, 0.5 - u / (4 * parameter))) - 1),
      if(design == 5, u * (2 * bernoulli(if(u < parameter, 0.5, 0.75)) - 1),
      smoothed(difdemshare))))))
    x: if(hypothesis == 'H1', if(z >= 0 and z <= 0.1, z * (1 - 2 * bernoulli(0.2 - 2 * z)), z), z)

grid:
  - {design: 1, parameter: [0, -1, -2], n: [1000, 5000], hypothesis: [H0, H1]}
  - {design: 2, parameter: [0.3333333333, 1], n: [1000, 5000], hypothesis: [H0, H1]}
  - {design: 3, parameter: ~, n: [1000, 5000], hypothesis: [H0, H1]}
  - {design: [4, 5], parameter: [0.25, 0.1, 0.05], n: [1000, 5000], hypothesis: [H0, H1]}
  - {design: 6, parameter: ~, n: [1000, 5000], hypothesis: [H0, H1]}

shared: {test: density, x: x}

methods:
  AS-NR-20: {q: 20}
  AS-NR-50: {q: 50}
  AS-NR-75: {q: 75}
  AS-NR: {}
  AS-R: {randomized: true}
  McC: {method: mccrary}
  CJM: {method: cjm}

# Tables 1 and 2. Their two rows for Design 2 are swapped in the paper, and are put right here.
published:
  columns: [design, parameter, n, hypothesis, AS-NR-20, AS-NR-50, AS-NR-75, AS-NR, AS-R, McC, CJM]
  rows:
