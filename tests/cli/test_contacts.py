"""What is said about a button's contact that is misspelt or missing."""
from pathlib import Path

import pytest
from product import run
from service import Service


@pytest.mark.parametrize(
    "contact, cause",
    [
        ("key: REL_X", "write REL_X+ for one and REL_X- for the other"),
        ("key: rel_wheal+", "did you mean 'REL_WHEEL'"),
        ("key: ABS_X+", "a knob must report steps"),
        ("key: KEY_A, grab: true", "'grab' needs 'device'"),
        ("gpio: GPIO17, grab: true", "'grab' goes with 'key'"),
    ],
)
def test_check_names_the_fault(contact, cause, tmp_path):
    (tmp_path / "c.yaml").write_text("format: 1\nbuttons: {a: {%s, press: next}}" % contact)
    assert cause in run("check", tmp_path / "c.yaml", status=2).stderr


@pytest.mark.skipif(any(Path("/dev").glob("gpiochip*")), reason="this machine has GPIO")
@pytest.mark.parametrize(
    "text, advice",
    [
        ("buttons: {a: {gpio: GPIO17, press: next}}", "leave out 'gpio'"),
        ("buzzer: GPIO13", "write 'buzzer: sim'"),
    ],
)
def test_the_advice_about_a_missing_line_fits_its_use(text, advice):
    with Service(config="format: 1\n" + text) as service:
        assert advice in service.get()["problems"][0]["why"]


@pytest.mark.skipif(any(Path("/dev").glob("gpiochip*")), reason="this machine has GPIO")
def test_the_advice_about_a_missing_backlight_fits_it():
    assert "--backlight sim" in run("show", "1", "--backlight", "GPIO18", status=1).stderr
