"""An upgrade from the package that $SEGBRIDGE_OLD_PACKAGE names.

pytest runs this file only when given its name."""
import json
import os
import shutil

from machine import Machine, built_package
from product import RAM_12_345

CONFIG = """format: 1
layout: six-digit  # mine
bus: gpio:pinctrl-bcm2711,cs=8,wr=11,data=10
pages: [{show: {main: "12.345"}}]
sources:
  mode: {client: mode, initial: 0, remember: true}
  count: {client: count}
  high: {expr: "highest(count, 30d)"}
  over: {expr: "latch(count > 5, count < 2)"}
alarms: [{name: work, at: "6:45"}]
"""


def remembered(pi):
    """What the service has kept. A count of 3 neither is the highest, nor moves the latch."""
    pi.run("segbridge set count=3")
    state = json.loads(pi.run("segbridge get --json").out)
    readings = {source.get("name"): source.get("reading") for source in state["sources"]}
    alarm = state["alarms"][0]
    return [readings["mode"], readings["high"], readings["over"], alarm["at"], alarm["enabled"]]


def test_the_configuration_and_the_state_stay_and_the_service_comes_back(tmp_path):
    with Machine(tmp_path, built_package()) as pi:
        shutil.copy(os.environ["SEGBRIDGE_OLD_PACKAGE"], pi.files / "old.deb")
        (pi.files / "config").write_text(CONFIG)
        pi.run(
            """dpkg -i /run/host-files/old.deb
                  cat /run/host-files/config >/etc/segbridge/config.yaml
                  udevadm settle; systemctl enable --now segbridge"""
        )
        pi.wait_for_ram(RAM_12_345)
        pi.run("segbridge set mode=grün count=9; segbridge alarm work 7:10 off")
        kept = ["grün", "9", "on", "7:10", False]
        assert remembered(pi) == kept
        process, version = pi.unit("MainPID"), pi.run("segbridge --version").out

        # With no input, a question of dpkg's about the configuration would fail the upgrade.
        pi.run("apt-get install -y /run/host-files/new.deb")
        assert pi.run("segbridge --version").out != version and pi.unit("MainPID") not in (
            "0",
            process,
        )
        assert (
            pi.run(
                "cat /etc/segbridge/config.yaml; dpkg --verify segbridge | grep -c ^missing || true"
            ).out
            == CONFIG + "0\n"
        )
        pi.forget_trace()
        pi.wait_for_ram(RAM_12_345)
        assert remembered(pi) == kept
        assert json.loads(pi.run("segbridge get --json").out)["problems"] == []
        assert "i2c" in pi.run("id -Gn segbridge").out.split()
        pi.reboot()
        pi.wait_for_ram(RAM_12_345)
        assert remembered(pi) == kept
        pi.run("apt-get purge -y segbridge")
        assert pi.run("find /etc /usr /var -iname '*segbridge*'").out == ""
