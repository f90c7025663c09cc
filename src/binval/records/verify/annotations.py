"""What was laid over a dossier's pages, and whether it can hide what they say."""

from dataclasses import dataclass
from typing import Any

_MARKS = {
    "/Text": "note",
    "/Highlight": "highlight",
    "/Underline": "underline",
    "/Squiggly": "underline",
    "/StrikeOut": "strike-out",
    "/Caret": "insertion mark",
}
_COVERS = {
    **dict.fromkeys(("/Square", "/Circle", "/Line", "/Polygon", "/PolyLine"), "shape"),
    "/FreeText": "text box",
    "/Stamp": "stamp",
    "/Ink": "ink drawing",
    "/Redact": "redaction",
    "/Watermark": "watermark",
    "/Widget": "form field",
    "/FileAttachment": "attached file",
}
_THICKEST_BORDER = 3  # points; a wider one can fill a link's box
_DARKEST_HIGHLIGHT = 0.25  # black text cannot be read through less light than this


@dataclass(frozen=True)
class Annotation:
    page: int
    name: str
    can_cover: bool


def annotation_of(entries: Any, page: int) -> Annotation | None:
    """From pypdf's dictionary. None for a plain link, and for the window that a note opens."""
    kind = _entry(entries, "/Subtype")
    if kind == "/Popup" and "/AP" not in entries:
        return None
    if kind == "/Link":
        return Annotation(page, "drawn link", can_cover=True) if _is_drawn(entries) else None
    field = _entry(entries, "/Parent", {}) if "/FT" not in entries else entries
    if kind == "/Widget" and _entry(field, "/FT") == "/Sig":
        is_signed = "/V" in field or "/V" in entries
        if is_signed or not _entry(entries, "/AP"):
            return Annotation(page, "signature" if is_signed else "signature field", False)
    if kind == "/Highlight" and _is_dark(_entry(entries, "/C", [])):
        return Annotation(page, "dark highlight", can_cover=True)
    if kind in _MARKS:
        return Annotation(page, _MARKS[kind], can_cover=False)
    return Annotation(page, _COVERS.get(kind, "annotation"), can_cover=True)


def _entry(entries: Any, key: str, default: Any = None) -> Any:
    # Unlike `get`, indexing follows a reference.
    return entries[key] if key in entries else default  # noqa: SIM401


def _is_drawn(link: Any) -> bool:
    width = _entry(_entry(link, "/BS", {}), "/W", [*_entry(link, "/Border", ()), 0, 0, 0][2])
    return "/AP" in link or bool(width > _THICKEST_BORDER)


def _is_dark(colour: list[float]) -> bool:
    if len(colour) == 4:  # inks
        colour = [(1 - ink) * (1 - colour[3]) for ink in colour[:3]]
    return max(colour, default=1) < _DARKEST_HIGHLIGHT
