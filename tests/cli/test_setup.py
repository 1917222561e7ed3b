"""`setup` on the emulator, by flags and at a terminal.

tests/systemd has it with devices and the service."""
import os
import re
import resource

import pytest
import scenario
import yaml
from product import LAYOUTS, report, run, start, until
from terminal import Terminal

FLAGS = ["--bus", "sim", "--yes"]
CLOCK_GLASSES = sorted(set(LAYOUTS) - {"lcm88128-inverter", "tm1621d-3digit"})


@pytest.fixture
def config(tmp_path):
    return tmp_path / "etc/config.yaml"


@pytest.fixture
def sensors(tmp_path):
    for number, (name, files) in enumerate(
        [
            ("cpu", {"temp1_input": 55000}),
            ("sht3x", {"temp1_input": 21500, "humidity1_input": 40000}),
        ]
    ):
        device = tmp_path / f"sys/class/hwmon/hwmon{number}"
        device.mkdir(parents=True)
        for file, content in {"name": name, **files}.items():
            (device / file).write_text(f"{content}\n")
    return {**os.environ, "SEGBRIDGE_SYSFS": str(tmp_path / "sys")}


def set_up(config, *words, **options):
    return run("setup", "--config", config, *words, **options)


@pytest.mark.parametrize("job", ["clock", "thermometer", "dashboard", "home-assistant"])
def test_each_job_suits_each_glass(config, sensors, job):
    for layout in LAYOUTS:
        set_up(
            config, "--layout", layout, "--job", job, "--broker", "127.0.0.1", *FLAGS, env=sensors
        )
        assert yaml.safe_load(config.read_text())["layout"] == layout
    run("check", config, env=sensors)
    assert config.read_text().startswith("# ")


def test_the_thermometer_takes_the_room_s_sensor_and_the_service_shows_it(
    config, sensors, tmp_path
):
    set_up(config, "--layout", "sonoff-elite", "--job", "thermometer", "-F", *FLAGS, env=sensors)
    socket = tmp_path / "socket"
    with start("serve", "--config", config, "--socket", socket, "--quiet", env=sensors) as service:
        try:
            until(socket.exists)
            until(
                lambda: [
                    report("get", "--socket", socket)["shows"][name].strip()
                    for name in ("top", "bottom")
                ]
                == ["70.7", "40.0"]
            )
        finally:
            service.terminate()


@pytest.mark.parametrize(
    "broker, keys",
    [
        ("localhost", {"host": "localhost"}),
        ("127.0.0.1:1884", {"host": "127.0.0.1", "port": 1884}),
        ("mqtts://localhost/", {"host": "localhost", "tls": True}),
        ("[::1]:9", {"host": "::1", "port": 9}),
        ("::1", {"host": "::1"}),
    ],
)
def test_a_broker_as_people_write_it_and_a_password_kept_apart(config, tmp_path, broker, keys):
    (tmp_path / "secret").write_text("s3: #cret\n")
    set_up(
        config,
        "--job",
        "Home Assistant",
        "--broker",
        broker,
        "--username",
        "a: b",
        "--password-file",
        tmp_path / "secret",
        *FLAGS,
    )
    assert yaml.safe_load(config.read_text())["mqtt"] == {
        **keys,
        "username": "a: b",
        "password_file": "mqtt-password",
    }
    password = config.with_name("mqtt-password")
    assert (password.read_text(), password.stat().st_mode & 0o777) == ("s3: #cret\n", 0o600)
    run("check", config)


def test_no_file_is_replaced_unasked_and_every_old_one_is_kept(config):
    config.parent.mkdir()
    config.write_text("first")
    answers = ["--layout", "six-digit", "--job", "clock", "--bus", "sim", "--shows", "yes"]
    assert "--replace" in set_up(config, *answers, status=2).stderr
    set_up(config, *answers, "--replace", "no", status=1)
    assert [path.read_text() for path in config.parent.iterdir()] == ["first"]
    set_up(config, *answers, "--replace", "yes")
    second = config.read_text()
    set_up(config, *answers)  # The same again replaces nothing.
    set_up(config, "--job", "dashboard", *FLAGS)
    assert [path.read_text() for path in sorted(config.parent.glob("*.old*"))] == ["first", second]


def test_a_picture_that_does_not_show_leads_to_doctor(config):
    assert "read-back" in set_up(config, "--shows", "no", *FLAGS, status=1).stdout
    assert not config.parent.exists()


@pytest.mark.parametrize(
    "words, said",
    [
        ("--job clok", "'clock'"),
        ("--layout six-digits", "'six-digit'"),
        ("--shows maybe", "--shows"),
        ("--enable yes", "/etc/segbridge/config.yaml"),
        ("--job thermometer --sensor sht3", "'sht3x'"),
        ("--job home-assistant --broker localhost:0", "port"),
        ("--timezone Mars/Base", "--timezone"),
        ("--job home-assistant --broker localhost --username me", "--password-file"),
    ],
)
def test_a_wrong_flag_is_named_and_nothing_is_written(config, sensors, words, said):
    assert said in set_up(config, *words.split(), *FLAGS, status=2, env=sensors).stderr
    assert not config.parent.exists()


def test_a_layout_s_file_is_named_by_its_whole_path(config, tmp_path):
    (tmp_path / "my: glass.yaml").write_text(run("layouts", "six-digit").stdout)
    set_up(config, "--layout", "my: glass.yaml", *FLAGS, cwd=tmp_path)
    assert yaml.safe_load(config.read_text())["layout"] == str(tmp_path / "my: glass.yaml")


