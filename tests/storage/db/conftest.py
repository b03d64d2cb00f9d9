import pytest


@pytest.fixture
def migrated():
    return False
