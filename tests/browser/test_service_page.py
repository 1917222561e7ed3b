import json

import pytest
from browser import find, fits_the_screen, phone, texts
from product import ram, until
from service import Service


def test_the_controls_set_the_glass_and_the_page_follows_it(tmp_path):
    (tmp_path / "token").write_text("sesame")
    with Service(
        "--layout", "lcm59011", "--http", "127.0.0.1:0", "--token-file", tmp_path / "token"
    ) as service, phone() as page:
        page.get(service.url())
        until(find(page, "#token").is_displayed)
        find(page, "#token").send_keys("sesame\n")
        find(page, "[name=main]").send_keys("12:34\n")
        find(page, "[name=symbol_eco]").click()
        find(page, "[name=wifi]").send_keys("\ue010")  # End
        until(
            lambda: service.get()["ram"]
            == ram("--layout", "lcm59011", "12:34", "symbol_eco=on", "wifi=4")
        )

        service.client.ask({"op": "clear"})
        service.get()
        service.set(main="1")
        until(lambda: texts(page, ".lit") == ["main, cell 4, stroke b", "main, cell 4, stroke c"])
        assert texts(page, "#ram .changed") == ["76"]
        until(lambda: not find(page, "[name=symbol_eco]").is_selected())
        assert fits_the_screen(page)


def test_markup_in_a_name_label_or_value_stays_text(tmp_path):
    markup = "</script><img src><b>&amp;"
    (tmp_path / "l.yaml").write_text(
        f"{{format: 1, name: '{markup}', chip: ht1621, bias: 1/3, commons: 4,"
        f" icons: {{'{markup}': {{bit: [1, 0], label: '{markup}'}}}},"
        " fields: {main: {kind: 7seg, cells: [{b: [0, 0]}]}}}"
    )
    with Service(
        "--layout", tmp_path / "l.yaml", "--http", "127.0.0.1:0"
    ) as service, phone() as page:
        service.set(main=markup)
        page.get(service.url())
        until(lambda: find(page, "[name=main]").get_attribute("placeholder") == markup)
        assert texts(page, "h1, svg text, #icon span") == [markup] * 3
        assert texts(page, "img, b") == []
        assert page.get_log("browser") == []


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_problems_sources_and_what_shows_stand_beside_the_glass(tmp_path, scheme):
    good, bad = tmp_path / "good", tmp_path / ("<b>" + "a-long-name" * 8)
    good.write_text("21.5")
    show = {
        "top": {"file": str(good), "every": "1h"},
        "bottom": {"file": str(bad), "every": "100ms"},
    }
    config = {"format": 1, "layout": "sonoff-elite", "backlight": "sim", "pages": [{"show": show}]}
    with Service("--http", "127.0.0.1:0", config=json.dumps(config)) as service, phone() as page:
        page.execute_cdp_cmd(
            "Emulation.setEmulatedMedia",
            {"features": [{"name": "prefers-color-scheme", "value": scheme}]},
        )
        page.get(service.url())
        service.set({"for": 600}, celsius="on")
        until(lambda: "celsius = “on”, for 10 min more" in texts(page, "#showing")[0])
        assert texts(page, "#showing")[0].startswith("Page 1 of 1.")
        [problem] = until(lambda: texts(page, "#problems li"))
        assert "No such file" in problem and texts(page, "b") == []
        until(lambda: sorted(texts(page, "#sources td:nth-child(2)")) == ["21.5", "none yet"])
        ages = texts(page, "#sources td:nth-child(3)")
        until(lambda: texts(page, "#sources td:nth-child(3)") != ages)
        assert fits_the_screen(page)
        # One bit lights a unit beside each field.
        service.set(kwh_and_watt="on")
        until(lambda: {"kWh", "W"} <= set(texts(page, ".lit text")))
        page.save_screenshot(tmp_path / "page.png")

        bad.write_text("48")
        until(lambda: texts(page, "#problems li") == [])
        find(page, "[name=backlight]").send_keys("\ue011\ue014")  # Home, and one step up
        until(lambda: service.shows("backlight") == "1%")
        service.reload("{format: 1, layout: six-digit, backlight: sim}")
        until(lambda: texts(page, "h1") == ["six-digit"])
        assert page.get_log("browser") == []
