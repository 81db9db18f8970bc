# Designs that pair the options of rd, and a few of density and balance. bench/survey.py runs them beside the standard tools.
# Households of `size` rows share a score, and `schools` span the cutoff. Scores may be `whole`, and `ties` is the side of
# those at the cutoff. `side` is treated, and `spread` times as noisy. `margin` is the true value under the null, and
# `gain` is added to it. For a density, `gain` is the share of those just short of the cutoff who get over it.
title: "A survey of rd, density and balance"
replications: 4000
draws: 199

design:
  rows: n
  columns:
    c: if(schools > 0, floor(schools * uniform(0, 1) ^ 1.3), floor((row - 1) / size))
    drawn: >
      40 * per(floor((row - 1) / size), if(score == 'flat', uniform(-1, 1),
      if(score == 'skewed', gamma(3, 0.3) - 0.9, normal(-0.35, 0.55))))
    moved: if(kind == 'density' and drawn > -6 and drawn < 0 and uniform(0, 1) < effect * gain, -drawn, drawn)
    distance: if(whole, floor(moved), moved)
    own_cutoff: cut + 10 * (row % sites)
    x: own_cutoff + distance
    above: if(ties == 'above', distance >= 0, distance > 0)
    treated: if(side == 'above', above, 1 - above)
    z: gamma(2, 0.7) - 1.4
    level: floor(5 * uniform(0, 1) ^ 2)
    w: lognormal(0, 0.6)
    took: if(kind == 'fuzzy-kink', treated * distance / 40 + normal(0, 0.02), bernoulli(0.1 + 0.7 * treated))
    dose: if(kind == 'kink', treated * distance / 40, if(kind == 'fuzzy' or kind == 'fuzzy-kink', took, treated))
    base: >
      2.5 + 0.8 * sin(distance / 30) + 0.5 * z + 0.3 * (level % 3) + 0.5 * (row % sites) + per(c, uniform(-0.5, 0.5))
    mean: base + dose * (margin + effect * gain)
    noise: >
      (1 + (spread - 1) * treated) * if(shape == 'skewed', gamma(1.5, 0.8) - 1.2, if(shape == 'heavy', 0.7 * t(3), normal(0, 1)))
    y: >
      scale * if(shape == 'binary', uniform(0, 1) < 0.04 * mean, if(shape == 'counts', 4 * poisson(mean / 4),
      if(shape == 'revenue', bernoulli(0.2) * mean * lognormal(1.11, 1),
      if(shape == 'tied', round(mean + noise), mean + noise))))
    # A second outcome, on which the null always holds.
    y2: scale * if(shape == 'binary', 0.04, 1) * (base + dose * margin + lognormal(0, 0.6))

