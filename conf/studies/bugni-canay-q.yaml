# Bugni and Canay, Figure 2: the sign test's size as q grows.
# Design 6 needs --data FILE, with Lee's (2008) running variable in a column `difdemshare`.
title: "Bugni and Canay: size against q"
replications: 10000
alpha: 0.10
curve: q

design:
  rows: n
  columns:
    u: uniform(0, 1)
    x: >
      if(design == 1, normal(parameter, 1),
      if(design == 3, if(u < 0.4, normal(-1, 1), if(u < 0.5, normal(-0.2, 0.2), normal(3, 2.5))),
      smoothed(difdemshare)))

grid:
  - design,parameter: [[1, 0], [6, ~], [1, -1], [3, ~]]
    n: 1000
    q: [5, 10, 15, 20, 25, 30, 35, 40, 45, 50, 55, 60, 70, 80, 90, 100, 125, 150]

shared: {test: density, method: sign, x: x, q: $q}

methods:
  AS-NR: {}
  AS-R: {randomized: true}
