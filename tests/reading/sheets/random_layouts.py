"""One simulated study, laid out in random ways."""

from dataclasses import dataclass
from itertools import product

WORDS = [
    {
        "laboratory": ["Lab", "Laboratory", "Participant", "Site", "Lab code"],
        "level": ["Level", "Contamination level"],
        "method": ["Method"],
        "replicate": ["Replicate", "Rep"],
        "levels": [["Blank", "Low", "Medium", "High"], ["L0", "L1", "L2", "L3"]],
        "methods": [["Reference", "Alternative"], ["Culture", "PCR"], ["Kit A", "Kit B"]],
        "signs": [["+", "-"], ["1", "0"], ["positive", "negative"], ["Detected", "Not detected"]],
        "counts": ["Result", "Positives", "Negatives", "Tested", "Total"],
        "extra": ["Comments", "Date received", "Temperature (°C)"],
    },
    {
        "laboratory": ["Laboratoire", "Code labo"],
        "level": ["Niveau"],
        "method": ["Méthode"],
        "replicate": ["Répétition", "Essai"],
        "levels": [["Blanc", "Faible", "Moyen", "Fort"]],
        "methods": [["Méthode de référence", "Méthode alternative"]],
        "signs": [["+", "-"], ["Positif", "Négatif"], ["Présence", "Absence"]],
        "counts": ["Résultat", "Positifs", "Négatifs", "Testés", "Total"],
        "extra": ["Remarques", "Date de réception", "Température (°C)"],
    },
    {
        "laboratory": ["Labor", "Teilnehmer"],
        "level": ["Stufe"],
        "method": ["Verfahren"],
        "replicate": ["Wiederholung"],
        "levels": [["Blindprobe", "niedrig", "mittel", "hoch"]],
        "methods": [["Referenzverfahren", "Alternativverfahren"]],
        "signs": [["+", "-"], ["positiv", "negativ"]],
        "counts": ["Ergebnis", "Anzahl positiv", "Anzahl negativ", "Anzahl Proben", "Summe"],
        "extra": ["Bemerkung", "Datum", "Temperatur"],
    },
    {
        "laboratory": ["試験所", "機関"],
        "level": ["レベル"],
        "method": ["試験法"],
        "replicate": ["反復"],
        "levels": [["ブランク", "低濃度", "中濃度", "高濃度"]],
        "methods": [["培養法", "PCR法"]],
        "signs": [["+", "-"], ["陽性", "陰性"]],
        "counts": ["結果", "陽性数", "陰性数", "試験数", "合計"],
        "extra": ["備考", "試験日", "温度"],
    },
]
CODES = [
    [f"Lab {letter}" for letter in "ABCDEFGHIJKLMN"],
    [f"Site {n}" for n in range(1, 15)],
    [f"{n:02}" for n in range(1, 15)],
    list("ABCDEFGHIJKLMN"),
    [f"K{n}" for n in range(11, 25)],
]
DOSES = {"0 cfu/g": 0, "0.5 cfu/g": 0.5, "2 cfu/g": 2, "10 cfu/g": 10}
EXTRAS = [["", "", "arrived late"], ["2026-03-02", "2026-03-04"], ["3", "4", "5.5"]]
PLACES = ["row", "row", "row", "heading", "heading", "caption", "sheet", "file"]


@dataclass
class Trial:
    words: dict
    labels: dict  # the texts of each factor
    results: dict  # by laboratory, level and method

    def expected(self):
        return [
            {
                "concentration": DOSES.get(level),
                "laboratories": {
                    code: [sum(found := self.results[code, level, method]), len(found)]
                    for code in self.labels["laboratory"]
                },
            }
            for level, method in product(self.labels["level"], self.labels["method"])
        ]


def random_trial(draw):
    words = draw.choice(WORDS)
    levels = draw.choice([*words["levels"], list(DOSES)])
    pods = dict(zip(levels, (0.03, 0.4, 0.7, 0.97), strict=True))
    replicates = draw.randint(2, 8)
    labels = {
        "laboratory": draw.choice(CODES)[: draw.randint(3, 14)],
        "level": levels[draw.randint(0, 1) : draw.randint(2, 4)],
        "method": draw.choice([[""], draw.choice(words["methods"])]),
        "replicate": [str(n + 1) for n in range(replicates)],
    }
    results = {
        key: [draw.random() < pods[key[1]] for _ in range(replicates)]
        for key in product(labels["laboratory"], labels["level"], labels["method"])
    }
    return Trial(words, labels, results)


