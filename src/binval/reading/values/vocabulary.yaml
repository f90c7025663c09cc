# The words that the proposal of a mapping knows, in a part for each language. The parts other than
# English were written by a model. Case, accents and punctuation do not matter. A word that is
# missing here costs the user a question; a wrong one can cost a result, so add only safe ones.
#
# headings  what a column holds; `target` may be a matrix or a method, and is asked about
# labels    what a heading over results, a caption, or a sheet's name may say
# results   one result, beyond the symbols of the study file
# other     `filler` and `counting` are dropped from a heading before it is looked up; `earlier`,
#           `later` and `version` mark a version in the name of a file or sheet

English:
  headings:
    laboratory: >-
      lab, labs, laboratory, laboratories, collaborator, collaborators, participant, participants,
      site, sites, centre, center, institute, institution, facility, partner, organisation,
      organization, collab, participating laboratory, labid, labno, labcode, clinic, hospital,
      reporting laboratory, reporting facility, reporting site, testing location, performing lab,
      performing laboratory, reporting lab, participating lab, clinical site, hospital lab,
      where tested, hosp, respondent
    level: >-
      level, levels, contamination, inoculation, spike, spiking, dilution, dilution factor,
      panel member, contamination level, inoculation level, inoculum level, spike level,
      spiking level, spiked level, concentration level, dose level, target level, analyte level,
      dilution level, level of contamination, fortification level, panel level, load, viral load,
      infection level, infestation level
    matrix: >-
      matrix, matrices, food, foods, food matrix, food item, foodstuff, product, commodity,
      food category, tissue, sample matrix, host, water type
    material: material, materials, substance, chemical, compound
    sample: >-
      sample, specimen, item, vial, blind, blind code, blinded, blind sample, coded sample,
      panel sample, serum, sample description, extract, sampleid, spl, smp, subsample, sub sample
    method: method, methods, assay, kit, protocol, technique, procedure, platform, detection method
    target: >-
      target, targets, analyte, organism, pathogen, strain, gene, virus, species, serovar, event,
      isolate, serotype, target organism, target microorganism, target pathogen, element,
      challenge organism, test organism
    concentration: >-
      conc, concentration, concentrations, dose, inoculum, sq, starting quantity, quantity, copies,
      copy, amount, titre, titer, nominal, nominal concentration, target concentration, input, mpn,
      cfu, spiked concentration, expected concentration, theoretical concentration, gm content,
      gmo content
    unit: unit, units, concentration unit, concentration units
    replicate: >-
      rep, repl, replicate, replication, repeat, repetition, portion, aliquot, tube, duplicate, rpt,
      parallel, aliq, blind duplicate, replicate index
    pool: >-
      day, run, operator, analyst, technician, plate, lot, batch, session, well, well position,
      position, instrument, round, series, experiment, week, tech, user, reader, extraction,
      reagent lot, kit lot, machine, shift, am pm, time of day, testday, run day, analysis day
    expected: >-
      expected, expected result, expected results, expected outcome, expected status, truth,
      true status, true result, true value, assigned value, assigned result, assigned,
      correct answer, correct answers, answer, answer key, intended result, intended, target result,
      target value, reference value, reference status, known status, sample status, health status,
      gold standard, infection status, consensus, consensus result, expected value, expected answer,
      key, scoring key, ground truth, intended results, intended response, known result,
      actual status, should be, ref value, reference classification, reference class,
      in vivo classification, in vivo class, true class, intended answer, target response
    excluded: excluded, exclude, exclusion, omit, omitted, outlier, rejected, discarded, disqualified
    included: included, include, use, used, retained, accepted, keep, valid data
    reason: reason, reason for exclusion, exclusion reason
    result: >-
      result, results, outcome, response, detection, call, interpretation, final result, final,
      reported, reported result, observed, observed result, qualitative result, finding, conclusion,
      prediction, predicted class
    ct: ct, cq, cp, crt, c t, cт, ct value, cq value, cp value, ct values, cq values, threshold cycle
    positives: >-
      pos, positive, positives, detected, detections, present, +, + ve, x, x n, y, yes, p, hits,
      hit, reactive, amplified, successes, k, npos, positive samples, positive results,
      positive replicates, positive portions, positive tests, positive wells, positive reactions,
      positive tubes, samples positive, portions positive, replicates positive, tests positive,
      wells positive, positives replicates, positive tested, positives tested, pos tested,
      detected tested, false positives, false positive, fp, true positives, true positive, tp
    negatives: >-
      neg, negative, negatives, not detected, undetected, non detects, absent, -, non reactive,
      nonreactive, misses, missed, nneg, negative samples, negative results, negative replicates,
      negative portions, negative tests, false negatives, false negative, fn, true negatives,
      true negative, tn, non detected, nondetects
    missing: missing, inconclusive, invalid, invalids, equivocal, indeterminate, undetermined, lost
    replicates: >-
      n, reps, replicates, tests, trials, valid, tested, samples, portions, analysed, analyzed,
      examined, wells, reactions, tubes, repeats, aliquots, specimens, n rep, nrep, out of,
      samples tested, portions tested, replicates tested, samples analysed, samples analyzed,
      portions analysed, portions analyzed, valid results, valid replicates, valid tests,
      sample size, tests performed, denominator, wells tested, determinations, ntot, pcrs run,
      reactions run, tests run, replicates run, samples sent, samples supplied, samples distributed,
      no run, nr run, number run, n run
    rate: >-
      pod, lpod, rate, hit rate, detection rate, positivity, positivity rate, positive rate,
      percent, percentage, proportion, fraction, percent positive, fraction positive,
      proportion positive, percent detected, probability of detection, detection frequency
    positive agreement: pa, positive agreement, positive agreements, both positive
    negative agreement: na, negative agreement, negative agreements, both negative
    positive deviation: >-
      pd, positive deviation, positive deviations, alternative only, alternative only positive,
      alt only, only alternative positive, candidate only, candidate only positive
    negative deviation: >-
      nd, negative deviation, negative deviations, reference only, reference only positive,
      ref only, only reference positive
    frequency: count, counts, freq, frequency, size
    agreement: >-
      agreement, agree, agreed, correct, concordant, concordance, correctly identified,
      correct results, concordant results, as expected, matching, agreement with expected,
      agreement with expected result, agreement with expected results,
      agreement with the expected result, match, matches, with the intended result,
      with the expected result
    errors: incorrect, wrong, errors, error, discordant, discrepant, false results, incorrect results
    remark: >-
      comment, comments, note, notes, remark, remarks, observation, observations, date, time,
      country, city, address, email, phone, contact, temperature, temp, transit, shipping, shipment,
      delay, received, receipt, arrival, dispatch, weight, mass, volume, ph, age, ci, lcl, ucl,
      confidence, interval, sd, cv, rsd, std dev, mean, average, median, fluor, dye, reporter,
      quencher, task, tm, threshold, baseline, efficiency, signature, approved, checked, od,
      absorbance, iac, internal control, ipc, aerobic, apc, tvc, flora, incubation, storage,
      duration, hours, expiry, version, page, chi, p value, lower, upper, dpod, dlpod, s co,
      mean ct, mean cq, ct mean, cq mean, ct sd, score, conformity, evaluation, assessment, qc,
      year, month, iso 17025, iso iec 17025, iso 15189, iso 9001, microbiota, microflora, arrived,
      slope, chlorine, timestamp, passage, distribution, yield, authorised, authorized, signed,
      reviewed, days in, days to, conductivity, released by, entered by
  labels:
    blank: >-
      blank, blanks, uninoculated, unspiked, uncontaminated, non inoculated, not inoculated,
      non spiked, not spiked, non contaminated, not contaminated, un inoculated, ntc, no template,
      l 0, level 0, negative control, negative controls, neg control, neg ctrl, unfortified,
      no target, mock inoculated, mock infected, zero dose, uninoc, undosed, unadulterated, neg con,
      nothing added, uninfested, non infested
    blank_alone: >-
      negative, neg, true negative, healthy, zero, none, nc, water, uninfected, non infected,
      not infected, sterile, nil, blk, unseeded, known negative, h2o, dh2o, ddh2o, nfw,
      nuclease free water, sterile water, distilled water, pcr water, pcr grade water, buffer only,
      no dna, dd h2o, negatives
    control: control, controls, ctrl
    negative: negative, neg, negatives, healthy, uninfected, non target, free
    level: >-
      low, high, medium, mid, middle, moderate, intermediate, weak, strong, fractional, level,
      positive, pos, lod, cut off, cutoff, inoculated, spiked, contaminated, infected, dilution,
      undiluted, neat, dose, conc, concentration, std, standard, trace, borderline, hi, lo, med,
      heavy, light, infection, lower, upper
    method: >-
      method, reference, ref, alternative, alt, candidate, cand, pcr, qpcr, ddpcr, dpcr, lamp,
      culture, cultural, elisa, kit, assay, iso, bam, mlg, usda, fda, presumptive, confirmed,
      confirmation, confirmatory, screening, lateral flow, lfd, lfa, rapid, agar, plating,
      immunoassay, vidas, bax, microscopy, comparator, predicate, new test, index test, in house,
      rt pcr, serology, ifat, chromogenic, molecular, conventional, maldi, protocol, isolation
    reference: reference, ref
    matrix: >-
      milk, cheese, egg, eggs, chicken, poultry, turkey, beef, pork, ham, meat, sausage, fish,
      salmon, shrimp, oyster, oysters, mussels, lettuce, spinach, salad, sprouts, flour, cereal,
      chocolate, cream, yoghurt, yogurt, butter, juice, rice, spice, pepper, feed, formula, powder,
      swab, swabs, sponge, steel, faeces, feces, stool, blood, plasma, urine, saliva, soil, seed,
      seeds, berries, tomato, peanut, cocoa, dairy, seafood, vegetables, matrix, carcass, wine,
      beer, honey, raspberries, strawberries
  results:
    positive: >-
      reactive, growth, presence, amplified, amplification, found, weak positive, weakly positive,
      strong positive, confirmed positive, det, isolated, seropositive, target detected, t,
      true positive, false positive, tp, fp, repeatedly reactive, initially reactive, agglutination,
      active
    negative: >-
      non reactive, nonreactive, not reactive, unreactive, no growth, absence, not amplified,
      no amplification, no amp, not found, not present, not isolated, seronegative, none detected,
      target not detected, nil, none, f, true negative, false negative, tn, fn, no agglutination,
      inactive
    missing: >-
      doubtful, no result, no data, not analysed, not analyzed, not run, lost, void, inhibited,
      inhibition, unresolved, suspect, uncertain, unclear, ambiguous, error, not available,
      not received, broken, leaked, no sample, not performed, not determined, dubious, withdrawn,
      did not participate, inc, inv, equiv, not valid, no results, pending, not examined,
      not assessed
    no_ct: undetermined, undet, und, nan, no ct, no cq, no cp, noct, no signal, inf
    agreement: >-
      correct, agree, concordant, pass, satisfactory, conform, ok, match, agrees, correctly, passed,
      matches, as expected, right
    errors: incorrect, wrong, disagree, discordant, fail, unsatisfactory, mismatch
  other:
    filler: >-
      code, id, identifier, name, type, test, testing, the, of, study, coded, per, in, for, ident,
      your
    name: name, names
    counting: no, nr, n, num, number, count, sum, total
    total: >-
      total, totals, tot, sum, all, overall, pooled, combined, grand total, subtotal, sub total, σ,
      row total, totale, totaal, totalt, итого, всего, 合计, altogether, column total, all centres,
      all centers
    statistic: >-
      mean, average, median, pod, lpod, percent, percentage, standard deviation, sd, cv, min,
      minimum, max, maximum, ci, rate, accordance, concordance, sensitivity, specificity, agreement,
      proportion, dlpod, lcl, ucl, mode, majority, acceptance criterion, acceptance criteria,
      example, e g, avg, grand mean, weighted mean, st dev, std dev, variance, accuracy, rsd,
      coefficient of variation, stdev, s d, sem, iqr, lower limit, upper limit, lower 95, upper 95,
      lower 95 % cl, upper 95 % cl
    measured: measured, actual, estimated
    validity: valid
    laboratories: labs, laboratories, collaborators, participants, sites
    spiking: spiked, inoculated, contaminated, infected, fortified, seeded
    dilution: dilution, dilutions, diluted
    except: without, excluding, excl, except, but, minus
    control: pc, nc, ic, iac, ipc, internal control, pos ctrl, neg ctrl, ntc, pec, nec, nac, pac
    failure: failure, failures, failed
    sensitivity: sensitivity, sens, se, dse, ppa, diagnostic sensitivity
    of_positive_samples: >-
      tp, true positive, true positives, fn, false negative, false negatives
    of_negative_samples: >-
      tn, true negative, true negatives, fp, false positive, false positives
    specificity: specificity, spec, sp, dsp, npa, diagnostic specificity
    exclusion: >-
      excluded, exclude, omitted, removed, discarded, rejected, disqualified, outlier, not included,
      not used, left out, not retained, do not use, eliminated, withdrawn, disregard, disregarded,
      ignore, ignored, not counted, not to be counted, do not count, not to be used,
      not taken into account, not considered, not evaluated, for information only, excl, omit,
      leave out, discard, retracted, unusable, results void, exclusion, drop this, dropped from,
      controls failed, control failed, results invalid, data not valid, set not valid, withheld,
      take out, taken out, not accepted, not eligible, not scored, struck out, delete, thrown out,
      scrapped, dropped out, leave aside, results invalidated, results cancelled, skip this
    negation: not, no, none, never, nothing, without, non
    spare_sheet: >-
      example, examples, template, instructions, instruction, read me, readme, help, old, draft,
      backup, demo, summary, overview, copy of, obsolete, superseded, how to, guide, guidance
    example: example, examples, dummy, fictitious, fictional, for illustration, illustrative, demo
    for_instance: for example, see example, see the example, as in the example
    healthy: healthy, uninfected, non infected
    carrier: carrier, carriers
    pools: days, runs, operators, analysts, lots, batches, plates, instruments
    earlier: >-
      old, older, draft, backup, bak, obsolete, superseded, original, orig, previous, initial,
      preliminary, prelim, provisional, first, wrong
    later: >-
      new, newer, final, corrected, correction, corrections, corr, revised, updated, update, amended,
      fixed, edited, edit, modified, latest, resent, resubmitted, resubmission, retest, rerun, redo,
      checked, signed, second
    version: copy, copy of, version, ver, vers, rev, revision, autosaved, recovered, conflicted copy
    key_sheet: key, codes, coding, decoding, design, answers
    cutoff: cut off, cutoff
    percent: percent, percentage, per cent, pct, percentages, perc, pcnt
    proportion: proportion, fraction, pod, lpod, probability, proportions, prop, share
    out_of: out of, of
    means: means, mean, indicates, denotes, stands for, represents, for, if, when, is
    absence: sterile, no growth, free from, free of
    presence: confirmed, turbid, recovered, typical colonies
    retest: >-
      repeat, repeated, retest, re test, retested, rerun, re run, redo, second attempt, corrected
    cumulative: cumulative, cumulated, running total
    formatting: >-
      red, yellow, grey, gray, orange, shaded, highlighted, coloured, colored, italic, italics, bold
    brackets: brackets, parentheses, bracketed
    failed_test: >-
      invalid, inhibited, inhibition, broken, leaked, lost, not tested, not analysed, not analyzed,
      not run, not done, not received, not performed, no sample, did not participate, not valid,
      void
    tested: tested, analysed, analyzed, examined, only, valid, out of, incubated
    weak: weak, weakly, faint, faintly, slightly, borderline, trace
    strong: strong, strongly, clear, clearly
    of_which: of which, thereof, of these, including
    by: by, and, each
    through: to, through, thru
    and: and
    from: from, or more, or higher, or above, at least
    after_numbers: inclusive
    composite: pool, pools, pooled, composite, composites
    being: are, was, were, a, an
    table: table, annex
    blank_code: b, bl, bk, blk, n, nc, neg
    doubtful: >-
      doubtful, equivocal, inconclusive, indeterminate, suspect, suspicious, uncertain, ambiguous,
      borderline, questionable, grey zone, gray zone, grey area, gray area
    above: above, over, greater than, higher than, more than, beyond
    up_to: up to, below, under
    answer: yes, no, y, n, true, false
    describing: origin, source, isolated from, contents, content, description, composition
    unknown_well: unkn, unknown, unk, std, standard
    share_added: gmo, gm, adulteration, adulterant, admixture, w w, content, m m, v v, w v
    internal_control: >-
      ic, iac, ipc, internal control, internal amplification control, internal positive control,
      amplification control, inhibition control, extraction control, process control, int ctrl
    control_target: >-
      ec, eic, iec, eac, spc, pc, ci, ik, rnase p, rnasep, rp, ms2, phhv, xeno, 18s, actb, gapdh
    dye: fam, vic, hex, joe, rox, cy5, cy3, tamra
    time_of_day: am, pm, a m, p m, morning, afternoon, evening, night
    organism: >-
      target organism, target microorganism, target pathogen, challenge organism, test organism
    outcome: >-
      growth, amplified, amplification, reactive, detected, detections, recovered, found, amplify,
      seropositive, turbid
    portion: >-
      bottle, flask, jar, bag, slide, filter, swab, sponge, strip, cassette, coupon, subsample, sub,
      test, reaction, rxn, pcr, determination, measurement, sachet, pouch, ampoule, disc, pellet,
      leaf, carcass, sub sample, pot, membrane, dipstick, cartridge, well, plate, extraction,
      carton, fillet, notch, meatball, wipe, flush, piece
    analyte: allergen, gluten, gm, gmo, spike, toxin, inoculum
    lacking: free, absent
    not: not, cannot
    counted: >-
      use, used, include, included, count, counted, consider, considered, usable, evaluate,
      evaluated, retain, scored
    bare: only, alone, zero, clean, placebo, naive, diluent, vehicle, solvent
    no_outcome: seronegative, failing, no ct, no cq
    auxiliary: to, be, been
    adding: addition, spike, dosed, adulterated
    known: known
    ingredient: fat, sugar, lactose, alcohol, salt, cell
    summary: summary, overview
    extreme: highest, maximum, max, top, mrl, limit
    preparation: >-
      homogeneity, stability, shipping, shipment, shipments, dispatch, receipt, logistics, transport
    anticipated: expected, intended, true, assigned, theoretical
    lot: lot, batch
    occasion: run, operator, analyst, technician
    remark: points
    person: tester, nurse, initials
    examined: set up, read, filtered, plated, cultured, run, used, digested, screened
    works: factory, creamery, brewery, abattoir, mill
    body: plant, team, group, station, company, member, country, region, bench, dairy
    with: with
    own_code: our code, your code
    panel_member: panel member

