"""What git and file managers leave in folders. It is neither part of a record nor damage."""

from pathlib import Path

_FILES = {".git", ".gitattributes", ".gitignore", ".ds_store", "thumbs.db", "desktop.ini"}


def is_litter(path: Path) -> bool:
    name = path.name.casefold()
    if not path.is_dir():
        return name in _FILES or name.startswith("._")
    # A study may have any of the other names. Unzipping a Mac's zip file leaves __MACOSX.
    return name == ".git" or (name == "__macosx" and all(map(is_litter, _files_in(path))))


def _files_in(folder: Path) -> list[Path]:
    return [path for path in folder.rglob("*") if not path.is_dir()]
