# rd on ordinary data. The outcome jumps by `effect` at 0.
title: "Discontinuities on ordinary data"
replications: 4000
draws: 199

design:
  rows: 1000
  columns:
    x: >
      if(score == 'centred', uniform(-1, 1),
      if(score == 'off-centre', normal(-1.3, 1),
      if(score == 'whole', floor(uniform(-6, 6)) / 6, floor(uniform(-4, 4)) / 4)))
    above: x >= 0
    z: normal(0, 1)
    w: lognormal(0, 1)
    c: floor(40 * x)
    took: bernoulli(0.2 + 0.6 * above)
    e: >
      if(data == 'normal', normal(0, 1),
      if(data == 'unequal', normal(0, 1 + above),
      if(data == 'heavy', t(3),
      if(data == 'skewed', lognormal(0, 1) - exp(0.5),
      if(data == 'skewed-unequal', (lognormal(0, 1) - exp(0.5)) * (1 + above), 0)))))
    y: if(data == 'rare', bernoulli(0.05 + above * effect / 4), slope * x + e + effect * above)
    fuzzy: y + effect * (took - above)
truth: effect / if(data == 'rare', 4, 1)

grid:
  - {score: [centred, off-centre], data: [normal, unequal, heavy, skewed, skewed-unequal, rare], slope: 1, effect: [0, 1]}
  - {score: [centred, off-centre], data: normal, slope: [3, 6, 20], effect: [0, 1]}
  - {score: [whole, four-a-side], data: [unequal, skewed], slope: 1, effect: [0, 1]}

shared: {test: rd, y: y, x: x}

methods:
  mean: {ci: true}
  normal: {reference: normal, ci: true}
  weights: {weights: w, when: &mild {slope: 1, effect: 0}}
  covariates: {covariates: z, when: *mild}
  fuzzy: {y: fuzzy, fuzzy: took, when: *mild}
  kink: {kink: true, when: *mild}
  clusters: {cluster: c, bandwidth: 0.8, when: {slope: 1, effect: 0, score: [centred, off-centre]}}
  median: {quantile: 0.5, bandwidth: 0.5, draws: 99, when: &symmetric {score: [centred, off-centre], data: [normal, unequal]}}
  median-normal: {quantile: 0.5, bandwidth: 0.5, reference: normal, when: *symmetric}
