# density on ordinary scores. The share `moved` of those just short of the cutoff get over it.
title: "Densities on ordinary data"
replications: 4000
draws: 199

design:
  rows: n
  columns:
    z: >
      if(shape == 'normal', normal(-0.4, 1), if(shape == 'tail', normal(-1.2, 1),
      if(shape == 'flat', uniform(-2.5, 1), gamma(2, 0.7) - 1.5)))
    # `steps` is the number of scores in a standard deviation; 0 leaves the score continuous.
    score: if(steps == 0, 24 * z, floor(steps * z))
    x: if(score >= -1 and score < 0 and bernoulli(moved), score + 1, score)

grid:
  - {shape: [normal, tail, flat, skewed], steps: [0, 4, 8, 24, 400], n: 3000, moved: [0, 0.4]}
  - {shape: [normal, skewed], steps: [8, 24], n: [300, 20000], moved: [0, 0.4]}

shared: {test: density, x: x}

methods:
  sign: {}
  permutation: {method: permutation}
  mccrary: {method: mccrary}
  cjm: {method: cjm, when: {n: 3000}}
