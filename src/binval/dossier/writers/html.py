"""The dossier as one HTML file."""

import re

from binval.display.fonts import FACES, FONT_SCHEME, web_font
from binval.dossier.templating.assets import data_url


def with_fonts(page: str) -> str:
    """The page as one file that needs nothing else."""
    head, end, body = page.partition("</head>")

    def embedded(url: re.Match[str]) -> str:
        return data_url("font/woff", web_font(FACES[url[0]], sorted(set(page))))

    return re.sub(rf"(?<=src: url\(){FONT_SCHEME}[^)]+", embedded, head) + end + body
