# Chung and Olivares, "Non-Parametric Hypothesis Testing with a Nuisance Parameter", Table 1.
# There are n controls and m treated, and the effect is 1 for everyone.
title: "Chung and Olivares: size"
replications: 5000
draws: 999
alpha: 0.05

design:
  rows: n + m
  columns:
    group: row <= m
    e: if(distribution == 'normal', normal(0, 1), if(distribution == 't5', t(5), lognormal(0, 1)))
    y: e + group
truth: 1

grid:
  n,m: [[8, 5], [30, 20], [50, 30], [120, 80]]
  distribution: [normal, lognormal, t5]

shared: {test: heterogeneity, y: y, group: group}

methods:
  ks: {method: ks, shift: 1}
  naive-ks: {method: naive-ks}
  frt-ci: {method: frt-ci}
  subsample: {method: subsample}
  bootstrap: {method: bootstrap}
  khmaladze: {method: khmaladze}
  trimmed: {shift: trimmed}

published:
  columns: [n, m, distribution, ks, naive-ks, frt-ci, subsample, bootstrap, khmaladze]
  rows:
    - [8, 5, normal, 0.0494, 0.0000, 0.0000, 0.0004, 0.0742, 0.0000]
    - [8, 5, lognormal, 0.0482, 0.0298, 0.0004, 0.0050, 0.0314, 0.0472]
    - [8, 5, t5, 0.0522, 0.0002, 0.0000, 0.0016, 0.0658, 0.0118]
    - [30, 20, normal, 0.0528, 0.0002, 0.0064, 0.0062, 0.0330, 0.0266]
    - [30, 20, lognormal, 0.0506, 0.3116, 0.0222, 0.0108, 0.0480, 0.0354]
    - [30, 20, t5, 0.0460, 0.0014, 0.0062, 0.0102, 0.0360, 0.0472]
    - [50, 30, normal, 0.0452, 0.0000, 0.0122, 0.0206, 0.0818, 0.0236]
    - [50, 30, lognormal, 0.0516, 0.3244, 0.0280, 0.0062, 0.0414, 0.0590]
    - [50, 30, t5, 0.0510, 0.0016, 0.0148, 0.0066, 0.0894, 0.0354]
    - [120, 80, normal, 0.0472, 0.0004, 0.0290, 0.0344, 0.0926, 0.0236]
    - [120, 80, lognormal, 0.0548, 0.3912, 0.0334, 0.0062, 0.0622, 0.0354]
    - [120, 80, t5, 0.0486, 0.0032, 0.0250, 0.0124, 0.0864, 0.0428]
