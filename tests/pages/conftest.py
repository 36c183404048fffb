import pytest

from core.pages.reader import Reader
from core.procedure.loading import load_procedure


@pytest.fixture(scope="session")
def south_lyon():
    return Reader(load_procedure("south-lyon"))


@pytest.fixture(scope="session")
def phoenix():
    return Reader(load_procedure("phoenix"))
