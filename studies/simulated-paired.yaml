# Simulated with numpy's default_rng(1). Laboratory i has a_i = exp(Normal(0, 0.3²)). A portion at
# concentration c holds Poisson(c·a_i) cells; the PCR finds each with probability 0.90 and the
# culture, independently, with 0.85. Laboratory 07 has a tenth of the cells, and one PCR result of
# laboratory 04 was then marked inconclusive.
id: simulated-paired
title: Simulated paired study of a PCR method against a culture method
scope: A candidate method is compared with the reference on the same test portions, at three levels.
source: Simulated data. No laboratory produced these results.
methods:
  PCR: Real-time PCR after enrichment (simulated)
  culture: Reference culture method (simulated)
reference: culture
paired: true
levels:
  - name: blank
    concentration: 0
    unit: cfu/25 g
    replicates: 8
    results:
      PCR:
        "01": "- - - - - - - -"
        "02": "- - - - - - - -"
        "03": "- - - - - - - -"
        "04": "- - - - - - - -"
        "05": "- - - - - - - -"
        "06": "- - - - - - - -"
        "07": "- - - - - - - -"
        "08": "- - - - - - - -"
        "09": "- - - - - - - -"
        "10": "- - - - - - - -"
        "11": "- - - - - - - -"
      culture:
        "01": "- - - - - - - -"
        "02": "- - - - - - - -"
        "03": "- - - - - - - -"
        "04": "- - - - - - - -"
        "05": "- - - - - - - -"
        "06": "- - - - - - - -"
        "07": "- - - - - - - -"
        "08": "- - - - - - - -"
        "09": "- - - - - - - -"
        "10": "- - - - - - - -"
        "11": "- - - - - - - -"
  - name: low
    concentration: 0.7
    unit: cfu/25 g
    replicates: 8
    results:
      PCR:
        "01": "+ + - - - - - +"
        "02": "+ + - + + + + -"
        "03": "+ - + + - + - +"
        "04": "- + - - + + - +"
        "05": "+ + + + - + - +"
        "06": "- - + - - - - -"
        "07": "- - - - - - - -"
        "08": "- + + - - - + -"
        "09": "- + + - - - - -"
        "10": "- - - - + + - +"
        "11": "- + - + - + - +"
      culture:
        "01": "+ + - - - - - +"
        "02": "+ + - + + + + -"
        "03": "+ - - + - + - +"
        "04": "- + - - + + - -"
        "05": "+ + + + - + + +"
        "06": "- - + - - - - -"
        "07": "- - - - - - - -"
        "08": "- + - - - - + -"
        "09": "- + + - - - - -"
        "10": "- - - + + + - +"
        "11": "- + - + - + - +"
  - name: high
    concentration: 5
    unit: cfu/25 g
    replicates: 8
    results:
      PCR:
        "01": "+ + + + + + + +"
        "02": "+ + + + + + + +"
        "03": "+ + + + + + + +"
        "04": "+ + + + + ? + +"
        "05": "+ + + + + + + +"
        "06": "+ + + + + + + +"
        "07": "- - - - - - + -"
        "08": "+ + + + + + + +"
        "09": "+ + + + + + + +"
        "10": "+ + + + + + + +"
        "11": "+ + + + + + + +"
      culture:
        "01": "+ + + + + + + +"
        "02": "+ + + + + + + +"
        "03": "+ + + + + + + +"
        "04": "+ + + + + - + +"
        "05": "+ + + + + + + +"
        "06": "+ + + + + + + +"
        "07": "- - - - - - + -"
        "08": "+ + + + + + + +"
        "09": "+ + + + + + + +"
        "10": "+ + + + + + + +"
        "11": "+ + + + + + + +"
exclusions:
  - laboratory: "07"
    reason: The samples arrived thawed (simulated as a loss of nine cells in ten).
criteria:  # made up for this example; take yours from your protocol
  - {measure: laboratories, at_least: 10, method: PCR, level: low, source: Example protocol 4.1}
  - {measure: pod, at_most: 0.05, method: PCR, level: blank, source: Example protocol 6.1}
  - {measure: pod, at_least: 0.95, method: PCR, level: high, source: Example protocol 6.2}
  - {measure: pod_difference, at_least: -0.1, level: low, judge: interval, source: Example protocol 6.3}
  - {measure: deviation_difference, at_most: 3, source: Example protocol 6.4}
  - {measure: lod50, at_most: 1.5, method: PCR, judge: interval, source: Example protocol 6.5}
settings:
  aoac: true
