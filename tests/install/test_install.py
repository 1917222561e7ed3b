"""The product as it reaches users: installed, packaged, and built on."""
import json
import os
import platform
import re
import shutil
import subprocess
from pathlib import Path

import pytest
from completion import completions
from product import RAM_12_345, ROOT, SEGBRIDGE, run

EXAMPLE = ROOT / "examples/library"


def call(*words, **options):
    done = subprocess.run(list(map(str, words)), capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout[-3000:] + done.stderr[-3000:]
    return done.stdout


def nibbles(program):
    return [int(word) for word in call(program, cwd="/").split()]


def build_example(folder, *options):
    call(
        "cmake",
        "-G",
        "Ninja",
        "-S",
        shutil.copytree(EXAMPLE, folder / "source"),
        "-B",
        folder / "build",
        *options,
    )
    call("cmake", "--build", folder / "build", "-j2")
    return folder / "build/show"


@pytest.fixture(scope="module")
def moved(tmp_path_factory):
    """With a layout that the sources lack, to tell where the data comes from."""
    folder = tmp_path_factory.mktemp("install")
    call(
        "cmake",
        "--install",
        Path(SEGBRIDGE).parent,
        "--prefix",
        "/opt/lcd",
        env={**os.environ, "DESTDIR": folder},
    )
    assert [path.name for path in folder.iterdir()] == ["opt"]
    tree = (folder / "opt/lcd").rename(folder / "moved")
    shutil.copy(ROOT / "layouts/six-digit.yaml", tree / "share/segbridge/layouts/installed.yaml")
    return tree


def test_a_moved_install_finds_its_own_data_and_has_three_headers(moved):
    assert (
        json.loads(
            call(moved / "bin/segbridge", "show", "12.345", "--layout", "installed", "--json")
        )["ram"]
        == RAM_12_345
    )
    assert sorted(path.name for path in moved.glob("include/*/*")) == [
        "error.hpp",
        "modes.hpp",
        "segbridge.hpp",
    ]
    schemas = {path.name for path in moved.glob("share/segbridge/schemas/*")}
    assert schemas == {f"{kind}.schema.json" for kind in ("config", "layout", "scenario")}


def test_find_package(moved, tmp_path):
    assert nibbles(build_example(tmp_path, f"-DCMAKE_PREFIX_PATH={moved}")) == RAM_12_345


def test_pkg_config_in_a_program_with_a_decimal_comma(moved, tmp_path):
    flags = call(
        "pkg-config",
        "--cflags",
        "--libs",
        "segbridge",
        env={**os.environ, "PKG_CONFIG_PATH": next(moved.rglob("pkgconfig"))},
    ).split()
    source = (
        (EXAMPLE / "show.cpp")
        .read_text()
        .replace("six-digit", "installed")
        .replace("int main() {", 'int main() { std::locale::global(std::locale("de_DE.UTF-8"));')
        .replace('show("12.345")', 'set({{"main", "1.2345e1"}, {"battery", "0.5%"}})')
    )
    call("g++", "-std=c++17", "-xc++", "-", "-o", tmp_path / "show", *flags, input=source)
    call("localedef", "-i", "de_DE", "-f", "UTF-8", tmp_path / "de_DE.UTF-8")
    assert call(tmp_path / "show", env={"LOCPATH": tmp_path}).split() == [
        str(n) for n in RAM_12_345
    ]


def test_the_unit_is_accepted_and_hardened(tmp_path):
    call("cmake", "--install", Path(SEGBRIDGE).parent, "--prefix", tmp_path)
    unit = tmp_path / "lib/systemd/system/segbridge.service"
    assert "segbridge" not in call("sh", "-c", 'systemd-analyze verify --man=no "$0" 2>&1', unit)
    call("systemd-analyze", "security", "--offline=true", "--threshold=25", unit)
    run("check", tmp_path / "share/segbridge/config.yaml")


def test_the_man_page_and_the_completion_know_the_commands(moved):
    def complete(*words):
        return completions(moved / "share/bash-completion/completions/segbridge", *words)

    commands = complete("")
    assert {"show", "thermometer", "doctor"} < set(commands)
    page = call("man", "-l", moved / "share/man/man1/segbridge.1")
    assert set(commands) <= set(
        re.findall(r"\w+", page.partition("COMMANDS")[2].partition("OPTIONS")[0])
    )
    assert complete("show", "--la") == ["--layout"] and complete("import", "--out") == ["--output"]
    assert complete("show", "--layout", "six") == ["six-digit"] and complete("chip", "be") == [
        "beep"
    ]


@pytest.fixture(scope="module")
def package():
    return os.environ.get("SEGBRIDGE_PACKAGE") or call(ROOT / "tools/package").strip()


def test_lintian_finds_no_error_in_the_package(package):
    call("lintian", "--fail-on", "error", package)
    assert {
        "ca-certificates",
        "libfribidi0",
        "libmosquitto1",
        "librsvg2-2",
        "libuchardet0",
        "libwslay1",
    } < set(call("dpkg-deb", "-f", package, "Depends").strip().split(", "))


@pytest.mark.parametrize("words", ["--arch armv6", "--release=buster", "--arch", "arm64"])
def test_a_wrong_target_is_refused_with_the_right_ones(words):
    done = subprocess.run([ROOT / "tools/package", *words.split()], capture_output=True, text=True)
    assert done.returncode == 2 and "arm64|armhf|amd64" in done.stderr


def test_the_packaged_configuration_never_changes():
    """dpkg would stop each upgrade to ask what becomes of the user's."""
    assert call("sha256sum", ROOT / "tools/packaging/config.yaml").startswith("77eef7c4bfbcc0eb")


def test_the_package_in_a_clean_debian_root_keeps_the_configuration_through_an_upgrade(package):
    release = platform.freedesktop_os_release()["VERSION_CODENAME"]
    shown, kept, owner, groups, version = call(
        ROOT / "tests/install/in-debian",
        release,
        package,
        """
        echo "# mine" >>/etc/segbridge/config.yaml
        dpkg-deb -R segbridge.deb next; sed -i "/^Version/s/$/.1/" next/DEBIAN/control
        { dpkg-deb -Znone -b next next.deb; dpkg -i next.deb; } >&2
        segbridge show 12.345 --json; tail -n 1 /etc/segbridge/config.yaml
        stat -c %U:%G:%a /etc/segbridge/config.yaml
        id -Gn segbridge; dpkg-query -W segbridge
        su segbridge -s /bin/sh \\
          -c 'segbridge check /etc/segbridge/config.yaml; segbridge check mc362' >&2
        """,
    ).splitlines()
    assert json.loads(shown)["ram"] == RAM_12_345
    assert (kept, owner) == ("# mine", "root:segbridge:640")
    assert set(groups.split()) == {"segbridge", "gpio", "spi", "i2c", "input"}
    assert version.endswith(".1")


def test_fetch_content_from_git_with_every_option_left_out(tmp_path):
    repository = tmp_path / "segbridge"
    for name in call("git", "ls-files", "-co", "--exclude-standard", cwd=ROOT).splitlines():
        (repository / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(ROOT / name, repository / name)
    call(
        "sh",
        "-ec",
        (
            "git init -qb main; git add .; git -c user.name=test -c user.email=test@localhost"
            " commit -qm all"
        ),
        cwd=repository,
    )
    without = [f"-DSEGBRIDGE_WITH_{name}=OFF" for name in ("DRM", "HTTP", "MQTT", "SVG")]
    example = build_example(
        tmp_path,
        f"-DSEGBRIDGE_GIT=file://{repository}",
        "-DSEGBRIDGE_COMMAND=ON",
        "-DSEGBRIDGE_WERROR=ON",
        *without,
    )
    assert nibbles(example) == RAM_12_345

    small = tmp_path / "build/_deps/segbridge-build/segbridge"
    assert "libdrm" not in call("ldd", small)
    call(small, "show", "12", "--layout", "lcm59011")
    (tmp_path / "c.yaml").write_text("{format: 1, mqtt: {host: localhost}}")
    serve = ["serve", "--socket", tmp_path / "s"]
    for name, words in [
        ("DRM", ["mirror", "--drm"]),
        ("HTTP", [*serve, "--http", "127.0.0.1:0"]),
        ("MQTT", [*serve, "--config", tmp_path / "c.yaml"]),
    ]:
        done = subprocess.run([small, *words], capture_output=True, text=True, timeout=20)
        assert done.returncode == 2 and f"built without {name}" in done.stderr