def answer(terminal, *pairs):
    for prompt, line in pairs:
        until(lambda: prompt in terminal.screen().rstrip().rpartition("\n")[2])
        terminal.type(line)


def test_at_a_terminal_a_slip_is_asked_again_and_a_password_does_not_show(config, tmp_path):
    with Terminal(tmp_path, f"segbridge setup --config {config}") as terminal:
        answer(terminal, ("Which glass?", "sonof-elite"))
        terminal.wait_for("did you mean 'sonoff-elite'")
        answer(
            terminal, ("Which glass?", str(LAYOUTS.index("sonoff-elite") + 1)), ("Which job?", "9")
        )
        terminal.wait_for("from 1 to 5")
        answer(
            terminal,
            ("Which job?", "4"),
            ("broker?", "localhost"),
            ("user name", "me"),
            ("password?", "hunter2"),
        )
        assert "hunter2" not in terminal.wait_for("Which bus?")
        answer(terminal, ("Which bus?", "sim"), ("picture?", "Y"))
        terminal.wait_for("exit 0")
    assert yaml.safe_load(config.read_text())["layout"] == "sonoff-elite"
    assert config.with_name("mqtt-password").read_text() == "hunter2\n"


@pytest.mark.parametrize(
    "flags, prompt",
    [
        ("--job clock --shows yes", "Replace"),
        ("--job home-assistant --broker localhost --username me", "password?"),
    ],
)
def test_ctrl_c_changes_nothing(config, tmp_path, flags, prompt):
    config.parent.mkdir()
    config.write_text("mine")
    command = (
        f"trap : INT; segbridge setup --config {config} --layout six-digit --bus sim {flags};"
        " stty -a"
    )
    with Terminal(tmp_path, command) as terminal:
        terminal.wait_for(prompt)
        terminal.call("send-keys", "C-c")
        assert " echo " in terminal.wait_for("exit 0")
    assert [path.read_text() for path in config.parent.iterdir()] == ["mine"]


def test_a_full_disk_changes_no_file(config, tmp_path):
    def small_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (200, 200))

    (tmp_path / "secret").write_text("new")
    config.parent.mkdir(exist_ok=True)
    (config.parent / "mqtt-password").write_text("old")
    before = {path: path.read_bytes() for path in config.parent.iterdir() if path.is_file()}
    run(
        "setup",
        "--config",
        config,
        "--job",
        "home-assistant",
        "--broker",
        "localhost",
        "--username",
        "me",
        "--password-file",
        tmp_path / "secret",
        *FLAGS,
        status=1,
        preexec_fn=small_disk,
    )
    assert {path: path.read_bytes() for path in config.parent.iterdir() if path.is_file()} == before


def test_the_configuration_does_not_overwrite_the_layout(tmp_path):
    (tmp_path / "a.yaml").write_text(layout := run("layouts", "six-digit").stdout)
    said = run(
        "setup", "--config", tmp_path / "a.yaml", "--layout", tmp_path / "a.yaml", *FLAGS, status=2
    ).stderr
    assert "would overwrite this layout" in said
    assert (tmp_path / "a.yaml").read_text() == layout


def alarm_clock(config, layout, *words):
    flags = ["--job", "alarm-clock", "--alarm", "6:30", "--buzzer", "GPIO13"]
    set_up(config, "--layout", layout, *flags, *words, *FLAGS)
    return str(config)


@pytest.mark.parametrize("hours", ["24", "12"])
@pytest.mark.parametrize("layout", CLOCK_GLASSES)
def test_the_alarm_clock_is_set_on_each_glass(config, layout, hours, tmp_path):
    """The time that is being set must light the digits that the clock lights at that time."""
    left, right, middle = ({"press": name} for name in ("left", "right", "middle"))
    steps = [left, left, *[right] * 5, left, middle, {"asleep": False}]
    steps += [{"until": "11:29"}, {"did": "for the alarm wake"}, {"problems": 0}]
    path = scenario.write(
        tmp_path, alarm_clock(config, layout, "--hours", hours), steps, start="2027-01-04 11:25"
    )
    shown, digits = None, []
    for item in report("simulate", path)["timeline"]:
        shown = item.get("shows", shown)
        if item["kind"] == "check":
            digits.append({name: re.sub(r"\D", "", text)[:4] for name, text in shown.items()})
    assert "1129" in digits[0].values()
    assert [name for name in digits[0] if digits[0][name] != digits[1][name]] == []


def test_the_alarm_clock_does_with_two_buttons_and_dims_its_backlight(config, tmp_path):
    words = ["--buttons", "GPIO17,GPIO27", "--backlight", "led:lcd"]
    steps = [{"press": "left"}, {"press": "right"}, {"assert": "not alarms.wake.enabled"}]
    steps += [{"hold": {"button": "right", "for": "1s"}}, {"assert": "alarms.wake.enabled"}]
    steps += [{"press": "left"}, {"press": "right"}]
    steps += [{"assert": "alarms.wake.next == today_at('7:30', 1)"}]
    steps += [{"until": "22:00"}, {"expect": {"backlight": "10%"}}]
    steps += [{"until": "sat 6:30"}, {"did": "for the alarm weekend"}]
    scenario.simulate(tmp_path, alarm_clock(config, "four-digit-degree", *words), steps)
