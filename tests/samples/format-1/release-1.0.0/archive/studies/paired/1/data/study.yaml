id: paired
title: Simulated paired study
source: Simulated data. No real laboratory took part.
methods: {pcr: PCR, culture: Culture}
reference: culture
paired: true
results:
  pcr: {A: "++-+?+", B: "+--+-+", C: "++++++", D: "-+--+-", E: "------"}
  culture: {A: "++-+-+", B: "+-++-+", C: "+++++-", D: "-+--+-", E: "++++++"}
exclusions:
  - {laboratory: E, reason: Simulated failure of a control.}
criteria:
  - {measure: pod_difference, at_least: 0.02}
  - {measure: pod_difference, at_least: -0.3, at_most: 0.3, judge: interval}
  - {measure: deviation_sum, at_most: 3}
