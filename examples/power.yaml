# Size, power and the smallest detectable effect for data like experiment.csv, which is synthetic.
title: Power on the synthetic experiment
replications: 500
design: {resample: experiment.csv}
grid: {effect: [0, 0.5, 1, 1.5, 2, 3]}
methods:
  mean: {test: compare, y: revenue, group: variant, treated: new}
