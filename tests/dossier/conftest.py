from pathlib import Path

import pytest
from pages import pdf_of

import binval


@pytest.fixture(scope="session")
def listeria():
    return binval.load(Path(__file__).parents[2] / "studies" / "listeria.yaml")


@pytest.fixture(scope="session")
def listeria_pdf(listeria):
    return pdf_of(listeria)
