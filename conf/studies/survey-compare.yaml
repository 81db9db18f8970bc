# Designs that pair the options of compare. bench/survey.py runs them beside the standard tools.
# One unit in `every` is treated, and `ramp` more in each later stratum. Clusters are uneven, with `size` rows on average.
# The treated are `spread` times as noisy. `margin` is the true value under the null, and `gain` is added to it.
title: "A survey of compare"
replications: 4000
draws: 199

design:
  rows: n
  columns:
    c: if(size == 1, row - 1, floor(n / size * ((row - 1) / n) ^ 1.3))
    s: c % strata
    turn: floor(c / strata) % (every + ramp * s)
    g: if(turn == 1 or (turn == 2 and arms == 3), turn, 0)
    x: uniform(0, 1)
    z: gamma(2, 0.7) - 1.4
    level: floor(5 * uniform(0, 1) ^ 2)
    w: lognormal(0, 0.6)
    d: 1 + poisson(2)
    took: bernoulli(0.1 + 0.6 * (g > 0))
    # Where the effect `varies` with z, its average in the population is unchanged.
    base: 2 + (0.5 + 0.5 * varies * (g > 0)) * z + 0.3 * (level % 3) + 0.4 * (s % 3) + x ^ 2 + per(c, uniform(-0.5, 0.5))
    dose: if(kind == 'take-up', took, g > 0)
    unit: if(kind == 'variance', 0, if(kind == 'lift' or kind == 'ratio-lift', base, 1))
    visits: if(kind == 'ratio' or kind == 'ratio-lift', d, 1)
    shift: dose * (margin + effect * gain * (g == 1))
    mean: visits * (base + unit * shift)
    noise: >
      (1 + (spread - 1) * (g == 1)) * if(shape == 'skewed', gamma(1.5, 0.8) - 1.2, if(shape == 'heavy', 0.7 * t(3), normal(0, 1)))
      + if(kind == 'variance', sqrt(shift) * normal(0, 1), 0)
    y: >
      scale * if(shape == 'binary', uniform(0, 1) < 0.04 * mean, if(shape == 'counts', 4 * poisson(mean / 4),
      if(shape == 'revenue', bernoulli(0.2) * mean * lognormal(1.11, 1),
      if(shape == 'tied', round(mean + noise), mean + noise))))
    # A second outcome, on which the null always holds.
    y2: >
      scale * if(shape == 'binary', 0.04, 1) * (visits * (base + unit * dose * margin) + lognormal(0, 0.6) - exp(0.18)
      + if(kind == 'variance', sqrt(dose * margin) * normal(0, 1), 0))
  missing:
    z: bernoulli(gaps)

