id: simulated-sheet
title: simulated-sheet
methods:
  PCR:
  ISO reference:
levels:
  - name: L0
    results:
      PCR:
        A: 0/4
        B: 0/4
      ISO reference:
        A: 0/4
        B: 0/4
  - name: Low
    results:
      PCR:
        A: 2/4
        B: 3/4
      ISO reference:
        A: 1/4
        B: 3/4
  - name: "10^2 cfu/g"
    results:
      PCR:
        A: 4/4
        B: 4/4
      ISO reference:
        A: 4/4
        B: 3/4
