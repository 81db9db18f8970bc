# heterogeneity on ordinary data. The treatment adds a constant, and stretches the outcome by `stretch`.
title: "Constant effects on ordinary data"
replications: 4000
draws: 99

design:
  rows: treated + control
  columns:
    g: row <= treated
    e: >
      if(data == 'normal', normal(0, 1), if(data == 'ceiling', -gamma(6, 1), if(data == 'heavy', t(3), if(data == 'very-heavy', t(1.5),
      if(data == 'lognormal', lognormal(0, 1), if(data == 'left-skewed', -lognormal(0, 1),
      if(data == 'mildly-skewed', lognormal(0, 0.4), if(data == 'gamma', gamma(2, 1),
      if(data == 'exponential', exponential(1), if(data == 'chi-squared', chisq(1),
      if(data == 'half-normal', abs(normal(0, 1)), if(data == 'bounded', uniform(0, 1),
      if(data == 'rounded-off', beta(2, 2), if(data == 'u-shaped', beta(0.5, 0.5),
      if(data == 'two-modes', normal(4 * bernoulli(0.5), 1),
      if(data == 'counts', poisson(2), if(data == 'rounded', round(normal(0, 10)),
      if(data == 'finely-rounded', round(normal(0, 100)),
      lognormal(0, 1) * bernoulli(0.4)))))))))))))))))))
    y: e * (1 + stretch * g) + g

grid:
  data: [normal, heavy, very-heavy, lognormal, left-skewed, ceiling, mildly-skewed, gamma, exponential, chi-squared, half-normal,
    bounded, rounded-off, u-shaped, two-modes, counts, rounded, finely-rounded, zeros]
  treated,control: [[200, 200], [30, 50], [300, 75]]
  stretch: [0, 0.5]

shared: {test: heterogeneity, y: y, group: g}

methods:
  default: {}
  paper: {method: khmaladze}