grid:
  "design,kind,shape,n,every,ramp,size,strata,arms,spread,varies,gaps,scale,margin,gain":
    - [C1, mean, revenue, 900, 9, 0, 1, 1, 2, 1, 0, 0, 40, 0, 3.2]
    - [C2, mean, binary, 1200, 6, 0, 1, 1, 2, 1, 0, 0, 1, 0, 1.3]
    - [C3, mean, counts, 300, 12, 0, 1, 1, 2, 1, 0, 0, 1, 0, 1.9]
    - [C4, mean, heavy, 60, 4, 0, 1, 1, 2, 2, 0, 0, 1, 0, 1.2]
    - [C5, mean, skewed, 120, 6, 0, 1, 1, 2, 2, 0, 0, 1000, 0, 1]
    - [C6, mean, tied, 48, 3, 0, 1, 1, 2, 1, 0, 0, 1, 0, 0.83]
    - [C7, mean, binary, 960, 2, 0, 60, 1, 2, 1, 0, 0, 1, 0, 1]
    - [C8, mean, revenue, 720, 4, 0, 15, 1, 2, 1, 0, 0, 40, 0, 2.7]
    - [C9, mean, skewed, 60, 2, 0, 1, 30, 2, 1, 0, 0, 1, 0, 0.78]
    - [C10, mean, counts, 900, 2, 14, 1, 3, 2, 1, 0, 0, 1, 0, 0.76]
    - [C11, mean, heavy, 300, 3, 0, 1, 1, 2, 1, 0, 0.45, 1, 0, 0.41]
    - [C12, mean, skewed, 400, 4, 0, 1, 1, 2, 1, 0, 0, 0.001, 0, 0.63]
    - [C13, mean, counts, 400, 8, 0, 1, 1, 3, 1, 0, 0, 1, 0, 1.3]
    - [C14, mean, revenue, 800, 2, 0, 1, 1, 2, 1, 0, 0, 40, 0, 1.6]
    - [C15, ratio, revenue, 1800, 2, 1, 1, 3, 2, 1, 0, 0, 1, 0, 3]
    - [C16, take-up, tied, 600, 3, 0, 5, 1, 2, 1, 0, 0, 1000, 0.3, 1.7]
    - [C17, variance, skewed, 240, 6, 0, 1, 1, 2, 1, 0, 0, 1, 0.3, 1.3]
    - [C18, mean, heavy, 600, 3, 2, 1, 3, 2, 1, 0, 0, 0.001, 0, 1.6]
    - [C19, take-up, counts, 600, 4, 0, 1, 1, 2, 1, 0, 0, 1, 0, 6]
    - [C20, ratio, skewed, 360, 2, 1, 1, 3, 2, 2, 1, 0.25, 1000, 0.3, 0.29]
    - [C21, mean, binary, 2400, 3, 0, 8, 1, 2, 1, 0, 0, 1, 0, 2.2]
    - [C22, lift, heavy, 600, 4, 0, 5, 1, 2, 2, 1, 0, 1, 0, 0.21]
    - [C23, mean, tied, 600, 2, 0, 1, 1, 2, 1, 0, 0, 0.001, 0, 0.6]
    - [C24, mean, revenue, 720, 2, 0, 1, 3, 2, 1, 1, 0, 1, 0.3, 3]
    - [C25, mean, tied, 600, 4, 0, 5, 1, 2, 1, 0, 0, 1000, 0, 0.58]
    - [C26, ratio, counts, 600, 3, 0, 1, 1, 2, 1, 0, 0, 1, 0, 0.63]
    - [C27, mean, normal, 600, 4, 1, 8, 3, 3, 1, 0, 0, 0.001, 0, 0.66]
    - [C28, ratio, skewed, 600, 4, 0, 8, 1, 2, 1, 0, 0, 1, 0, 0.42]
    - [C29, take-up, binary, 1800, 3, 0, 1, 1, 2, 1, 0, 0, 1, 0.3, 3]
    - [C30, ratio, heavy, 600, 3, 2, 1, 3, 2, 1, 0, 0, 1000, 0, 0.5]
    - [C31, mean, skewed, 600, 4, 0, 1, 1, 2, 1, 0, 0, 1, 0.3, 0.8]
    - [C32, variance, heavy, 600, 3, 2, 8, 3, 2, 1, 0, 0, 0.001, 0, 1.5]
    - [C33, mean, revenue, 600, 4, 1, 1, 3, 3, 1, 0, 0, 1, 0, 3.2]
    - [C34, mean, tied, 600, 3, 0, 8, 1, 2, 2, 0, 0.25, 1000, 0, 0.63]
    - [C35, mean, tied, 600, 3, 0, 1, 1, 2, 1, 0, 0, 1, 0, 0.62]
    - [C36, mean, normal, 360, 6, 0, 1, 1, 2, 1, 0, 0, 0.001, 0, 0.48]
    - [C37, mean, counts, 360, 6, 0, 1, 1, 2, 1, 0, 0, 1, 0, 2.2]
    - [C38, ratio, skewed, 600, 3, 0, 1, 1, 3, 1, 0, 0, 1000, 0, 0.19]
    - [C39, variance, skewed, 600, 4, 0, 1, 1, 3, 1, 0, 0, 1, 0, 0.69]
    - [C40, lift, binary, 600, 2, 0, 1, 1, 2, 1, 0, 0, 1, 0, 0.59]
    - [C41, mean, heavy, 240, 4, 0, 1, 1, 2, 1, 0, 0, 0.001, 0, 0.98]
    - [C42, mean, revenue, 2400, 4, 0, 1, 1, 2, 1, 0, 0, 1, 0, 6]
    - [C43, mean, tied, 600, 2, 0, 1, 1, 2, 1, 0, 0, 1000, 0, 0.75]
    - [C44, variance, heavy, 240, 4, 0, 1, 1, 2, 1, 0, 0, 1, 0, 2]
    - [C45, mean, counts, 600, 2, 0, 1, 1, 2, 1, 0, 0, 0.001, 0, 1.8]
    - [C46, mean, skewed, 240, 2, 0, 1, 1, 2, 2, 0, 0, 1, 0, 0.39]
    - [C47, mean, binary, 2400, 4, 0, 1, 1, 2, 1, 0, 0, 1, 0, 4]
    - [C48, lift, counts, 480, 3, 0, 1, 1, 2, 1, 0, 0.25, 1, 0.1, 0.35]
  effect: [0, 1]

