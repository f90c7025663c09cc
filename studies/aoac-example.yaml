id: aoac-example
title: AOAC worked example of a collaborative study
source: Official Methods of Analysis (2012), Appendix J, Annex F.
remarks: >-
  The source gives a p-value of 0.1703 for the homogeneity test. That value does not follow from
  its data, which give 0.1304.
replicates: 12
results:  # laboratory: positives/replicates
  1: 7/12
  2: 9/12
  3: 6/12
  4: 10/12
  5: 5/12
  6: 7/12
  7: 5/12
  8: 7/12
  9: 11/12
  10: 9/12
settings:
  aoac: true
