"""Reading a small sheet, whose rows are parted by |, with the first answer to each question."""

from reading.sheets.scoring import readings

from binval.reading.loading import given_mapping, parse_sheets


def read(source, **given):
    """The study that the first answers lead to, and the questions on the way."""
    texts = source if isinstance(source, dict) else {"s.csv": source}
    files = {
        name: text if isinstance(text, bytes) else text.replace("|", "\n").encode()
        for name, text in texts.items()
    }

    def read_with(mapping):
        return parse_sheets(files, "s", given_mapping(given | (mapping or {}), None, None)).study

    study, asked = next(readings(read_with, {}))
    assert not isinstance(study, Exception), study
    assert all(question.cell and len(question.choices) > 1 for question in asked)
    return study, asked


def shown(study):
    return "; ".join(
        " ".join(
            [
                *filter(None, (s.matrix, s.level, s.method)),
                *([f"[{s.concentration:g}]"] if s.concentration is not None else []),
                *(f"{entry.positives}/{entry.replicates}" for entry in s.entries),
            ]
        )
        for s in study.result_sets
    )


def check(source, result, questions=0, **given):
    study, asked = read(source, **given)
    assert (shown(study), len(asked)) == (result, questions), (shown(study), asked)
    return study
