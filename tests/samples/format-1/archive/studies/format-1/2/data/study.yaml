# Format 1 with every key. Files like this are in archives, so it must open for ever: never edit it.
format: 1
id: format-1
title: Simulated study that uses every key of format 1
revision: 2
changes: Laboratory 04 excluded at the low level.
date: 2026-03-14
organizer: Example organizer
committee: Example committee
analyte: Example organism
scope: Detection in two example matrices.
protocol: |
  Each laboratory received blind samples.
  Both methods were applied to each sample.
source: Simulated data.
remarks: No real laboratory or person took part.
conclusion: None, as the data are simulated.
approvals:
  - {role: Study director, name: Example signatory, date: 2026-03-14}
  - {role: Statistician, name: Second example signatory}
methods:
  pcr: Real-time PCR after enrichment
  culture: Reference culture method
reference: culture
paired: true
laboratories:
  "01": Example laboratory A
  "02": Example laboratory B
  "03": Example laboratory C
  "04": Example laboratory D
  "05":
levels:
  - name: blank
    matrix: chicken
    concentration: 0
    unit: cfu/25 g
    replicates: 6
    results:
      pcr: {"01": "000000", "02": "000000", "03": "000100", "04": "000000"}
      culture: {"01": "000000", "02": "000000", "03": "000000", "04": "000000"}
  - name: low
    matrix: chicken
    concentration: 1.2
    unit: cfu/25 g
    replicates: 6
    known_pod: {culture: 0.6}
    results:
      pcr:
        "01": "+ - + + ? +"
        "02": [1, 1, 0, 0, 1, 1]
        "03": "+-+--+"
        "04": "- - - - + -"
      culture:
        "01": "+ - + + + +"
        "02": [1, 0, 0, 0, 1, 1]
        "03": "+-++-+"
        "04": "- - - - - -"
  - name: high
    matrix: chicken
    concentration: 5
    unit: cfu/25 g
    replicates: 6
    known_pod: 0.95
    results:
      pcr: {"01": "++++++", "02": "+++-++", "03": "++++++", "04": "++++++"}
      culture: {"01": "++++++", "02": "++++++", "03": "++++++", "04": "+++++-"}
  - name: low
    matrix: egg
    concentration: 0.8
    unit: cfu/25 g
    replicates: 6
    results:
      pcr:
        "01": 4/6
        "02": 3
        "03": {positives: 2, replicates: 5, missing: 1}
        "04": "? ? ? ? ? ?"
        "05":
exclusions:
  - {laboratory: "04", matrix: chicken, level: low, reason: Samples arrived thawed.}
  - {laboratory: "03", matrix: egg, method: pcr, reason: A control failed.}
criteria:
  - {measure: pod, at_least: 0.95, method: pcr, matrix: chicken, level: high, source: Protocol 6.2}
  - {measure: pod_difference, at_least: -0.2, at_most: 0.2, judge: interval}
settings:
  alpha: 0.1
  confidence: 0.9
  decimal_sign: point
  paper: letter
  aoac: true
  slope: free