class Layout:
    """Each factor goes to the rows, the headings, the captions, the sheets or the files."""

    def __init__(self, trial, draw):
        self.trial, self.draw, words = trial, draw, trial.words
        self.form = draw.choice(["single", "single", "ratio", "tested", "negatives"])
        self.signs = draw.choice(words["signs"])
        factors = [f for f in ("laboratory", "level", "method") if len(trial.labels[f]) > 1]
        self.places = {place: [] for place in PLACES}
        for factor in draw.sample(factors, len(factors)):
            place = draw.choice(PLACES)
            is_taken = place not in ("row", "heading") and self.places[place]
            self.places["row" if is_taken else place].append(factor)
        if self.form == "single":
            self.places[draw.choice(["row", "heading"])].append("replicate")
        if not self.places["row"]:
            source = next(found for found in self.places.values() if found)
            self.places["row"].append(source.pop())
        self.names = {f: draw.choice(words[f]) for f in trial.labels}
        self.fills_down, self.has_totals, self.has_notes, self.has_title, self.is_turned = (
            draw.random() < 0.3 for _ in range(5)
        )
        self.extra = draw.choice([None, None, 0, 1, 2])

    def files(self):
        """The rows of each sheet of each file."""
        return {
            self._name(file, "results"): {
                self._name(sheet, "Sheet1"): self._sheet(file | sheet)
                for sheet in self._each("sheet")
            }
            for file in self._each("file")
        }

    def _each(self, place):
        factors = self.places[place]
        combinations = product(*(self.trial.labels[factor] for factor in factors))
        return [dict(zip(factors, labels, strict=True)) for labels in combinations]

    def _name(self, labels, default):
        return "".join(labels.values()).replace("/g", "") or default

    def _sheet(self, labels):
        rows = [["Collaborative study, round 2"], []] * self.has_title
        for caption in self._each("caption"):
            rows += [[text] for text in caption.values()] + self._table(labels | caption) + [[]]
        return rows + [["* Samples were sent on ice."]] * self.has_notes

    def _table(self, labels):
        down, across = self._each("row"), self._each("heading")
        result, positives, negatives, tested, total = self.trial.words["counts"]
        measures = {"tested": [positives, tested], "negatives": [positives, negatives]}
        measures = measures.get(self.form, [None if self.places["heading"] else result])
        columns = [[*top.values(), *filter(None, [m])] for top in across for m in measures]
        tiers = [list(tier) for tier in zip(*columns, strict=True)]
        if self.fills_down:
            tiers[:-1] = map(_without_repeats, tiers[:-1])
        corner = [self.names[factor] for factor in self.places["row"]]
        rows = [[""] * len(corner) + tier for tier in tiers]
        rows[self.draw.choice([0, -1])][: len(corner)] = corner
        texts = [list(column) for column in zip(*(row.values() for row in down), strict=True)]
        if self.fills_down:
            texts[0] = _without_repeats(texts[0])
        for row, own in zip(down, zip(*texts, strict=True), strict=True):
            rows.append([*own, *(c for top in across for c in self._cells([labels | row | top]))])
        if self.has_totals and self.form != "single":
            sums = (self._cells([labels | row | top for row in down]) for top in across)
            rows.append([total, *[""] * (len(corner) - 1), *(cell for s in sums for cell in s)])
        if self.is_turned and len(measures) > 1 and len(tiers) == 1:
            return [list(row) for row in zip(*rows, strict=True)]
        if self.extra is not None:
            rows[len(tiers) - 1].append(self.trial.words["extra"][self.extra])
            for row in rows[len(tiers) : len(tiers) + len(down)]:
                row.append(self.draw.choice(EXTRAS[self.extra]))
        return rows

    def _cells(self, covered):
        results = []
        for labels in covered:
            factors = ("laboratory", "level", "method")
            found = self.trial.results[
                tuple(labels.get(f, self.trial.labels[f][0]) for f in factors)
            ]
            results += [found[int(labels["replicate"]) - 1]] if "replicate" in labels else found
        x, n = sum(results), len(results)
        if self.form == "single":
            return [self.signs[not x]]
        mark = "*" if self.has_notes and self.draw.random() < 0.05 else ""
        forms = {"ratio": [f"{x}/{n}{mark}"], "tested": [x, n], "negatives": [x, n - x]}
        return list(map(str, forms[self.form]))


def _without_repeats(texts):
    return ["" if n and text == texts[n - 1] else text for n, text in enumerate(texts)]
