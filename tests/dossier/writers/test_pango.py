"""Which Pango is loaded on each system. No library is opened, so these run anywhere."""

import ast
import importlib.util
import os
import sys
import tempfile
from pathlib import Path
from types import SimpleNamespace

import cffi
import pytest

from binval import BinvalError
from binval.dossier.writers import ascii_paths, pango

SYSTEMS = ["win32", "darwin"]
WEASYPRINT = Path(importlib.util.find_spec("weasyprint").origin).parent
# WeasyPrint's own way of trying names, and its own lists of them.
LOADING = [
    node
    for node in ast.parse((WEASYPRINT / "text/ffi.py").read_text("utf-8")).body
    if "_dlopen(" in ast.unparse(node)
]
NEEDED = ("gobject", "pango", "harfbuzz", "harfbuzz_subset", "fontconfig", "pangoft2")


def import_weasyprint():
    module = {"__name__": "weasyprint.text.ffi", "ffi": cffi.FFI()}
    exec("import os\nfrom contextlib import suppress", module)
    exec(compile(ast.Module(LOADING, []), "ffi.py", "exec"), module)
    return [module[name] for name in NEEDED] + list(filter(None, [module["harfbuzz_vector"]]))


@pytest.fixture
def pc(tmp_path, monkeypatch):
    """A computer with the wheel. `loads` says which libraries open; `asked` notes each try."""
    pc = SimpleNamespace(wheel=tmp_path / "gstreamer_libs", asked=[], found=None)
    pc.loads = lambda name: name.startswith(str(pc.wheel))

    def dlopen(ffi, name, flags=0):
        pc.asked.append((name, flags))
        if not pc.loads(name):
            raise OSError("error 0x4ec.  Additionally, more")
        return name

    def find_spec(name):
        return pc.wheel and SimpleNamespace(origin=str(pc.wheel / "__init__.py"))

    monkeypatch.setattr(cffi.FFI, "dlopen", dlopen)
    monkeypatch.setattr("ctypes.util.find_library", lambda name: pc.found)
    monkeypatch.setattr(importlib.util, "find_spec", find_spec)
    monkeypatch.setattr(os, "environ", {"WEASYPRINT_DLL_DIRECTORIES": str(tmp_path)})
    monkeypatch.setattr(pango, "sys", SimpleNamespace(modules={}, _getframe=sys._getframe))
    monkeypatch.setattr(pango, "_HOMEBREW", tmp_path / "homebrew")
    yield pc
    assert cffi.FFI.dlopen is dlopen


def install_own(pc, folder):
    (folder / "libpangoft2-1.0-0.dll").touch()
    pc.found = "/usr/local/lib/libpangoft2-1.0.dylib"


@pytest.mark.parametrize(
    ("system", "pattern", "names"),
    [
        (
            "win32",
            "bin/{}.dll",
            "gobject-2.0-0 pango-1.0-0 harfbuzz harfbuzz-subset fontconfig-1 pangoft2-1.0-0",
        ),
        (
            "darwin",
            "lib/lib{}.dylib",
            "gobject-2.0.0 pango-1.0.0 harfbuzz.0 harfbuzz-subset.0 fontconfig.1 pangoft2-1.0.0",
        ),
    ],
)
def test_every_library_comes_from_the_wheel_and_none_from_a_stray_pango(pc, system, pattern, names):
    pc.loads = lambda name: True
    files = [str(pc.wheel / pattern.format(name)) for name in names.split()]
    assert pango.with_pango(import_weasyprint, system) == files
    assert [name for name, _ in pc.asked] == files
    assert {bool(flags & 0x100) for _, flags in pc.asked} == {system == "win32"}
    assert os.environ["FONTCONFIG_PATH"] == str(pc.wheel / "etc" / "fonts")


@pytest.mark.parametrize("system", [*SYSTEMS, "linux"])
def test_the_users_own_pango_comes_first(pc, tmp_path, system):
    install_own(pc, tmp_path)
    pc.loads = lambda name: True
    assert not any(map(os.path.isabs, pango.with_pango(import_weasyprint, system)))
    assert "FONTCONFIG_PATH" not in os.environ


@pytest.mark.parametrize("system", SYSTEMS)
def test_the_wheel_stands_in_for_a_broken_pango(pc, tmp_path, system):
    install_own(pc, tmp_path)
    os.environ["FONTCONFIG_PATH"] = "mine"

    def import_in_part():
        assert pango.sys.modules == {}
        pango.sys.modules["weasyprint.urls"] = object()
        return import_weasyprint()

    assert all(map(pc.loads, pango.with_pango(import_in_part, system)))
    assert os.environ["FONTCONFIG_PATH"] == "mine"


@pytest.mark.parametrize("system", SYSTEMS)
def test_any_other_pango_stands_in_for_a_wheel_that_is_blocked(pc, system):
    pc.loads = lambda name: not os.path.isabs(name)  # noqa: PTH117
    assert all(map(pc.loads, pango.with_pango(import_weasyprint, system)))
    assert "FONTCONFIG_PATH" not in os.environ


def test_linux_tries_each_library_once_and_searches_only_if_that_fails(pc):
    pc.loads = lambda name: name.endswith((".so.0", ".so.1"))
    assert sorted(pango.with_pango(import_weasyprint, "linux")) == sorted(n for n, _ in pc.asked)
    pc.loads = lambda name: ".so" not in name
    assert all(map(pc.loads, pango.with_pango(import_weasyprint, "linux")))


def test_homebrew_on_apple_silicon_needs_no_variable(pc, tmp_path):
    (homebrew := tmp_path / "homebrew").mkdir()
    (homebrew / "libpangoft2-1.0.0.dylib").touch()
    pc.loads = os.path.isabs
    assert {Path(f).parent for f in pango.with_pango(import_weasyprint, "darwin")} == {homebrew}


@pytest.mark.parametrize(
    ("system", "remedy"), [("win32", "MSYS2"), ("darwin", "brew install"), ("linux", "apt-get")]
)
def test_without_any_pango_the_message_says_what_to_do(pc, system, remedy):
    pc.wheel, pc.loads = None, lambda name: False
    with pytest.raises(BinvalError, match=f"not found.*{remedy}.*HTML.*Word.*needs no Pango"):
        pango.with_pango(import_weasyprint, system)


def test_a_wheel_that_does_not_load_is_named(pc):
    pc.loads = lambda name: False
    with pytest.raises(BinvalError) as error:
        pango.with_pango(import_weasyprint, "win32")
    assert f"is in {pc.wheel / 'bin'} but did not load (error 0x4ec). " in str(error.value)


def test_fonts_go_to_a_folder_with_a_name_in_ascii_on_windows(tmp_path, monkeypatch):
    (own := tmp_path / "Hélène").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(own))
    monkeypatch.setattr(ascii_paths, "_short_form", lambda path: "HLNE~1")
    folder, name = ascii_paths.folder_for_fonts("win32")
    assert (folder.path.parent, name) == (own, Path("HLNE~1"))
    monkeypatch.setattr(ascii_paths, "_short_form", str)  # a disk without short names
    monkeypatch.setenv("PROGRAMDATA", str(tmp_path / "absent"))
    monkeypatch.setenv("PUBLIC", str(tmp_path))
    folder, name = ascii_paths.folder_for_fonts("win32")
    assert (name.parent, name.is_dir(), list(own.iterdir())) == (tmp_path, True, [])
    monkeypatch.delenv("PUBLIC")
    with pytest.raises(BinvalError, match="name another folder in TMPDIR"):
        ascii_paths.folder_for_fonts("win32")