French:
  headings:
    laboratory: >-
      laboratoire, laboratoires, labo, labos, collaborateur, collaborateurs, etablissement,
      laboratoire participant, laboratoire collaborateur, hopital, plateau technique
    level: >-
      niveau, niveaux, niveau contamination, taux contamination, niveau inoculation, charge,
      niveau dopage, dopage
    matrix: matrice, aliment, produit, denree, categorie
    material: materiau, materiel
    sample: echantillon, ech, flacon, prelevement, aveugle
    method: methode, methodes, protocole, trousse
    target: >-
      cible, souche, germe, pathogene, micro organisme, espece, isolat, germe cible,
      organisme cible, germe recherche
    concentration: teneur, quantite, titre, taux inoculation, teneur en ogm
    unit: unite
    replicate: replicat, replique, prise essai, essai, prise, aliquote, repet
    pool: jour, serie, operateur, technicien, manipulateur, plaque, puits, journee, seance
    expected: >-
      attendu, attendue, resultat attendu, resultats attendus, statut attendu, valeur assignee,
      reponse attendue, bonne reponse, valeur attendue, statut reel, statut vrai, valeur reference,
      resultat theorique, classification reference
    excluded: exclu, exclus, exclue, ecarte
    included: retenu, inclus, conserve
    reason: motif, raison, motif exclusion
    result: resultat, resultats, reponse, resultat final, resultat obtenu, obtenu, resultat rendu
    positives: >-
      positif, positifs, positives, detectes, detecte, resultats positifs, echantillons positifs,
      essais positifs, faux positifs, vrais positifs, vp, presence, presences
    negatives: >-
      negatif, negatifs, non detectes, non detecte, resultats negatifs, echantillons negatifs,
      faux negatifs, vrais negatifs, vn, absence, absences, non detections
    missing: manquants, manquant, invalides, douteux, ininterpretables
    replicates: >-
      repetitions, replicats, repliques, essais, echantillons, testes, analyses, prises essai,
      effectif, echantillons testes, echantillons analyses, essais realises, realises, valides,
      prises, nb puits, nombre puits
    rate: taux, taux detection, taux positifs, pourcentage, taux positivite, pourcent
    agreement: conformes, conforme, concordants, accord, corrects, resultats conformes
    positive agreement: accord positif, accords positifs, ap
    negative agreement: accord negatif, accords negatifs, an
    positive deviation: deviation positive, deviations positives, dp
    negative deviation: deviation negative, deviations negatives, dn
    errors: non conformes, discordants, erreurs
    remark: >-
      commentaire, commentaires, remarque, remarques, pays, ville, heure, reception, delai, poids,
      masse, moyenne, conformite, ecart type, flore, transport, microbiote, acheminement,
      efficacite, horodateur, rendement, chlore, conductivite, valide par
  labels:
    blank: >-
      blanc, blancs, temoin negatif, controle negatif, non contamine, non contamines,
      non contaminee, non inocule, non inocules, non dope, niveau 0, non ensemence, matrice vierge,
      non supplemente, tem neg
    blank_alone: n 0, niv 0, negatif, negatifs, sain, saine, eau, nul, eau sterile, eau distillee
    control: temoin, controle, temoins
    negative: negatif, negatifs, sain, saine, indemne
    level: >-
      faible, fort, forte, moyen, moyenne, eleve, elevee, bas, basse, haut, haute, niveau,
      intermediaire, positif, contamine, inocule, modere, infecte, infectee
    method: >-
      methode, presomptif, presomption, confirme, gelose, depistage, trousse, presomptifs, confirmes
    matrix: >-
      lait, fromage, oeuf, oeufs, poulet, volaille, boeuf, porc, jambon, viande, poisson, saumon,
      farine, salade, rillettes, creme, matrice
  results:
    positive: >-
      positif, positifs, detecte, detectee, oui, vrai, reactif, croissance, posit,
      presence de croissance, positive
    negative: >-
      negatif, negatifs, non detecte, non detectee, non, faux, non reactif, abs, absente, neg,
      negat, absence de croissance, pas de croissance, negative
    missing: >-
      douteux, non teste, non realise, non analyse, non fait, invalide, manquant, ininterpretable,
      non concluant, perdu, inhibe, non recu, en attente, non analysee, non testee, non examine,
      non realisee
    no_ct: indetermine, pas de ct, pas de cq
    agreement: conforme, satisfaisant, concordant, juste
    errors: non conforme, non satisfaisant
  other:
    filler: de, du, des, d, la, le, les, l, nom, identifiant, par, votre
    name: nom
    counting: nombre, nb, nbre, numero, nº, nbr
    total: >-
      totaux, somme, tous, toutes, ensemble, global, cumul, sous total, total general, confondus,
      bilan
    statistic: >-
      moyenne, ecart type, pourcentage, taux, exemple, mediane, sensibilite, specificite,
      exactitude, coefficient de variation, etendue, ic 95
    validity: valide
    laboratories: laboratoires, labos, collaborateurs
    spiking: contamine, inocule, dope, ensemence
    except: sans, hors, sauf
    numbered_level: taux      # `Taux 1`; alone it is a rate
    sensitivity: sensibilite
    specificity: specificite
    of_positive_samples: vp, vrais positifs, faux negatifs
    of_negative_samples: vn, vrais negatifs, faux positifs
    exclusion: >-
      exclu, exclus, exclue, exclues, ecarte, ecartes, non retenu, non retenus, rejete, elimine,
      ignorer, ne pas compter, non pris en compte, pas retenu, pas ete retenu, pas ete retenus,
      pas pris en compte, exclure, exclusion, retire, retires, rejetees, rejetes, invalides,
      ecarter, ecartees, retirer, supprimer, supprime, irrecevables, annule, annules,
      hors statistiques, pas prendre en compte
    negation: pas, aucun, aucune, non, sans
    spare_sheet: exemple, modele, consignes, notice, ancien, ancienne, brouillon, synthese, mode emploi
    example: exemple, exemples, fictif, fictifs, fictives
    for_instance: par exemple, voir exemple, voir l exemple
    healthy: sain, saine, sains, saines
    carrier: porteur, porteurs
    pools: jours, operateurs
    earlier: ancien, ancienne, brouillon, sauvegarde, provisoire, initiale, originale
    later: >-
      nouveau, nouvelle, finale, definitif, definitive, corrige, corrigee, corriges, revise, revisee,
      modifie, modifiee, modif, mise a jour, maj, rectifie, rectificatif, bis, vf
    version: copie, copie de
    key_sheet: cle, codage, decodage
    cutoff: seuil
    percent: pourcentage, pour cent, pourcentages
    proportion: probabilite
    out_of: sur
    means: signifie, indique, pour, si
    absence: sterile, pas de croissance, exempt
    presence: confirme, trouble
    retest: repete, refait, reprise, bis, corrige
    cumulative: cumule, cumules, cumulatif
    formatting: rouge, jaune, gris, grise, surligne, surlignes, italique, gras
    brackets: parentheses, crochets
    failed_test: >-
      invalide, inhibe, casse, perdu, non teste, non testes, non analyse, non analyses, non recu,
      non recus, non realise
    tested: testes, analyses, seulement
    weak: faible, faibles, faiblement
    strong: fort, forts, fortement, franc, francs
    of_which: dont
    by: et
    spiked_samples: contamines, contaminees, inocules, inoculees, dopes, ensemences
    through: a, au
    and: et
    from: a partir de, ou plus
    composite: melange, melanges, poole, pooles
    being: est, sont, etait, etaient, un, une
    table: tableau, annexe
    blank_code: t, tn
    doubtful: >-
      douteux, douteuse, douteuses, equivoque, non concluant, incertain, ininterpretable, zone grise
    above: superieur, superieurs, au dela, au dessus
    up_to: jusqu, inferieur
    answer: oui, non, o, vrai, faux
    describing: origine, provenance, contenu
    unknown_well: inconnu
    share_added: ogm, adulteration
    internal_control: controle interne, temoin interne, temoin inhibition
    time_of_day: matin, apres midi, soir
    organism: germe cible, organisme cible, germe recherche
    outcome: croissance, detections, amplifies
    portion: >-
      sachet, boite, ecouvillon, lame, filtre, bouteille, aliquote, chiffonnette, sous echantillon,
      bandelette, puits
    analyte: ogm, ajout
    not: pas, non
    counted: >-
      utiliser, utilises, inclure, inclus, retenir, exploitables, exploitable, exploites,
      comptabilise, integrer
    bare: seule, seul, vierge, indemne
    lacking: exempt
    no_outcome: non reactifs
    auxiliary: ete, a, etre
    adding: ajout, additionne
    ingredient: gras, sucre
    summary: synthese
    extreme: maximale, lmr
    preparation: homogeneite, stabilite, reception, expedition, envois, logistique
    anticipated: attendu, attendue, theorique
    occasion: operateur
    person: initiales
    works: usine, laiterie, officine
    body: equipe
    with: avec
    own_code: notre code, votre code

