# Our own design for Chen and Tripathi's test: an endogenous regressor, one instrument, and errors
# whose spread grows with the instrument. They are normal under the null, and otherwise centred lognormal.
title: "Chen and Tripathi: an endogenous regressor"
replications: 3000
draws: 499

design:
  rows: n
  columns:
    z: normal(0, 1)
    v: normal(0, 1)
    e: if(errors == 'normal', v, (exp(v) - exp(0.5)) / 2.16) * sqrt(0.5 + 0.5 * z^2)
    x: z + 0.6 * v + normal(0, 0.8)
    y: 1 + x + e

grid: {n: 150, errors: [normal, lognormal]}

methods:
  R-max: {test: symmetry, y: y, x: x, instruments: z}