grid:
  "design,kind,shape,score,n,whole,size,schools,cut,sites,ties,side,spread,scale,margin,gain":
    - [R1, jump, binary, flat, 1500, 0, 1, 0, 0, 1, above, above, 1, 1, 0, 5.2]
    - [R2, jump, revenue, off-centre, 1000, 0, 1, 0, 0, 1, above, above, 1, 40, 0, 5.4]
    - [R3, jump, tied, skewed, 600, 1, 1, 0, 0, 1, above, above, 1, 1, 0, 0.96]
    - [R4, jump, heavy, flat, 300, 0, 1, 0, 0, 1, above, above, 2, 1, 0, 2.1]
    - [R5, jump, counts, off-centre, 800, 0, 4, 0, 0, 1, above, above, 1, 1, 0, 2.4]
    - [R6, fuzzy, skewed, skewed, 800, 0, 1, 0, 0, 1, above, above, 1, 1000, 0, 1.2]
    - [R7, kink, tied, flat, 800, 1, 1, 0, 0, 1, below, above, 1, 1000, 0, 6]
    - [R8, jump, normal, off-centre, 800, 0, 3, 0, 60, 1, above, above, 1, 1, 0, 0.8]
    - [R9, jump, skewed, skewed, 800, 0, 1, 0, 0, 1, above, below, 1, 0.001, 0.3, 0.69]
    - [R10, fuzzy, heavy, flat, 800, 0, 1, 0, 0, 1, above, above, 2, 1, 0.3, 3.1]
    - [R11, jump, revenue, off-centre, 800, 0, 1, 0, 60, 3, above, below, 1, 1000, 0, 7.5]
    - [R12, jump, tied, skewed, 800, 0, 1, 0, 60, 1, above, above, 2, 1, 0, 1.9]
    - [R13, jump, counts, flat, 800, 0, 1, 40, 60, 3, above, above, 1, 0.001, 0, 2.2]
    - [R14, kink, heavy, off-centre, 800, 1, 1, 0, 0, 1, below, above, 2, 1, 0, 30]
    - [R15, fuzzy-kink, tied, skewed, 800, 1, 1, 0, 0, 1, below, below, 2, 1000, 0, 18]
    - [R16, kink, normal, flat, 800, 0, 1, 0, 0, 1, above, above, 1, 1, 0.3, 16]
    - [R17, fuzzy, skewed, off-centre, 800, 0, 1, 0, 60, 1, above, above, 2, 0.001, 0, 1.9]
    - [R18, jump, binary, skewed, 800, 0, 3, 0, 60, 3, above, below, 1, 1, 0, 5.3]
    - [R19, jump, skewed, flat, 800, 1, 1, 0, 60, 3, below, above, 1, 1, 0, 1.2]
    - [R20, fuzzy, heavy, off-centre, 800, 1, 1, 0, 60, 1, below, above, 1, 1000, 0.3, 1.2]
    - [R21, fuzzy, revenue, skewed, 900, 0, 3, 0, 60, 3, above, above, 1, 1, 0.3, 6.1]
    - [R22, jump, tied, flat, 800, 0, 1, 0, 0, 1, above, below, 2, 0.001, 0.3, 1.6]
    - [R23, fuzzy, counts, off-centre, 800, 0, 1, 0, 0, 1, above, above, 1, 1, 0.3, 3.3]
    - [R24, kink, heavy, skewed, 800, 1, 3, 0, 60, 3, below, above, 2, 1000, 0, 20]
    - [R25, jump, tied, flat, 800, 0, 1, 0, 60, 1, above, below, 1, 1, 0, 1.6]
    - [R26, jump, normal, off-centre, 800, 0, 1, 0, 0, 1, above, above, 1, 0.001, 0, 0.57]
    - [R27, kink, skewed, skewed, 800, 0, 1, 0, 60, 1, above, above, 2, 1, 0, 18]
    - [R28, jump, skewed, flat, 800, 0, 1, 0, 0, 1, above, above, 1, 1000, 0, 0.71]
    - [R29, fuzzy, binary, off-centre, 800, 0, 1, 0, 0, 1, above, above, 1, 1, 0, 7.5]
    - [R30, density, normal, skewed, 600, 0, 1, 0, 0, 1, above, above, 1, 1, 0, 0.6]
    - [R31, density, normal, off-centre, 2000, 0, 1, 0, 0, 1, above, above, 1, 1, 0, 0.28]
    - [R32, density, normal, flat, 2000, 1, 1, 0, 0, 1, above, above, 1, 1, 0, 0.16]
    - [R33, balance, binary, flat, 1500, 0, 1, 0, 0, 1, above, above, 1, 1, 0, 4.1]
    - [R34, balance, skewed, skewed, 1500, 1, 1, 0, 0, 1, above, above, 1, 1, 0, 0.53]
    - [R35, balance, revenue, off-centre, 1500, 0, 1, 0, 0, 1, above, above, 1, 1, 0, 5.9]
    - [R36, jump, counts, flat, 600, 1, 1, 0, 0, 1, below, above, 1, 1, 0, 2.4]
    - [R37, jump, skewed, off-centre, 600, 0, 1, 0, 0, 1, above, below, 1, 0.001, 0, 1.4]
  effect: [0, 1]

shared:
  - {x: x}
  - {when: {kind: [jump, fuzzy, kink, fuzzy-kink]}, test: rd, y: y}

