import pytest
from guest import Guest, trixie_command
from product import SEGBRIDGE


@pytest.fixture(params=["host", "trixie"])
def guest(request, tmp_path):
    """Debian 12 has libgpiod 1.6, and Debian 13 has 2.x."""
    return Guest(tmp_path, [SEGBRIDGE] if request.param == "host" else trixie_command())
