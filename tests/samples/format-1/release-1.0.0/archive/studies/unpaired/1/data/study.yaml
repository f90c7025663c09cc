id: unpaired
title: Simulated unpaired study
source: Simulated data. No real laboratory took part.
methods: {pcr: PCR, culture: Culture}
reference: culture
replicates: 8
results:
  pcr: {A: 8, B: 8, C: 7, D: 8, E: 8, F: 8}
  culture: {A: 6, B: 7, C: 8, D: 5, E: 7}
criteria:
  - {measure: pod_difference, at_least: -0.1, judge: interval}
  - {measure: repeatability, at_most: 0.1, method: pcr, judge: interval}
settings: {aoac: true, confidence: 0.9}