German:
  compounds: yes      # its words are also found at either end of a longer word
  headings:
    laboratory: >-
      labor, labore, laboratorium, teilnehmer, institut, standort, prufstelle, pruflabor,
      labornummer, laborcode, labornr, teilnehmernummer, einrichtung, zentrum, untersuchungsstelle,
      tn nr, tn code, teilnehmendes labor, klinikum, klinik, krankenhaus, auswertenummer,
      untersuchungsamt
    level: >-
      stufe, kontamination, kontaminationsstufe, kontaminationsniveau, kontaminationsgrad,
      konzentrationsstufe, verdunnung, verdunnungsstufe, dotierung, dotierungsstufe, belastung
    matrix: lebensmittel, produkt, probenart, probenmatrix, warenart
    sample: probe, probennummer, probencode, probennr, probenbezeichnung, probenname
    method: verfahren, testverfahren, nachweisverfahren, prufverfahren
    target: erreger, zielgen, stamm, ziel, analyt, keim, spezies, zielorganismus, zielkeim
    concentration: >-
      konzentration, konz, dosis, gehalt, kopien, kopienzahl, keimzahl, menge, gvo gehalt,
      gvo anteil
    unit: einheit
    replicate: wiederholung, wdh, replikat, ansatz, parallele, bestimmung, teilprobe
    pool: >-
      tag, lauf, bearbeiter, prufer, platte, messtag, durchgang, kavitat, versuch, schicht, charge,
      laborant, laborantin, laborant in, chargennummer, pruftag, untersuchungstag
    expected: >-
      erwartet, soll, sollwert, sollergebnis, soll ergebnis, erwartetes ergebnis, erwartung,
      richtige antwort, vorgabe, sollbefund, sollwerte, sollergebnisse, referenzwert, zielwert,
      wahrer status
    excluded: ausgeschlossen, ausschluss, ausreisser
    included: gewertet, berucksichtigt
    reason: grund, begrundung, ausschlussgrund
    result: >-
      ergebnis, ergebnisse, befund, nachweis, resultat, ist, bewertung, endergebnis, istergebnis,
      istwert
    ct: ct wert, cq wert, ct werte
    positives: >-
      positiv, nachgewiesen, treffer, davon positiv, positive proben, positive ergebnisse,
      positive befunde, falsch positiv, richtig positiv, nachweise, positive
    negatives: >-
      negativ, nicht nachgewiesen, davon negativ, negative proben, negative ergebnisse,
      falsch negativ, richtig negativ, ohne wachstum
    missing: fehlend, ungultig, fraglich
    replicates: >-
      wiederholungen, replikate, ansatze, proben, untersucht, getestet, gepruft, bestimmungen,
      probenzahl, probenanzahl, untersuchte proben, untersuchungen, gesamtzahl, messungen,
      parallelen, reaktionen, stichprobenumfang, prufmengen, rohrchen
    rate: >-
      anteil, nachweisrate, trefferquote, quote, prozent, positivrate, anteil positiv,
      positivenrate, proz, positivitatsrate
    agreement: richtig, korrekt, ubereinstimmung, richtige ergebnisse, ubereinstimmend
    positive agreement: positive ubereinstimmung
    negative agreement: negative ubereinstimmung
    positive deviation: positive abweichung
    negative deviation: negative abweichung
    errors: fehler, abweichend, abweichungen
    remark: >-
      bemerkung, bemerkungen, kommentar, anmerkung, anmerkungen, hinweis, datum, uhrzeit, land,
      temperatur, eingang, einwaage, gewicht, mittelwert, dauer, laufzeit, versand, begleitflora,
      gesamtkeimzahl, transportdauer, effizienz, zeitstempel, ausbeute, bebrutung, leitfahigkeit
    material: prufsubstanz, substanz
  labels:
    blank: >-
      blindprobe, blindproben, blindwert, leerwert, leerprobe, negativkontrolle, nullprobe,
      unbeimpft, undotiert, unkontaminiert, nicht kontaminiert, nicht beimpft, nicht dotiert,
      stufe 0, negative kontrolle, blindkontrolle, unbelastet, unbelastete, ungespikt, leermatrix,
      neg kontr
    blank_alone: negativ, gesund, leer, wasser, null, ohne, steriles wasser
    control: kontrolle
    negative: negativ, gesund
    level: >-
      niedrig, hoch, hohe, hoher, mittel, mittlere, gering, schwach, stark, stufe, positiv, dotiert
    method: verfahren, methode, referenz, alternativ, kultur, kulturell, bestatigt, bestatigung, prasumtiv
    reference: referenz
    matrix: milch, kase, fleisch, wurst, hahnchen, geflugel, lachs, mehl, salat
  results:
    positive: positiv, nachgewiesen, nachweisbar, ja, wahr, reaktiv, wachstum, vorhanden
    negative: >-
      negativ, nicht nachgewiesen, nicht nachweisbar, nein, falsch, n n, nn, nicht reaktiv,
      kein wachstum, kein nachweis, nicht vorhanden, ohne wachstum
    missing: >-
      fraglich, ungultig, fehlt, fehlend, nicht untersucht, nicht getestet, nicht durchgefuhrt,
      nicht auswertbar, k a, n b, n u, zweifelhaft, verdachtig, kein ergebnis, ausstehend
    no_ct: kein ct, unbestimmt, kein signal, kein cq
    agreement: richtig, korrekt, bestanden
    errors: nicht bestanden
  other:
    filler: der, die, das, bezeichnung, kennung, je, ihr, ihre
    name: bezeichnung
    counting: anzahl, anz, zahl, nummer, lfd
    total: >-
      summe, gesamt, insgesamt, alle, zwischensumme, gesamtsumme, zusammen, ges, summe aller,
      alle laboratorien
    statistic: >-
      mittelwert, standardabweichung, prozent, anteil, beispiel, durchschnitt, gesamtmittelwert,
      stabw, sensitivitat, spezifitat, ø, mittelw, spannweite
    validity: gultig
    laboratories: labore, anzahl teilnehmer
    spiking: dotiert, beimpft, kontaminiert
    dilution: verdunnung
    except: ohne, ausser
    sensitivity: sensitivitat
    specificity: spezifitat
    of_positive_samples: richtig positiv, falsch negativ
    of_negative_samples: richtig negativ, falsch positiv
    exclusion: >-
      ausgeschlossen, nicht gewertet, nicht berucksichtigt, verworfen, ausreisser, gestrichen,
      ignorieren, nicht werten, ausschluss, ausschliessen, zuruckgezogen, herausnehmen,
      herausgenommen, ergebnisse ungultig, ausgeschl, ausser wertung, unbrauchbar, unberucksichtigt,
      weglassen, nicht in die auswertung
    negation: nicht, kein, keine, ohne
    spare_sheet: >-
      beispiel, vorlage, muster, anleitung, hinweise, entwurf, zusammenfassung, ubersicht,
      ausfullhilfe
    example: beispiel, musterdaten, mustereintrag, fiktiv, fiktive
    for_instance: zum beispiel, siehe beispiel, beispielsweise
    healthy: gesund, gesunde, gesunder, gesundes
    carrier: trager
    pools: tage, laufe
    earlier: alt, alte, entwurf, sicherung, vorlaufig
    later: >-
      neu, neue, korrigiert, korrigierte, korrektur, korr, endgultig, endfassung, endversion,
      uberarbeitet, aktualisiert, aktuell, geandert, berichtigt
    version: kopie, kopie von, fassung
    key_sheet: schlussel, codierung, kodierung
    cutoff: grenzwert
    percent: prozent, prozentual
    proportion: wahrscheinlichkeit, anteil
    out_of: von
    means: bedeutet, steht fur, fur, wenn, heisst
    absence: steril, kein wachstum, frei von
    presence: bestatigt, trub, nachweis
    retest: wiederholt, wiederholung, nachtest, nachuntersuchung, korrigiert
    cumulative: kumuliert, kumulierte, kumulativ
    formatting: rot, rote, gelb, gelbe, grau, graue, farbig, kursiv, fett
    brackets: klammern, eingeklammert
    failed_test: >-
      ungultig, inhibiert, zerbrochen, ausgelaufen, nicht untersucht, nicht getestet,
      nicht erhalten, nicht auswertbar
    control: pk, nk
    tested: untersucht, getestet, nur
    weak: schwach, grenzwertig
    strong: stark, deutlich
    of_which: davon, darunter
    by: pro, nach, und
    spiked_samples: dotierte, dotierten, beimpfte, beimpften, kontaminierte, kontaminierten
    through: bis
    and: und
    from: ab
    composite: poolprobe, sammelprobe, mischprobe, gepoolt
    being: ist, sind, war, waren, ein, eine
    table: tabelle, anhang
    blank_code: bw, lw, nk
    doubtful: fraglich, zweifelhaft, verdachtig, grenzwertig, graubereich, grauzone, unklar
    above: uber, grosser
    up_to: unter, bis zu
    answer: ja, nein, j, wahr, falsch
    describing: herkunft, quelle, ursprung, inhalt, beschreibung, isoliert aus
    unknown_well: unbekannt
    share_added: gvo, beimischung
    internal_control: >-
      interne kontrolle, interne amplifikationskontrolle, amplifikationskontrolle,
      inhibitionskontrolle, extraktionskontrolle, prozesskontrolle, iak
    time_of_day: vormittag, vormittags, nachmittag, nachmittags, morgens, abends
    organism: zielorganismus, zielkeim
    outcome: wachstum, amplifiziert, nachweis, nachweisbar, reaktiv
    portion: flasche, rohrchen, messung, prufmenge, beutel, tupfer, kolben, teststreifen, kavitat
    analyte: zusatz, gvo
    lacking: frei
    not: nicht
    counted: >-
      verwenden, verwendet, verwertbar, einbezogen, einbeziehen, berucksichtigen, berucksichtigt,
      werten, gewertet, auswerten, mitzahlen
    bare: nur, nk
    no_outcome: anzahl n n
    adding: zusatz, zugabe, aufgestockt
    ingredient: fett, zucker
    summary: zusammenfassung, ubersicht
    extreme: hochste, maximale, grenzwert
    preparation: homogenitat, stabilitat, versand, probeneingang
    anticipated: erwartet, erwartete, erwarteter, erwartetes
    lot: charge
    occasion: lauf
    remark: punkte
    person: kurzel, untersucher
    works: werk, betrieb, brauerei, molkerei
    body: gruppe
    with: mit
    own_code: unser code, ihr code

