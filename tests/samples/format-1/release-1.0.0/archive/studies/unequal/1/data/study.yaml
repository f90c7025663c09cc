id: unequal
title: Simulated study with unequal replicates
source: Simulated data. No real laboratory took part.
unit: cfu/g
levels:
  - {concentration: 0.5, results: {A: 3/8, B: 1/7, C: 6/8, D: 0/6}}
  - {concentration: 2, results: {A: 7/8, B: 5/8, C: 8/8, D: 6/6}}
criteria:
  - {measure: repeatability, at_most: 0.24, judge: interval}
  - {measure: lod95, at_most: 10, judge: interval}
settings: {aoac: true}
