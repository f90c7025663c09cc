id: format-1
title: Simulated study, first revision
results: [5/6, 4/6, 6/6]