# A method whose name ends in b takes the advice of its design's notes, or adds --bias-bandwidth, on the same samples.
methods:
  R1: {when: {design: R1}}
  R1b: {when: {design: R1}, bias-bandwidth: auto}
  R2: {when: {design: R2}}
  R2b: {when: {design: R2}, bias-bandwidth: auto}
  R3: {when: {design: R3}}
  R3b: {when: {design: R3}, bias-bandwidth: auto}
  R4: {when: {design: R4}}
  R4b: {when: {design: R4}, bias-bandwidth: auto}
  R5: {when: {design: R5}, cluster: c}
  R5b: {when: {design: R5}, cluster: c, bias-bandwidth: auto}
  R6: {when: {design: R6}, fuzzy: took}
  R6b: {when: {design: R6}, fuzzy: took, bias-bandwidth: auto}
  R7: {when: {design: R7}, at-cutoff: below, kink: true, covariates: [z, level], bandwidth: 24, no-studentize: true, reference: subsample, subsample-size: 266}
  R8: {when: {design: R8}, cutoff: 60, quantile: 0.5, cluster: c, kernel: epanechnikov, ci: true, no-studentize: true, reference: bootstrap, pilot-bandwidth: 36}
  R8b: {when: {design: R8}, cutoff: 60, quantile: 0.5, cluster: c, kernel: epanechnikov, ci: true, bias-bandwidth: auto}
  R9: {when: {design: R9}, treated: below, quantile: 0.5, degree: 1, alternative: greater, reference: subsample, subsample-size: 266, y: [y, y2], adjust: holm, draws: 399, null: 0.0003}
  R9b: {when: {design: R9}, treated: below, quantile: 0.5, degree: 1, alternative: greater, y: [y, y2], adjust: holm, draws: 399, null: 0.0003, bias-bandwidth: auto}
  R10: {when: {design: R10}, fuzzy: took, donut: 1.5, covariates: [z, level], factors: level, permute: all, variance: hc1, y: [y, y2], adjust: max-t, null: 0.3}
  R10b: {when: {design: R10}, fuzzy: took, donut: 1.5, covariates: [z, level], factors: level, permute: all, variance: hc1, y: [y, y2], adjust: max-t, null: 0.3, bias-bandwidth: auto}
  R11: {when: {design: R11}, cutoff-column: own_cutoff, treated: below, covariates: [z, level], weights: w, two-sided: equal-tail, reference: bootstrap, pilot-bandwidth: 36}
  R11b: {when: {design: R11}, cutoff-column: own_cutoff, treated: below, covariates: [z, level], weights: w, two-sided: equal-tail, bias-bandwidth: auto}
  R12: {when: {design: R12}, cutoff: 60, donut: 1.5, weights: w, kernel: uniform, variance: hc2, two-sided: absolute, reference: subsample, subsample-size: 266}
  R12b: {when: {design: R12}, cutoff: 60, donut: 1.5, weights: w, kernel: uniform, variance: hc2, two-sided: absolute, bias-bandwidth: auto}
  R13: {when: {design: R13}, cutoff-column: own_cutoff, bandwidth: 24, weights: w, cluster: c, degree: 1, permute: window, alternative: greater, y: [y, y2], adjust: max-t}
  R13b: {when: {design: R13}, cutoff-column: own_cutoff, bandwidth: 24, weights: w, cluster: c, degree: 1, permute: window, alternative: greater, y: [y, y2], adjust: max-t, bias-bandwidth: 32}
  R14: {when: {design: R14}, at-cutoff: below, kink: true, donut: 1.5, degree: 3, variance: hc3, alternative: greater, reference: bootstrap, pilot-bandwidth: 36}
  R14b: {when: {design: R14}, at-cutoff: below, kink: true, donut: 1.5, degree: 3, variance: hc3, alternative: greater, bias-bandwidth: auto}
  R15: {when: {design: R15}, at-cutoff: below, treated: below, fuzzy: took, kink: true, kernel: epanechnikov, permute: all, ci: true, y: [y, y2], adjust: max-t}
  R15b: {when: {design: R15}, at-cutoff: below, treated: below, fuzzy: took, kink: true, kernel: epanechnikov, permute: all, ci: true, y: [y, y2], adjust: max-t, bias-bandwidth: auto}
  R16: {when: {design: R16}, kink: true, covariates: [z, level], weights: w, ci: true, two-sided: equal-tail, reference: normal, y: [y, y2], adjust: holm, null: 0.0075}
  R16b: {when: {design: R16}, kink: true, covariates: [z, level], weights: w, ci: true, two-sided: equal-tail, reference: normal, y: [y, y2], adjust: holm, null: 0.0075, bias-bandwidth: auto}
  R17: {when: {design: R17}, cutoff: 60, fuzzy: took, covariates: [z, level], factors: level, degree: 3, kernel: uniform, alternative: greater, y: [y, y2], adjust: min-p}
  R17b: {when: {design: R17}, cutoff: 60, fuzzy: took, covariates: [z, level], factors: level, degree: 3, kernel: uniform, alternative: greater, y: [y, y2], adjust: min-p, bias-bandwidth: auto}
  R18: {when: {design: R18}, cutoff-column: own_cutoff, treated: below, donut: 1.5, bandwidth: mserd, cluster: c, variance: hc0, reference: normal, y: [y, y2], adjust: holm}
  R18b: {when: {design: R18}, cutoff-column: own_cutoff, treated: below, donut: 1.5, bandwidth: mserd, cluster: c, variance: hc0, reference: normal, y: [y, y2], adjust: holm, bias-bandwidth: auto}
  R19: {when: {design: R19}, cutoff-column: own_cutoff, at-cutoff: below, quantile: 0.75, degree: 1, permute: window, two-sided: equal-tail, no-studentize: true, y: [y, y2], adjust: min-p}
  R19b: {when: {design: R19}, cutoff-column: own_cutoff, at-cutoff: below, quantile: 0.75, degree: 1, permute: window, two-sided: equal-tail, no-studentize: true, y: [y, y2], adjust: min-p, bias-bandwidth: auto}
  R20: {when: {design: R20}, cutoff: 60, at-cutoff: below, fuzzy: took, bandwidth: ik, kernel: epanechnikov, reference: normal, y: [y, y2], adjust: holm, null: 300}
  R20b: {when: {design: R20}, cutoff: 60, at-cutoff: below, fuzzy: took, bandwidth: ik, kernel: epanechnikov, reference: normal, y: [y, y2], adjust: holm, null: 300, bias-bandwidth: auto}
  R21: {when: {design: R21}, cutoff-column: own_cutoff, fuzzy: took, covariates: [z, level], factors: level, cluster: c, ci: true, reference: subsample, subsample-size: 100, null: 0.3}
  R21b: {when: {design: R21}, cutoff-column: own_cutoff, fuzzy: took, covariates: [z, level], factors: level, cluster: c, ci: true, null: 0.3, bias-bandwidth: auto}
  R22: {when: {design: R22}, treated: below, donut: 1.5, bandwidth: 24, variance: hc0, ci: true, no-studentize: true, y: [y, y2], adjust: min-p, null: 0.0003}
  R23: {when: {design: R23}, fuzzy: took, bandwidth: cerrd, weights: w, no-studentize: true, reference: bootstrap, pilot-bandwidth: 36, y: [y, y2], adjust: holm, draws: 399, null: 0.3}
  R23b: {when: {design: R23}, fuzzy: took, bandwidth: cerrd, weights: w, y: [y, y2], adjust: holm, draws: 399, null: 0.3, bias-bandwidth: auto}
  R24: {when: {design: R24}, cutoff-column: own_cutoff, at-cutoff: below, kink: true, weights: w, cluster: c, kernel: uniform, two-sided: absolute, y: [y, y2], adjust: min-p}
  R24b: {when: {design: R24}, cutoff-column: own_cutoff, at-cutoff: below, kink: true, weights: w, cluster: c, kernel: uniform, two-sided: absolute, y: [y, y2], adjust: min-p, bias-bandwidth: auto}
  R25: {when: {design: R25}, cutoff: 60, treated: below, donut: 1.5, quantile: 0.5, bandwidth: 24, weights: w, two-sided: absolute, y: [y, y2], adjust: max-t}
  R25b: {when: {design: R25}, cutoff: 60, treated: below, donut: 1.5, bandwidth: 24, weights: w, two-sided: absolute, y: [y, y2], adjust: max-t}
  R26: {when: {design: R26}, quantile: 0.75, degree: 1, ci: true, alternative: greater, reference: normal}
  R26b: {when: {design: R26}, quantile: 0.75, degree: 1, ci: true, alternative: greater, reference: normal, bias-bandwidth: auto}
  R27: {when: {design: R27}, cutoff: 60, kink: true, permute: all, y: [y, y2], adjust: holm, draws: 399}
  R27b: {when: {design: R27}, cutoff: 60, kink: true, permute: all, y: [y, y2], adjust: holm, draws: 399, bias-bandwidth: auto}
  R28: {when: {design: R28}, alternative: greater, no-studentize: true}
  R28b: {when: {design: R28}, alternative: greater, no-studentize: true, bias-bandwidth: auto}
  R29: {when: {design: R29}, fuzzy: took, two-sided: equal-tail}
  R29b: {when: {design: R29}, fuzzy: took, two-sided: equal-tail, bias-bandwidth: auto}
  R30: {when: {design: R30}, test: density}
  R31: {when: {design: R31}, test: density}
  R32: {when: {design: R32}, test: density}
  R32b: {when: {design: R32}, test: density, method: mccrary}
  R33: {when: {design: R33}, test: balance, covariates: y}
  R33b: {when: {design: R33}, test: rd, y: y, bias-bandwidth: auto}
  R34: {when: {design: R34}, test: balance, covariates: y}
  R35: {when: {design: R35}, test: balance, covariates: y}
  R36: {when: {design: R36}, at-cutoff: below, covariates: [z, level], factors: level, bandwidth: 24, no-studentize: true}
  R37: {when: {design: R37}, treated: below, covariates: [z, level], factors: level, weights: w, two-sided: equal-tail, reference: normal, y: [y, y2], adjust: holm}
  R37b: {when: {design: R37}, treated: below, covariates: [z, level], factors: level, weights: w, two-sided: equal-tail, reference: normal, y: [y, y2], adjust: holm, bias-bandwidth: auto}
