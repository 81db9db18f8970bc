# The gain and the price of --bias-bandwidth. Calonico, Cattaneo and Titiunik (2014) fitted two of the curves to
# Lee's elections and to Head Start. The third is a step, smoothed over less than a bandwidth.
title: "A second bandwidth for the bias, on curves"
replications: 4000
draws: 199

design:
  rows: 500
  columns:
    x: 2 * beta(2, 4) - 1
    lee: >
      if(x < 0, 1.27 * x + 7.18 * x ^ 2 + 20.21 * x ^ 3 + 21.54 * x ^ 4 + 7.33 * x ^ 5,
      0.84 * x - 3 * x ^ 2 + 7.99 * x ^ 3 - 9.01 * x ^ 4 + 3.56 * x ^ 5)
    start: >
      if(x < 0, 2.3 * x + 3.28 * x ^ 2 + 1.45 * x ^ 3 + 0.23 * x ^ 4 + 0.03 * x ^ 5,
      18.49 * x - 54.81 * x ^ 2 + 74.3 * x ^ 3 - 45.02 * x ^ 4 + 9.83 * x ^ 5)
    steep: 0.26 / (1 + exp(-32 * x))
    y: if(curve == 'lee', lee, if(curve == 'head-start', start, steep)) + effect * (x >= 0) + normal(0, 0.1295)

grid:
  curve: [lee, head-start, steep]
  effect: [0, 0.2]

shared: {test: rd, y: y, x: x}

methods:
  default: {}
  robust: {bias-bandwidth: auto}
  rdrobust: {bias-bandwidth: auto, reference: normal}
