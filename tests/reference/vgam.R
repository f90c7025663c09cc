# Beta-binomial fits by VGAM, for tests/stats/test_likelihood.py. Its rho is the overdispersion.
#   Rscript tests/reference/vgam.R > tests/reference/vgam.csv
suppressPackageStartupMessages(library(VGAM))

studies <- list(
  listeria = list(c(5, 5, 5, 5, 3, 5, 3, 5, 5, 5), 5),
  aoac_annex_f = list(c(7, 9, 6, 10, 5, 7, 5, 7, 11, 9), 12),
  # The rest are made up.
  unequal = list(c(7, 8, 5, 3, 6, 2, 8), c(8, 8, 7, 6, 8, 5, 8)),
  rare = list(c(0, 0, 1, 0, 4, 0, 0, 2, 0, 0, 0, 1), 12),
  polarized = list(c(0, 8, 8, 1, 8, 0, 7, 8), 8),
  long = list(c(62, 71, 55, 80, 68, 91), 100),
  very_long = list(c(610, 2890, 45, 1710, 3305), c(1000, 4000, 90, 2500, 5000))
)

cat("study,positives,replicates,pod,overdispersion,vgam\n")
for (name in names(studies)) {
  x <- studies[[name]][[1]]
  n <- rep_len(studies[[name]][[2]], length(x))
  fit <- suppressWarnings(vglm(cbind(x, n - x) ~ 1, betabinomial, epsilon = 1e-13, maxit = 500))
  cat(name, paste(x, collapse = " "), paste(n, collapse = " "), sprintf("%.8f", Coef(fit)),
      paste0(packageVersion("VGAM"), "\n"), sep = ",")
}
