import os
from pathlib import Path

import pytest


@pytest.fixture
def checkout():
    return Path(__file__).resolve().parents[2]


@pytest.fixture
def samples(checkout):
    return checkout / "cli" / "samples"


@pytest.fixture
def corpus():
    if "STAGEWIRE_CORPUS" not in os.environ:
        pytest.skip("needs STAGEWIRE_CORPUS")
    return Path(os.environ["STAGEWIRE_CORPUS"])
