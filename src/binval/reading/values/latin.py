"""Names in Latin letters. Default ids are made of them, so the spellings must never change."""

import unicodedata

_SPELLINGS = (
    "ß:ss æ:ae œ:oe ø:o đ:d ð:d þ:th ł:l ħ:h ı:i ə:e "
    "α:a β:b γ:g δ:d ε:e ζ:z η:i θ:th ι:i κ:k λ:l μ:m ν:n ξ:x ο:o π:p ρ:r σ:s ς:s τ:t υ:y φ:f "
    "χ:ch ψ:ps ω:o "
    "а:a б:b в:v г:g ґ:g д:d ђ:dj е:e є:ye ж:zh з:z ѕ:dz и:i і:i ј:j к:k л:l љ:lj м:m н:n њ:nj "
    "о:o п:p р:r с:s т:t ћ:c у:u ф:f х:kh ц:ts ч:ch џ:dz ш:sh щ:shch ъ: ы:y ь: э:e ю:yu я:ya"
)
_SMALL = dict(pair.split(":") for pair in _SPELLINGS.split())


def transliterated(text: str) -> str:
    """Without accents, and with Greek and Cyrillic spelt out. Other scripts stay as they are."""
    return "".join(map(_spelt, unicodedata.normalize("NFKD", text)))


def _spelt(character: str) -> str:
    if unicodedata.combining(character):
        return ""
    if (spelling := _SMALL.get(character.lower())) is None:
        return character
    return spelling.capitalize() if character.isupper() else spelling
