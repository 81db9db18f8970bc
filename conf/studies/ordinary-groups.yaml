# compare on ordinary data. The first `treated` rows are treated, and the parameter differs by `effect` units.
title: "Two groups on ordinary data"
replications: 4000
draws: 199

design:
  rows: treated + control
  columns:
    g: row <= treated
    # The last three rows are a tiny stratum.
    s: if(row == 1 or row > treated + control - 2, 3, row % 3)
    pair: if(g, row, row - treated)
    c: floor((row - 1) / 5)
    w: lognormal(0, 1)
    d: 1 + poisson(2)
    x: uniform(-1, 1)
    e: >
      if(data == 'normal', normal(0, 1),
      if(data == 'unequal', normal(0, 1 + 2 * g),
      if(data == 'counts', if(g, 2 * poisson(1), poisson(2)) - 2,
      if(data == 'heavy', t(3) * (1 + g),
      if(data == 'skewed', lognormal(0, 1) - exp(0.5),
      if(data == 'skewed-unequal', (lognormal(0, 1) - exp(0.5)) * (1 + 2 * g),
      if(data == 'zeros', bernoulli(0.1 / (1 + g)) * (1 + g) * lognormal(0, 1) * 3,
      if(data == 'clustered', per(c, normal(0, 1)) * (1 + g) + normal(0, 1), 0))))))))
    y: unit * if(data == 'rare', bernoulli(0.02 + g * effect / 20), e + g * effect)
    per_visit: y + d * unit
    standard: y / if(data == 'unequal' or data == 'heavy', 1 + g * (1 + (data == 'unequal')), 1)
truth: unit * effect / if(data == 'rare', 20, 1)

grid:
  - {data: [normal, unequal, counts, heavy, skewed, skewed-unequal, zeros, clustered], "treated,control": [[50, 450], [150, 150], [10, 40]], unit: 1, effect: [0, 1]}
  - {data: rare, "treated,control": [[100, 2000], [400, 400]], unit: [1, 100], effect: [0, 1]}
  - {data: clustered, treated: 25, control: 75, unit: 1, effect: [0, 1]}

shared: {test: compare, y: y, group: g}

methods:
  mean: {ci: true, when: &independent {data: [normal, unequal, counts, heavy, skewed, skewed-unequal, zeros, rare]}}
  normal: {reference: normal, ci: true, when: *independent}
  weights: {weights: w, ci: true, when: *independent}
  strata: {strata: s, ci: true, when: *independent}
  pairs: {strata: pair, ci: true, when: {data: [unequal, skewed-unequal, rare], control: [150, 400]}}
  clusters: {cluster: c, ci: true}
  clusters-normal: {cluster: c, reference: normal, when: {data: clustered}}
  ratio: {y: per_visit, denominator: d, when: *independent}
  intercept: {parameter: intercept, x: x, when: *independent}
  median: {quantile: 0.5, when: {data: [normal, unequal, heavy, skewed]}}
  ninth-decile: {quantile: 0.9, y: standard, when: {data: [normal, heavy, skewed]}}
  variance: {parameter: variance, y: standard, when: {data: [normal, heavy, skewed], effect: 0}}