shared: {test: compare, y: y, group: g}

methods:
  C1: {when: {design: C1}}
  C2: {when: {design: C2}}
  C3: {when: {design: C3}}
  C4: {when: {design: C4}}
  C5: {when: {design: C5}}
  C6: {when: {design: C6}}
  C7: {when: {design: C7}, cluster: c}
  C8: {when: {design: C8}, cluster: c}
  C9: {when: {design: C9}, strata: s}
  C10: {when: {design: C10}, strata: s}
  C11: {when: {design: C11}, covariates: z}
  C12: {when: {design: C12}, quantile: 0.9}
  C13: {when: {design: C13}, control: 0}
  C14: {when: {design: C14}, covariates: z}
  C15: {when: {design: C15}, denominator: d, strata: s, strata-weights: precision, x: x, at: 0.5, bandwidth: 0.4, weights: w, kernel: uniform, reference: normal}
  C16: {when: {design: C16}, take-up: took, x: x, at: 0.05, cluster: c, variance: hc1, reference: bootstrap, pilot-bandwidth: 0.8, y: [y, y2], adjust: holm, draws: 399, null: 300}
  C17: {when: {design: C17}, parameter: variance, ci: true, alternative: greater, no-studentize: true, reference: subsample, subsample-size: 80, y: [y, y2], adjust: holm, draws: 399, null: 0.3}
  C18: {when: {design: C18}, quantile: 0.5, strata: s, strata-weights: precision, x: x, at: 0.05, permute: window, ci: true, two-sided: absolute, y: [y, y2], adjust: max-t}
  C19: {when: {design: C19}, take-up: took, x: x, at: 0.05, weights: w, degree: 1, kernel: epanechnikov, two-sided: equal-tail, reference: subsample, subsample-size: 200}
  C20: {when: {design: C20}, denominator: d, covariates: z, missing-covariates: indicate, strata: s, strata-weights: precision, target: population, two-sided: equal-tail, y: [y, y2], adjust: holm, draws: 399, null: 300}
  C21: {when: {design: C21}, x: x, at: 0.05, cluster: c, degree: 1, kernel: uniform, permute: all, variance: hc1, alternative: greater, y: [y, y2], adjust: min-p}
  C22: {when: {design: C22}, parameter: lift, covariates: [z, level], factors: level, target: population, weights: w, cluster: c, ci: true, reference: normal}
  C23: {when: {design: C23}, quantile: 0.5, x: x, at: 0.5, bandwidth: 0.4, degree: 3, two-sided: equal-tail, no-studentize: true, reference: bootstrap, pilot-bandwidth: 0.8}
  C24: {when: {design: C24}, parameter: intercept, x: x, strata: s, target: population, weights: w, variance: hc2, alternative: greater, y: [y, y2], adjust: max-t, null: 0.3}
  C25: {when: {design: C25}, parameter: intercept, x: x, cluster: c, variance: hc1, ci: true, two-sided: equal-tail, no-studentize: true, reference: subsample, subsample-size: 40}
  C26: {when: {design: C26}, denominator: d, x: x, at: 0.5, bandwidth: 0.4, kernel: epanechnikov, ci: true, alternative: greater, reference: bootstrap, pilot-bandwidth: 0.8}
  C27: {when: {design: C27}, control: 0, quantile: 0.25, strata: s, strata-weights: precision, target: population, weights: w, cluster: c, y: [y, y2], adjust: holm, draws: 799}
  C28: {when: {design: C28}, denominator: d, x: x, at: 0.5, bandwidth: 0.4, cluster: c, variance: hc1, reference: subsample, subsample-size: 25, y: [y, y2], adjust: holm, draws: 399}
  C28b: {when: {design: C28}, denominator: d, x: x, at: 0.5, bandwidth: 0.4, cluster: c, variance: hc1, y: [y, y2], adjust: holm, draws: 399}
  C29: {when: {design: C29}, take-up: took, x: x, at: 0.5, bandwidth: 0.4, degree: 1, permute: window, ci: true, y: [y, y2], adjust: max-t, null: 0.012}
  C30: {when: {design: C30}, denominator: d, strata: s, strata-weights: precision, x: x, at: 0.05, weights: w, degree: 1, permute: all, no-studentize: true, y: [y, y2], adjust: min-p}
  C31: {when: {design: C31}, quantile: 0.25, x: x, at: 0.05, degree: 3, kernel: uniform, alternative: greater, reference: normal, y: [y, y2], adjust: holm, null: 0.3}
  C32: {when: {design: C32}, parameter: variance, strata: s, strata-weights: precision, target: population, cluster: c, two-sided: absolute, y: [y, y2], adjust: min-p}
  C33: {when: {design: C33}, control: 0, parameter: intercept, x: x, strata: s, strata-weights: precision, variance: hc3, reference: normal, y: [y, y2], adjust: holm}
  C34: {when: {design: C34}, covariates: z, missing-covariates: indicate, weights: w, cluster: c, y: [y, y2], adjust: max-t}
  C35: {when: {design: C35}, quantile: 0.75, x: x, at: 0.5, bandwidth: 0.4, y: [y, y2], adjust: min-p}
  C36: {when: {design: C36}, quantile: 0.5, reference: subsample, subsample-size: 120}
  C37: {when: {design: C37}, parameter: intercept, x: x, weights: w, reference: bootstrap}
  C38: {when: {design: C38}, control: 0, denominator: d}
  C39: {when: {design: C39}, control: 0, parameter: variance, reference: normal}
  C40: {when: {design: C40}, parameter: lift, variance: hc0}
  C41: {when: {design: C41}, parameter: intercept, x: x, y: [y, y2], adjust: min-p}
  C42: {when: {design: C42}, x: x, at: 0.05, weights: w, reference: bootstrap, pilot-bandwidth: 0.8}
  C43: {when: {design: C43}, x: x, at: 0.05, permute: window, y: [y, y2], adjust: holm, draws: 399}
  C44: {when: {design: C44}, parameter: variance, y: [y, y2], adjust: max-t}
  C45: {when: {design: C45}, x: x, at: 0.05, kernel: epanechnikov, no-studentize: true}
  C46: {when: {design: C46}, covariates: [z, level], factors: level, alternative: greater}
  C47: {when: {design: C47}, x: x, at: 0.05, kernel: uniform, y: [y, y2], adjust: max-t}
  C48: {when: {design: C48}, parameter: lift, covariates: z, missing-covariates: indicate, ci: true, no-studentize: true, y: [y, y2], adjust: min-p, null: 0.1}
