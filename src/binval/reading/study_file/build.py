"""From nodes to a checked Study. Every kind of input ends here."""

from dataclasses import replace

from binval.reading.documents.key_values import (
    KeyValues,
    keyword,
    read_fields,
    read_list,
    repeated,
)
from binval.reading.documents.nodes import Node
from binval.reading.invented import DEFAULT_TITLE
from binval.reading.problems import BadValueError, ProblemLog, quoted
from binval.reading.study_file import checks, keys
from binval.reading.study_file.levels import LevelReader, find_method
from binval.reading.study_file.provenance import read_reading
from binval.reading.study_file.scopes import SelectionReader
from binval.reading.study_file.write import dump
from binval.reading.values import text
from binval.study import limits
from binval.study.model import Approval, Laboratory, Method, MethodPair, Settings, Study


def build(root: Node, log: ProblemLog, *, id: str = "study", title: str = DEFAULT_TITLE) -> Study:
    """The study, still without its record. `id` and `title` are defaults."""
    _refuse_newer_format(root, log)
    fields = read_fields(root, keys.STUDY, log, "the study")
    methods = _named(fields.node("methods"), "methods", limits.RESULT_SETS, log)
    names = _named(fields.node("laboratories"), "laboratories", limits.LABORATORIES, log)
    _check_methods(fields, list(methods), log)
    levels = LevelReader(list(methods), list(names), log)
    result_sets = levels.read(fields)
    selections = SelectionReader(result_sets, list(methods), log)
    stated = {key: value for key, value in fields.values.items() if key in keys.DESCRIPTION}
    study = Study(
        **{"id": id, "title": title, **stated},
        id_is_stated="id" in stated,
        record=b"",
        result_sets=result_sets,
        laboratories=tuple(Laboratory(code, names.get(code)) for code in levels.codes),
        methods=tuple(Method(*method) for method in methods.items()),
        comparisons=_comparisons(fields.node("comparisons"), list(methods), log),
        italics=_italics(fields.node("italics"), log),
        approvals=_approvals(fields.node("approvals"), log),
        exclusions=selections.exclusions(fields.node("exclusions"), levels.codes),
        criteria=selections.criteria(fields.node("criteria")),
        settings=_settings(fields.node("settings"), log),
        reading=read_reading(fields.node("reading"), log),
    )
    checks.check_pairs(study, levels.lines, log)
    if not log.problems:
        checks.check_probit(study, fields.node("settings").line, log)
        checks.check_something_is_left(study, fields.node("results").line, log)
    log.stop_on_problems()
    checks.warn_of_slips(study, levels.lines, log)
    return study


def recorded(study: Study, log: ProblemLog, record: bytes | None = None) -> Study:
    """With no `record`, the study's own tidy file becomes it."""
    record = record or dump(study)
    if len(record) > limits.FILE_BYTES:
        log.stop(None, limits.over_size(limits.FILE_BYTES, "once written as a study file"))
    return replace(study, record=record, warnings=tuple(log.warnings))


def _refuse_newer_format(root: Node, log: ProblemLog) -> None:
    """Stop at once: the other problems of a newer file would only mislead."""
    for key, node in root.value.items() if isinstance(root.value, dict) else ():
        version = node.value if keyword(key) == "format" and isinstance(node.value, str) else ""
        major = version.partition(".")[0][:9]
        if major.isdecimal() and int(major) > keys.FORMAT:
            log.stop(
                node.line,
                f"format {major} needs a newer binval, as this one reads format {keys.FORMAT}; "
                "upgrade binval",
            )


def _named(node: Node, key: str, limit: int, log: ProblemLog) -> dict[str, str | None]:
    """Read `code: description` pairs, or a list of codes alone."""
    if isinstance(node.value, str):
        log.error(node.line, f"'{key}' must give each its own line, as in 'A: description'")
        return {}
    if len(node.value or ()) > limit:
        log.stop(node.line, limits.over(limit, key))
    found: dict[str, str | None] = {}
    if isinstance(node.value, dict):
        for code, child in node.value.items():
            found[code] = None
            with log.at(child.line, f"{key}, {code}"):
                found[code] = text.prose(child.text()) or None
    lines: dict[str, int | None] = {}
    for item in node.value if isinstance(node.value, list) else ():
        with log.at(item.line, key):
            if isinstance(item.value, dict):
                raise BadValueError("write 'code: description' with no dash before it")
            code = text.name(item.text())
            if code in lines:
                raise BadValueError(repeated(code, lines[code], item.line))
            found[code], lines[code] = None, item.line
    return found


def _check_methods(fields: KeyValues, methods: list[str], log: ProblemLog) -> None:
    if methods and "method" in fields.values:
        message = "'method' is for a study of one method; move its text under 'methods'"
        log.error(fields.nodes["method"].line, message)
    if "reference" in fields.values:
        with log.at(fields.nodes["reference"].line, "reference"):
            fields.values["reference"] = find_method(fields.values.pop("reference"), methods)
    elif fields.values.get("paired") and not fields.node("comparisons").value:
        message = "a paired study needs 'reference'; name the reference method, or remove 'paired'"
        log.error(fields.nodes["paired"].line, message)


def _comparisons(node: Node, methods: list[str], log: ProblemLog) -> tuple[MethodPair, ...]:
    pairs: dict[tuple[str, str], MethodPair] = {}
    for item in read_list(node, log, "comparisons"):
        fields = read_fields(item, keys.COMPARISON, log, "a comparison")
        with log.at(item.line, "comparisons"):
            if fields.complete:
                method, reference = (
                    find_method(fields.values[key], methods) for key in ("method", "reference")
                )
                if method == reference:
                    raise BadValueError(f"{quoted(method)} is compared with itself; name another")
                if (method, reference) in pairs:
                    raise BadValueError("this comparison is listed twice; remove one")
                pairs[method, reference] = MethodPair(
                    method, reference, fields.values.get("paired")
                )
    return tuple(pairs.values())


def _italics(node: Node, log: ProblemLog) -> tuple[str, ...]:
    items = [node] if isinstance(node.value, str) else read_list(node, log, "italics")
    if len(items) > limits.ITALIC_NAMES:
        log.stop(node.line, limits.over(limits.ITALIC_NAMES, "names in 'italics'"))
    names = []
    for item in items:
        with log.at(item.line, "italics"):
            names.append(text.name(item.text()))
    return tuple(dict.fromkeys(names))


def _approvals(node: Node, log: ProblemLog) -> tuple[Approval, ...]:
    items = read_list(node, log, "approvals")
    approvals = (read_fields(item, keys.APPROVAL, log, "an approval") for item in items)
    return tuple(Approval(**fields.values) for fields in approvals if fields.complete)


def _settings(node: Node, log: ProblemLog) -> Settings:
    fields = read_fields(node, keys.SETTINGS, log, "'settings'")
    settings = Settings(**fields.values)
    if settings.alpha > 0.5:
        message = "alpha is above 0.5; a test at the 95 % level has 'alpha: 0.05'"
        log.warn(fields.node("alpha").line, message)
    if settings.confidence < 0.5:
        message = "confidence is below 0.5; a 95 % interval has 'confidence: 0.95'"
        log.warn(fields.node("confidence").line, message)
    return settings