Spanish:
  headings:
    laboratory: >-
      laboratorio, laboratorios, participante, participantes, centro, colaborador, sitio, sede,
      laboratorio participante, laboratorios participantes, institucion
    level: >-
      nivel, niveles, contaminacion, nivel contaminacion, dilucion, nivel inoculacion,
      nivel fortificacion
    matrix: matriz, alimento, producto
    sample: muestra, especimen
    method: metodo, metodos, tecnica
    target: >-
      diana, cepa, patogeno, microorganismo, analito, especie, aislado, microorganismo diana,
      organismo diana
    concentration: concentracion, copias, cantidad, inoculo
    unit: unidad, unidades
    replicate: replica, repeticion, porcion, replicado, alicuota, determinacion
    pool: dia, corrida, operador, analista, placa, pocillo, lote, tecnico, tanda, turno
    expected: >-
      esperado, resultado esperado, valor asignado, respuesta correcta, valor esperado, estado real,
      resultados esperados, clave respuestas, valor referencia, valor verdadero, resultado teorico,
      condicion muestra
    excluded: excluido, excluir, descartado
    included: incluido, aceptado
    reason: motivo, razon
    result: >-
      resultado, resultados, respuesta, resultado final, resultado obtenido, obtenido,
      resultado informado, resultado reportado, prediccion
    ct: valor ct, valor cq
    positives: >-
      positivo, positivos, positivas, detectados, detectadas, detectado, resultados positivos,
      muestras positivas, replicas positivas, falsos positivos, verdaderos positivos, presencia,
      detecciones
    negatives: >-
      negativo, negativos, negativas, no detectados, no detectado, resultados negativos,
      muestras negativas, falsos negativos, verdaderos negativos, ausencia, ausencias
    missing: faltantes, invalidos, dudosos, perdidos
    replicates: >-
      replicas, repeticiones, muestras, ensayos, analizadas, analizados, ensayadas, ensayados,
      porciones, muestras analizadas, pruebas, replicados, determinaciones, pocillos, tubos,
      tamano muestra, evaluadas, evaluados
    rate: tasa, tasa deteccion, porcentaje, proporcion, positividad, indice positividad
    agreement: aciertos, correctos, concordantes, concordancia, acuerdo, resultados correctos
    positive agreement: acuerdo positivo, concordancia positiva
    negative agreement: acuerdo negativo, concordancia negativa
    positive deviation: desviacion positiva
    negative deviation: desviacion negativa
    errors: errores, incorrectos, discordantes, fallos
    remark: >-
      comentario, comentarios, observaciones, observacion, nota, notas, fecha, hora, pais, ciudad,
      temperatura, recepcion, peso, promedio, transito, llegada, transporte, envio, almacenamiento,
      evaluacion, eficiencia, puntuacion, rendimiento, conductividad, cloro, incubacion
    material: sustancia
  labels:
    blank: >-
      blanco, blancos, control negativo, no inoculado, no inoculada, sin inocular, no contaminado,
      no contaminada, sin contaminar, nivel 0, testigo negativo
    blank_alone: negativo, negativa, sano, sana, agua, cero, n 0, agua esteril, agua destilada
    control: testigo
    negative: negativo, negativa, negativos, sano, sana
    level: >-
      bajo, baja, alto, alta, medio, media, debil, fuerte, nivel, intermedio, positivo, positiva,
      moderado, positivas, positivos
    method: >-
      metodo, referencia, alternativo, cultivo, presuntivo, confirmado, confirmacion, cribado,
      presuntivos, confirmados
    reference: referencia
    matrix: leche, queso, huevo, pollo, carne, jamon, pescado, harina, lechuga, matriz, suero
  results:
    positive: >-
      positivo, positiva, presencia, presente, detectado, detectada, si, reactivo, verdadero,
      se detecta, crecimiento, con crecimiento
    negative: >-
      negativo, negativa, ausencia, ausente, no detectado, no detectada, no reactivo, falso,
      no se detecta, sin crecimiento, no crecimiento
    missing: >-
      dudoso, invalido, no realizado, no analizado, no ensayado, sin resultado, no concluyente,
      perdido, sin dato, no valido, pendiente, no analizada, no analizadas, no realizada,
      no recibida
    no_ct: indeterminado, sin ct, sin cq
    agreement: correcto, satisfactorio, acierto, acertado
    errors: incorrecto, no conforme, no satisfactorio
  other:
    filler: del, el, los, las, codigo, tipo, por, cod
    counting: nro, núm
    total: suma, totales, todos, todas, gran total, conjunto, sumatoria
    statistic: >-
      promedio, media, desviacion, porcentaje, ejemplo, desviacion estandar, desv tipica,
      sensibilidad, especificidad, exactitud, coeficiente de variacion, varianza
    validity: valido
    laboratories: laboratorios, participantes
    spiking: inoculado, inoculada, contaminado, contaminada, fortificado, fortificada
    dilution: dilucion
    except: sin, excepto, salvo
    sensitivity: sensibilidad
    specificity: especificidad
    of_positive_samples: verdaderos positivos, falsos negativos
    of_negative_samples: verdaderos negativos, falsos positivos
    exclusion: >-
      excluido, excluida, excluidos, descartado, descartados, eliminado, rechazado, se excluye,
      ignorar, no contar, no considerar, no incluido, no considerado, no se incluye, excluir,
      excluidas, anulado, anulados, retirado, omite, omitir, descartar, quitar, desestimados,
      invalidados, dado de baja, fuera del analisis, no incluir, no usar, no utilizar,
      no se tiene en, no computa, no contabilizar, no se utilizaron, no tomar en cuenta
    negation: ningun, ninguno, sin
    spare_sheet: ejemplo, plantilla, instrucciones, antiguo, borrador, resumen
    example: ejemplo, ejemplos, ficticio, ficticios
    for_instance: por ejemplo, ver ejemplo, vease el ejemplo
    healthy: sano, sana, sanos, sanas
    carrier: portador, portadores
    pools: dias, operadores, lotes
    earlier: antiguo, antigua, viejo, anterior, borrador, preliminar, respaldo
    later: >-
      nuevo, nueva, corregido, corregida, corregidos, correccion, revisado, revisada, actualizado,
      actualizada, definitivo, definitiva, modificado, modificada
    version: copia, copia de
    key_sheet: clave, codigos
    cutoff: corte, umbral
    percent: porcentaje, por ciento, porcentajes
    proportion: proporcion, probabilidad, fraccion
    out_of: de
    means: significa, indica, para, cuando
    absence: esteril, sin crecimiento, libre de
    presence: confirmado, turbio, crecimiento
    retest: repetido, repetida, repeticion, reensayo, corregido
    cumulative: acumulado, acumulados, acumuladas
    formatting: rojo, amarillo, sombreado, sombreados, cursiva, negrita
    brackets: parentesis, corchetes
    failed_test: >-
      invalido, inhibido, roto, perdido, no analizado, no analizadas, no recibido, no recibidas,
      no realizado, no valido
    tested: analizadas, ensayadas, solo
    weak: debil, debiles, debilmente
    strong: fuerte, fuertes, fuertemente
    of_which: de los cuales, de las cuales, de ellos, de ellas
    by: y
    spiked_samples: inoculados, inoculadas, contaminados, contaminadas
    through: al, hasta
    and: y
    from: desde, o mas
    composite: mezcla, compuesta, compuestas
    being: es, son, era, eran, fue, fueron, una
    table: tabla, anexo
    blank_code: bco, cn
    doubtful: dudoso, dudosa, dudosos, dudosas, no concluyente, sospechoso, equivoco, zona gris
    above: superior, superiores, mayor, mayores, por encima
    up_to: inferior, menor
    answer: si, verdadero, falso
    describing: origen, procedencia, fuente, contenido, descripcion
    unknown_well: desconocido
    share_added: omg, adulteracion, contenido
    internal_control: control interno, control inhibicion
    time_of_day: manana, tarde, noche
    organism: microorganismo diana, organismo diana
    outcome: crecimiento, detecciones, amplificados, amplificaron
    portion: frasco, botella, submuestra, tubo, bolsa, hisopo, filtro, tira, pocillo, esponja
    analyte: adicion, omg, fortificar
    bare: solo, bco
    lacking: libre
    no_outcome: no reactivos, no reactivas, no detectadas
    adding: anadido, adicion, inoculo, enriquecido, fortificar
    ingredient: grasa, azucar
    summary: resumen
    extreme: maxima
    preparation: homogeneidad, estabilidad, envios, recepcion
    of_blanks: negativas      # `Muestras negativas`; alone it counts negatives
    anticipated: esperado, esperada, teorico
    lot: lote
    occasion: operador, analista
    remark: puntos
    person: iniciales
    examined: sembrados, sembradas
    works: fabrica, matadero
    body: planta, equipo, grupo
    with: con
    own_code: nuestro codigo, su codigo

