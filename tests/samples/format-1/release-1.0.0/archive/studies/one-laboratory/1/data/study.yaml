id: one-laboratory
title: Simulated study in one laboratory
source: Simulated data. No real laboratory took part.
methods: {pcr: PCR, culture: Culture}
reference: culture
unit: cfu/g
levels:
  - {concentration: 0.5, results: {pcr: {A: 8/20}, culture: {A: 12/20}}}
  - {concentration: 2, results: {pcr: {A: 4/5}}}
criteria:
  - {measure: lod50, at_most: 1}
  - {measure: pod_difference, at_least: -0.5, judge: interval}
