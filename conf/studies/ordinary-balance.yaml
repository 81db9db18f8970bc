# balance on ordinary data, with x in percent. The covariate jumps by `effect` of its residual deviation.
title: "Covariate balance on ordinary data"
replications: 4000
draws: 199

design:
  rows: 3000
  columns:
    z: if(score == 'long-tailed', t(1.5) / 4, 2 * beta(2, 4) - 1)
    x: if(score == 'whole', floor(40 * z), if(score == 'coarse', floor(10 * z), 100 * z))
    level: slope * if(score == 'long-tailed', z / (1 + abs(z)), z) + effect * (z >= 0) + normal(0, 1)
    w: if(covariate == 'normal', level, if(covariate == 'skewed', exp(level), level > 0))
    income: 1000 * lognormal(0, 1)

grid:
  score: [continuous, long-tailed, whole, coarse]
  covariate: [normal, skewed, binary]
  slope: [0, 3, 13]
  effect: [0, 0.8]

shared: {test: balance, x: x}

methods:
  single: {covariates: w}
  joint: {covariates: [w, income], when: {covariate: normal, slope: 3}}
