"""From nodes to a checked Study. Every kind of input ends here."""

from dataclasses import replace

from binval.study import checks, keys, limits, text
from binval.study.fields import Fields, keyword, read_fields, read_list, repeated
from binval.study.findings import BadValueError, Findings
from binval.study.levels import LevelReader, find_method
from binval.study.model import Approval, Laboratory, Method, Settings, Study
from binval.study.nodes import Node
from binval.study.selections import SelectionReader
from binval.study.write import dump


def build(
    root: Node,
    findings: Findings,
    *,
    id: str = "study",
    title: str = "Collaborative study",
    record: bytes | None = None,
) -> Study:
    """`id` and `title` are defaults. With no `record`, the study's own tidy file becomes it."""
    _refuse_newer_format(root, findings)
    fields = read_fields(root, keys.STUDY, findings, "the study")
    methods = _named(fields.node("methods"), "methods", limits.RESULT_SETS, findings)
    names = _named(fields.node("laboratories"), "laboratories", limits.LABORATORIES, findings)
    _check_methods(fields, list(methods), findings)
    levels = LevelReader(list(methods), list(names), findings)
    result_sets = levels.read(fields)
    selections = SelectionReader(result_sets, list(methods), findings)
    stated = {key: value for key, value in fields.values.items() if key in keys.DESCRIPTION}
    study = Study(
        **{"id": id, "title": title, **stated},
        id_is_stated="id" in stated,
        record=record or b"",
        result_sets=result_sets,
        laboratories=tuple(Laboratory(code, names.get(code)) for code in levels.codes),
        methods=tuple(Method(*method) for method in methods.items()),
        approvals=_approvals(fields.node("approvals"), findings),
        exclusions=selections.exclusions(fields.node("exclusions"), levels.codes),
        criteria=selections.criteria(fields.node("criteria")),
        settings=_settings(fields.node("settings"), findings),
    )
    if study.paired and study.reference:
        checks.check_pairs(study, levels.lines, findings)
    if not findings.problems:
        checks.check_something_is_left(study, fields.node("results").line, findings)
    findings.stop_on_problems()
    checks.warn_of_slips(study, levels.lines, findings)
    record = record or dump(study)
    if len(record) > limits.FILE_BYTES:
        findings.stop(None, limits.over_size(limits.FILE_BYTES, "once written as a study file"))
    return replace(study, record=record, warnings=tuple(findings.warnings))


def _refuse_newer_format(root: Node, findings: Findings) -> None:
    """Stop at once: the other problems of a newer file would only mislead."""
    for key, node in root.value.items() if isinstance(root.value, dict) else ():
        version = node.value if keyword(key) == "format" and isinstance(node.value, str) else ""
        major = version.partition(".")[0][:9]
        if major.isdecimal() and int(major) > keys.FORMAT:
            findings.stop(
                node.line,
                f"format {major} needs a newer binval, as this one reads format {keys.FORMAT}; "
                "upgrade binval",
            )


def _named(node: Node, key: str, limit: int, findings: Findings) -> dict[str, str | None]:
    """Read `code: description` pairs, or a list of codes alone."""
    if isinstance(node.value, str):
        findings.error(node.line, f"'{key}' must give each its own line, as in 'A: description'")
        return {}
    if len(node.value or ()) > limit:
        findings.stop(node.line, limits.over(limit, key))
    found: dict[str, str | None] = {}
    if isinstance(node.value, dict):
        for code, child in node.value.items():
            found[code] = None
            with findings.at(child.line, f"{key}, {code}"):
                found[code] = text.prose(child.text()) or None
    lines: dict[str, int | None] = {}
    for item in node.value if isinstance(node.value, list) else ():
        with findings.at(item.line, key):
            if isinstance(item.value, dict):
                raise BadValueError("write 'code: description' with no dash before it")
            code = text.name(item.text())
            if code in lines:
                raise BadValueError(repeated(code, lines[code], item.line))
            found[code], lines[code] = None, item.line
    return found


def _check_methods(fields: Fields, methods: list[str], findings: Findings) -> None:
    if methods and "method" in fields.values:
        message = "'method' is for a study of one method; move its text under 'methods'"
        findings.error(fields.nodes["method"].line, message)
    if "reference" in fields.values:
        with findings.at(fields.nodes["reference"].line, "reference"):
            fields.values["reference"] = find_method(fields.values.pop("reference"), methods)
    elif fields.values.get("paired"):
        message = "a paired study needs 'reference'; name the reference method, or remove 'paired'"
        findings.error(fields.nodes["paired"].line, message)


def _approvals(node: Node, findings: Findings) -> tuple[Approval, ...]:
    items = read_list(node, findings, "approvals")
    approvals = (read_fields(item, keys.APPROVAL, findings, "an approval") for item in items)
    return tuple(Approval(**fields.values) for fields in approvals if fields.complete)


def _settings(node: Node, findings: Findings) -> Settings:
    fields = read_fields(node, keys.SETTINGS, findings, "'settings'")
    settings = Settings(**fields.values)
    if settings.alpha > 0.5:
        message = "alpha is above 0.5; a test at the 95 % level has 'alpha: 0.05'"
        findings.warn(fields.node("alpha").line, message)
    if settings.confidence < 0.5:
        message = "confidence is below 0.5; a 95 % interval has 'confidence: 0.95'"
        findings.warn(fields.node("confidence").line, message)
    return settings
