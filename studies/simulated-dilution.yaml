# Simulated with numpy's default_rng(2). Laboratory i detects concentration c with probability
# 1 − exp(−a_i·c), where ln a_i ~ Normal(ln 0.7, 0.4²). The true LOD50 is 0.99 and LOD95 4.28.
id: simulated-dilution
title: Simulated dilution series for a PCR method
scope: The limit of detection is estimated from a blank and six dilutions.
source: Simulated data. No laboratory produced these results.
method: Real-time PCR (simulated)
replicates: 6
unit: copies/reaction
levels:
  - name: blank
    concentration: 0
    results: {A: 0, B: 0, C: 0, D: 0, E: 0, F: 0, G: 0, H: 0, I: 0, J: 0, K: 0, L: 0}
  - name: D1
    concentration: 0.25
    results: {A: 1, B: 1, C: 1, D: 0, E: 4, F: 2, G: 0, H: 0, I: 1, J: 1, K: 3, L: 1}
  - name: D2
    concentration: 0.5
    results: {A: 1, B: 3, C: 1, D: 1, E: 5, F: 1, G: 1, H: 4, I: 2, J: 3, K: 3, L: 1}
  - name: D3
    concentration: 1
    results: {A: 3, B: 3, C: 4, D: 1, E: 3, F: 4, G: 4, H: 4, I: 3, J: 2, K: 4, L: 2}
  - name: D4
    concentration: 2
    results: {A: 6, B: 6, C: 4, D: 2, E: 5, F: 5, G: 5, H: 3, I: 5, J: 3, K: 6, L: 5}
  - name: D5
    concentration: 5
    results: {A: 6, B: 6, C: 6, D: 6, E: 6, F: 6, G: 6, H: 6, I: 6, J: 6, K: 6, L: 5}
  - name: D6
    concentration: 10
    results: {A: 6, B: 6, C: 6, D: 6, E: 6, F: 6, G: 6, H: 6, I: 6, J: 6, K: 6, L: 6}
criteria:  # made up for this example; take yours from your protocol
  - {measure: lod95, at_most: 10, judge: interval, source: Example protocol 5.1}
