import pytest
from browser import phone


@pytest.fixture(scope="module")
def page():
    with phone() as driver:
        yield driver
