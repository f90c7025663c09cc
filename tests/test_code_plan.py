"""The plan of docs/architecture.md, beyond the layers that `make lint` checks."""

import ast
from collections import Counter
from graphlib import TopologicalSorter
from pathlib import Path

import grimp

SOURCE = Path(__file__).parents[1] / "src" / "binval"
FILES = [path for path in SOURCE.rglob("*.py") if path.name != "__init__.py"]
UPWARD = {"binval.reading.from_counts", "binval.reading.from_frame"}  # from the model


def test_no_files_import_each_other_in_a_circle():
    graph = grimp.build_graph("binval", cache_dir=None)
    imports = {name: graph.find_modules_directly_imported_by(name) for name in graph.modules}
    imports["binval.study.model"] -= UPWARD
    assert len(list(TopologicalSorter(imports).static_order())) > len(FILES)


def test_a_folder_has_a_dozen_files_at_most():
    sizes = Counter(path.parent for path in FILES)
    assert [folder for folder, size in sizes.items() if size > 12] == []


def test_a_name_means_one_thing():
    trees = (ast.parse(path.read_text("utf-8")) for path in FILES)
    classes = [node.name for tree in trees for node in tree.body if isinstance(node, ast.ClassDef)]
    commands = {path.stem for path in (SOURCE / "cli" / "commands").iterdir()}
    names = [*classes, *(path.stem for path in FILES if path.stem not in commands)]
    assert [name for name, count in Counter(names).items() if count > 1] == []
