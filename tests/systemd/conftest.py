"""One machine serves every file, as its disk and its boot take long.

test_appliance.py needs it blank and leaves it so. test_sandbox.py follows, and shuts it down."""
import pytest
from machine import Machine, built_package


@pytest.fixture(scope="session")
def pi(tmp_path_factory):
    with Machine(tmp_path_factory.mktemp("machine"), built_package()) as machine:
        yield machine