Japanese:
  compounds: yes
  headings:
    laboratory: >-
      試験所, 試験室, 機関, 施設, 検査機関, 試験機関, 参加機関, 研究室, 検査室, ラボ, 参加者,
      研究所, 病院, センター, 協力機関, 試験場所, 分析機関
    level: >-
      レベル, 水準, 汚染レベル, 接種レベル, 添加レベル, 濃度レベル, 菌量, 希釈, 希釈倍率,
      汚染度, 濃度区分, 接種区分, 添加区分, 添加水準
    matrix: 食品, マトリックス, マトリクス, 食材, 品目
    sample: 試料, 検体, サンプル
    method: 方法, 試験法, 検査法, 試験方法, 検査方法, 分析法, キット
    target: 標的, 対象, ターゲット, 菌種, 菌株, 遺伝子, 対象菌, 対象菌種, 対象微生物, 検査対象菌
    concentration: >-
      濃度, 接種量, 接種菌量, 添加量, 添加濃度, コピー数, 菌数, 接種菌数, 用量
    unit: 単位
    replicate: 反復, 繰り返し, 繰返し, 併行, 回, 回目, レプリケート, 測定回, 試験回
    pool: 日目, 担当者, 試験者, 測定者, ロット, プレート, ウェル, ラン, 試行
    expected: >-
      期待値, 期待結果, 正解, 予想結果, 設定値, 付与値, 期待される結果, 想定結果, 真値,
      模範解答, 参照値, 目標値
    excluded: 除外, 棄却
    included: 採用
    reason: 理由, 除外理由
    result: 結果, 判定, 判定結果, 総合判定, 試験結果, 検査結果, 成績
    ct: ct値, cq値
    positives: 陽性, 陽性数, 検出数, 検出, 陽性検体数, 陽性試料数, 陽性件数, 真陽性, 真陽性数, 偽陽性, 偽陽性数
    negatives: >-
      陰性, 陰性数, 不検出, 不検出数, 陰性検体数, 真陰性, 真陰性数, 偽陰性, 偽陰性数, 非検出,
      非検出数, 未検出, 未検出数
    missing: 欠測, 欠測数, 無効, 無効数, 判定不能, 疑陽性, 判定保留
    replicates: >-
      反復数, 試験数, 検体数, 試料数, 検査数, 繰り返し数, 繰返し数, 供試数, 測定数, 総数,
      試験回数, 測定回数, 併行数, サンプル数, n数, 反復回数, 供試検体数, 実施数, ウェル数,
      本数, 管数, 試行回数, 試行数
    rate: 陽性率, 検出率, 割合, ヒット率, 陽性判定率, 陽性検体率
    agreement: 一致, 一致数, 正答数, 正解数
    errors: 不一致, 不一致数, 誤答数
    remark: >-
      備考, コメント, 日付, 試験日, 実施日, 受領日, 温度, 平均, 注記, 日数, 測定日, 検査日,
      輸送, 一般生菌数, 夾雑菌, 保管, 評価, 秤取量, 重量, 採取量, 報告日, 効率, 特記事項,
      収量, 得点
    material: 被験物質
  labels:
    blank: >-
      ブランク, 非接種, 未接種, 無接種, 無添加, 陰性対照, 陰性コントロール, 非汚染, 空試験,
      ネガコン, ネガティブコントロール, 非添加, 未添加
    blank_alone: 陰性, 陰性試料, 陰性検体, 健全, なし, 水, 滅菌水, 蒸留水, 精製水
    control: 対照, コントロール, 対照区
    negative: 陰性, 健全
    level: 低, 中, 高, 弱, 強, 陽性, レベル, 濃度
    method: 法, キット, 培養, 確認, 推定, 確定
    reference: 参照法, 標準法, 公定法, 基準法
    matrix: 牛乳, 鶏肉, 豚肉, 牛肉, 肉, 大根, もやし, レタス, 卵, チーズ, 野菜, 魚, 粉乳
  results:
    positive: 陽性, 検出, 有, あり, 陽, はい, 発育あり, 発育, 生育あり
    negative: >-
      陰性, 不検出, 非検出, 検出せず, 未検出, 無, なし, 陰, いいえ, 発育なし, 発育せず,
      生育なし
    missing: 判定不能, 無効, 未実施, 欠測, 保留, 判定保留, 未検査
    no_ct: 増幅なし
    agreement: 一致, 正解, 適合, 正答
    errors: 不一致, 不正解, 不適合
  other:
    filler: 番号, コード, 名, 記号, 名称
    name: 名, 名称
    counting: 数
    total: >-
      合計, 計, 総計, 小計, 全体, 全機関, 全施設, 全試験所, 総合計, 全試験室, 全機関合計,
      全ラボ合計, 合 計, 集計
    statistic: >-
      平均, 標準偏差, 陽性率, 検出率, 記入例, 平均値, 全体平均, 中央値, 変動係数, 正答率,
      一致率, 感度, 特異度, 信頼区間, 平 均, 最大値, 最小値, 正解率
    validity: 有効
    laboratories: 機関数, 試験室数, 試験所数, 施設数
    spiking: 接種, 添加, 接種の有無, 添加の有無
    dilution: 希釈
    except: 除く
    sensitivity: 感度
    specificity: 特異度, 特異性
    of_positive_samples: 真陽性, 真陽性数, 偽陰性, 偽陰性数
    of_negative_samples: 真陰性, 真陰性数, 偽陽性, 偽陽性数
    exclusion: >-
      除外, 棄却, 不採用, 無視, 対象外, 含めない, 使用不可, 集計せず, 用いない, 取り下げ,
      結果は無効, 外す, 採用しない, 削除, 集計しない, 不成立, カウントしない
    negation: しない, なし, せず, されず, されない, ない, していない
    spare_sheet: 記入例, 入力例, 見本, 説明, 旧, まとめ, 記入方法
    example: 記入例, 入力例, 記載例, 見本, ダミー
    healthy: 健全
    earlier: 旧, 旧版, 下書き, 修正前, バックアップ
    later: 新, 新版, 最新, 最新版, 最終, 最終版, 修正, 修正版, 修正後, 修正済, 修正済み, 訂正, 訂正版, 改訂, 改訂版, 更新, 再提出, 確定版
    version: コピー, のコピー, 複製
    key_sheet: 対応表, コード表
    cutoff: カットオフ
    percent: パーセント, 百分率
    proportion: 確率, 割合, 比率
    out_of: 各
    means: は
    absence: 無菌, 発育なし
    presence: 発育あり
    retest: 再試験, 再検査, 再検, 再測定
    cumulative: 累積, 累計
    formatting: 赤字, 赤色, 黄色, 灰色, 網掛け, 斜体, 太字
    brackets: 括弧, カッコ
    failed_test: 無効, 破損, 紛失, 未実施, 未着, 阻害
    tested: のみ, 実施
    weak: 弱陽性, 微陽性
    of_which: うち
    all: 全
    spiked_samples: 汚染
    through: から
    and: と, 及び, および
    from: 以上
    after_numbers: 番, まで
    composite: プール, 混合
    table: 表
    doubtful: 判定保留, 保留, 疑陽性, 判定不能, グレーゾーン
    above: 超
    up_to: 以下, 未満
    answer: 有, 無, あり, なし, はい, いいえ
    describing: 由来, 分離源, 内容
    unknown_well: 未知
    share_added: 混入率, 混入, 含有率, 含有量, 添加率, 混合率
    internal_control: 内部標準, 内部コントロール, 内在性コントロール, インターナルコントロール
    time_of_day: 午前, 午後
    organism: 対象菌, 対象菌種, 対象微生物, 検査対象菌
    outcome: 検出, 発育, 増幅
    portion: ボトル, チューブ, 測定, 本目, スワブ, 試験管, 分取, 検体目, ウェル
    bare: のみ
    adding: 添加, 接種, 感染
    summary: まとめ
    extreme: 最高
    preparation: 均質性, 均一性, 安定性, 発送, 輸送
    lot: ロット
    works: 工場, 醸造所, 浄水場
    body: 班
