# The options of experiments, each with rows, strata, pairs and clusters. Treated outcomes are `effect` higher and noisier.
title: "Experiments on ordinary data"
replications: 4000
draws: 199

design:
  rows: 480
  columns:
    # Clusters have four rows. A quarter of the units are in arm 1, and with three arms a quarter in arm 2.
    c: floor((row - 1) / 4)
    unit: if(units == 'clusters' or units == 'both', c, row - 1)
    s: if(units == 'pairs', floor(unit / arms), floor(unit / 4) % 5)
    g: if(units == 'pairs', unit % arms, if(unit % 4 == 1, 1, if(unit % 4 == 2 and arms == 3, 2, 0)))
    z: normal(0, 1) + 0.5 * per(unit, normal(0, 1))
    level: floor(uniform(0, 1) ^ 4 * 8)
    e: if(data == 'skewed', gamma(2, 1) - 2, if(data == 'tied', round(normal(0, 0.7)), normal(0, 1)))
    noise: (e + 0.5 * per(unit, normal(0, 1))) * (1 + (g == 1))
    y: scale * (10 + s % 5 * (units != 'rows' and units != 'clusters') + if(data == 'tied', round(z), z) + noise + effect * (g == 1))
    d: 1 + poisson(2)
    per_visit: y + 3 * d * scale
    took: bernoulli(0.2 + 0.5 * (g == 1))

grid:
  - {units: [rows, strata, pairs, clusters, both], arms: [2, 3], "data,scale": [[normal, 1], [skewed, 1000], [tied, 0.001]], effect: [0, 0.7]}

shared:
  - {test: compare, y: y, group: g}
  - {when: {units: [strata, pairs, both]}, strata: s}
  - {when: {units: [clusters, both]}, cluster: c}
  - {when: {arms: 3}, control: 0}

methods:
  mean: {}
  covariate: {covariates: z}
  category: {covariates: [z, level], factors: level, when: {data: normal}}
  ratio-covariate: {y: per_visit, denominator: d, covariates: z, when: {arms: 2}}
  lift: {parameter: lift, when: {arms: 2}}
  lift-covariate: {parameter: lift, covariates: z, when: {arms: 2}}
  take-up: {take-up: took, when: {arms: 2}}
  take-up-covariate: {take-up: took, covariates: z, when: {arms: 2}}
