# Fixed effects with few rows a level, so that some levels lie in one group or on one side. Treated outcomes are
# `effect` higher and noisier.
title: "Categories with many levels"
replications: 4000
draws: 99

design:
  rows: 240
  columns:
    level: floor(uniform(0, 1) * 40)
    other: floor(uniform(0, 1) ^ 4 * 4)
    x: if(data == 'tied', floor(uniform(-20, 10)) + 0.5, uniform(-20, 10))
    g: x >= 0
    arm: if(g == 1, 1, if(x < -12, 2, 0))
    s: row % 4
    c: 3 * level + row % 3
    w: exp(normal(0, 0.5))
    e: if(data == 'skewed', gamma(2, 1) - 2, if(data == 'tied', round(normal(0, 1)), normal(0, 1)))
    y: scale * (20 + round(per(level, normal(0, 3))) + other + e * (1 + 0.5 * g) + effect * g)

grid:
  - {"data,scale": [[normal, 1], [skewed, 1000], [tied, 0.001]], effect: [0, 0.7]}

shared:
  - {y: y, covariates: [level, other], factors: [level, other]}

methods:
  rd: {test: rd, x: x, bandwidth: 20, degree: 1}
  rd-normal: {test: rd, x: x, bandwidth: 20, degree: 1, reference: normal}
  rd-cluster: {test: rd, x: x, bandwidth: 20, degree: 1, cluster: level}
  rd-cluster-normal: {test: rd, x: x, bandwidth: 20, degree: 1, cluster: level, reference: normal}
  compare: {test: compare, group: g}
  compare-normal: {test: compare, group: g, reference: normal}
  compare-cluster: {test: compare, group: g, cluster: c}
  compare-cluster-normal: {test: compare, group: g, cluster: c, reference: normal}
  compare-strata: {test: compare, group: g, strata: s, weights: w}
  compare-strata-normal: {test: compare, group: g, strata: s, weights: w, reference: normal}
  arms: {test: compare, group: arm, control: 0}
  arms-normal: {test: compare, group: arm, control: 0, reference: normal}
