"""The editor in a real browser. Its user knows where things are, and never a segment's name."""
import base64
import io
import json
import math

import pytest
from browser import desk, find, fits_the_screen, phone
from editor import editing, serving
from editor_page import EditorPage
from PIL import Image, ImageDraw
from product import SHARED, needs_shared, ram, until
from selenium.webdriver import Keys


@pytest.fixture
def path(tmp_path):
    return tmp_path / "new.yaml"


def bounds(shapes):
    left = min(shape["x"] - shape["width"] / 2 for shape in shapes)
    top = min(shape["y"] - shape["height"] / 2 for shape in shapes)
    width = max(shape["x"] + shape["width"] / 2 for shape in shapes) - left
    return left, top, width, max(shape["y"] + shape["height"] / 2 for shape in shapes) - top


def lit_places(page, key="x"):
    """Where the drawing has the places that are lit on the emulated glass."""
    glass = page.shapes("#emulated")
    (left, top, width, height), to = bounds(glass), bounds(page.shapes())
    return [
        (to[0] + (shape[key] - left) / width * to[2], to[1] + (shape["y"] - top) / height * to[3])
        for shape in glass
        if shape["lit"]
    ]


def looks_the_same(page):
    drawing = page.shapes()
    nearest = [
        min(drawing, key=lambda shape: math.dist(place, (shape["x"], shape["y"])))
        for place in lit_places(page)
    ]
    return all(shape["lit"] == (shape in nearest) for shape in drawing)


def wire_by_position(page):
    """Returns the number of answers."""
    page.press("#tab-wire")
    page.press("#ask")
    for answers in range(150):
        question, count = page.text("#question"), len(lit_places(page))
        if not question:
            assert page.text("#wired").startswith("No question is left")
            return answers
        if "what is lit" in question and count:
            if count > 1:
                page.press("#several")
            for place in lit_places(page, "solid_x"):
                page.tap(place)
            if count > 1:
                page.press("#these")
        elif "Does" in question:
            page.press("#yes" if looks_the_same(page) else "#no")
        else:
            page.press("#yes" if count and "faint" not in page.text("#caption") else "#no")
    raise AssertionError("the questions do not end")


def assert_vectors(name, path):
    for vector in json.loads((SHARED / f"glasses/{name}.json").read_text())["vectors"]:
        words = [f"{key}={'on' if on is True else on}" for key, on in vector["set"].items()]
        assert ram("--layout", path, *words) == vector["ram"], vector["set"]


def add(page, buttons, box, **keys):
    if page.is_shown("#photo"):
        page.press("#tab-draw")
    for button in buttons:
        page.press(button)
    page.draw(*box)
    for key, value in keys.items():
        page.type(f"#keys [name={key}]", value)


@needs_shared
def test_two_rows_with_icons_and_a_bar_are_drawn_and_wired_on_a_phone(path):
    glass = "thermo-hygro-half-digit"
    with editing(path, "--layout", glass) as editor, phone() as driver:
        page = EditorPage(driver, editor.url, touch=True)
        add(page, ["#add-field"], (0, 126, 291, 100), name="temperature", dp="2 3")
        add(page, ["#add-field"], (44, 0, 247, 100), name="humidity", count="4", dp="3")
        # The first cell is a half digit, so its five leftmost strokes are tapped and removed.
        page.press("#tab-wire")
        for _ in range(5):
            row = [shape for shape in page.shapes() if shape["y"] < page.on_screen(0, 110)[1]]
            page.tap(min((shape["x"], shape["y"]) for shape in row))
            page.press("#drop")
        page.press("#tab-draw")
        for name, shape, box in [
            ("fixed_1", "percent", (316, 68, 28, 30)),
            ("fixed_2", "drop", (0, 36, 20, 28)),
            ("fixed_3", "thermometer", (316, 196, 16, 30)),
            ("fixed_4", "celsius", (314, 128, 36, 30)),
            ("fixed_5", "battery_empty", (308, 0, 47, 26)),
        ]:
            add(page, ["#add-symbol", f"#palette [title={shape}]"], box, name=name)
        add(page, ["#add-bar"], (314, 6, 30, 14), name="battery", count="3")
        assert fits_the_screen(driver)
        assert wire_by_position(page) <= 55
        page.press("#save")
        assert page.text("#saved") == "all is saved"
    assert_vectors(glass, path)


@needs_shared
def test_sixteen_segments_are_drawn_and_wired_with_a_mouse(path):
    with editing(path, "--layout", "dm8ba10") as editor, desk() as driver:
        page = EditorPage(driver, editor.url)
        add(page, ["#add-field"], (0, 50, 590, 70), count="10", dp="1 2 3 4 5 6 7 8 9")
        page.reach("[name=kind]").send_keys("16")
        page.acted()
        assert wire_by_position(page) <= 60
        page.press("#tab-try")
        page.type("#values input", "1.7")
        assert len(lit_places(page)) == 7 and looks_the_same(page)
        page.keys(Keys.CONTROL + "s")
    assert_vectors("dm8ba10", path)


def test_a_piece_is_moved_sized_and_slanted_by_mouse_and_keys(path):
    with editing(path) as editor, desk() as driver:
        page = EditorPage(driver, editor.url)
        add(page, ["#add-field"], (100, 60, 300, 100))
        boxes = [editor.boxes()["main"]]
        for act, expected in [
            (lambda: page.draw(200, 100, -120, 20), [-20, 80, 300, 100]),
            (lambda: page.draw(280, 180, 40, 30), [-20, 80, 340, 130]),
            (lambda: page.keys(Keys.RIGHT * 3 + Keys.SHIFT + Keys.UP), [-17, 70, 340, 130]),
            (lambda: page.keys(Keys.ALT + Keys.SHIFT + Keys.LEFT), [-17, 70, 330, 130]),
        ]:
            act()
            boxes.append(editor.boxes()["main"])
            assert boxes[-1] == pytest.approx(expected, abs=1)
        knob = page.shapes("#marks")[-1]
        page.drag(
            (knob["x"], knob["y"]), page.on_screen(148 + 130 * math.tan(math.radians(15)), 60)
        )
        page.keys("]")
        assert editor.state["pieces"][0]["slant"] == "16"
        for _ in range(7):
            page.keys(Keys.CONTROL + "z")
        assert editor.boxes()["main"] == boxes[2]
        assert page.text("#said") == "Undid: Moved main"
        page.press("#redo")
        page.keys(Keys.DELETE)
        assert page.shapes() == []
        # Without a pointer, a piece is added at once.
        page.keys(Keys.TAB)
        find(driver, "#add-bar").send_keys(Keys.ENTER)
        page.settle()
        assert len(page.shapes()) == 4


def test_a_finger_hits_the_nearest_segment_and_two_fingers_zoom(path):
    with editing("dm8ba10", cwd=path.parent) as editor, phone() as driver:
        page = EditorPage(driver, editor.url, touch=True)
        page.press("#tab-wire")
        first = page.shapes()[0]
        page.tap((first["x"], first["y"] - 15))
        assert find(driver, "#bits").get_attribute("value") == "[18, 0]"
        x, y = first["x"] + 60, first["y"]
        page.send(0, (x - 10, y), (x + 10, y))
        page.send(1, (x - 50, y), (x + 50, y))
        page.send(2)
        until(lambda: page.shapes()[0]["width"] == pytest.approx(5 * first["width"], rel=0.05))
        for tab in ("photo", "draw", "wire", "try"):
            page.press(f"#tab-{tab}")
            assert fits_the_screen(driver)
            assert driver.execute_script(
                "return [...document.querySelectorAll('button')].filter((b) => b.offsetWidth > 0)"
                ".every((b) => Math.min(b.offsetWidth, b.offsetHeight) >= 44)"
            )


def test_a_photograph_is_straightened_and_stays_in_the_browser(path):
    # The glass is seen from the right. Its diagonals cross at its true centre, where a dot is.
    corners = [(100, 150), (700, 50), (700, 550), (100, 450)]
    photo = Image.new("RGB", (800, 600), "white")
    ImageDraw.Draw(photo).polygon(corners, "blue")
    ImageDraw.Draw(photo).ellipse((315, 290, 335, 310), "red")
    photo.save(path.with_name("glass.png"))

    def colours():
        url = until(lambda: find(driver, "#picture").get_attribute("href"))
        upright = Image.open(io.BytesIO(base64.b64decode(url.split(",")[1])))
        places = [(0.5, 0.5), (0.02, 0.02), (0.98, 0.02), (0.98, 0.98), (0.02, 0.98), (0.6, 0.5)]
        pixels = [upright.getpixel((x * upright.width, y * upright.height)) for x, y in places]
        return [tuple(level > 128 for level in pixel) for pixel in pixels]

    with editing(path) as editor, desk() as driver:
        page = EditorPage(driver, editor.url)
        find(driver, "#photo-file").send_keys(str(path.with_name("glass.png")))
        until(lambda: page.is_shown("#straighten"))
        for corner in corners:
            page.tap(page.on_screen(*corner))
        page.press("#straighten")
        expected = [(True, False, False)] + 5 * [(False, False, True)]
        assert colours() == expected
        page.press("#undo")
        assert find(driver, "#picture").get_attribute("width") == "0"
        page.press("#redo")
        page = EditorPage(driver, editor.url)
        assert colours() == expected
        assert len(editor.state["photo"]) < 200
        loaded = driver.execute_script("return performance.getEntries().map((e) => e.name)")
        assert all(name.startswith(editor.url) for name in loaded if "://" in name)


def test_a_double_click_and_a_tab_left_open_answer_nothing_unseen(path):
    with serving("map", "-o", path) as editor, phone() as driver:
        page = EditorPage(driver, editor.url, touch=True)
        driver.execute_async_script(
            "const done = arguments[0]; no.click(); no.click();"
            "new MutationObserver(() => done(no.click())).observe(question, {childList: true})"
        )
        page.settle()
        assert editor.state["answers"] == 1
        assert page.text("#said").startswith('No to "Bias 1/3, 4 commons')
        # The page is kept from looking, as a tab in the background may be.
        driver.execute_cdp_cmd("Network.enable", {})
        driver.execute_cdp_cmd("Network.setBlockedURLs", {"urls": ["*/api/question"]})
        editor.answer("no")
        page.press("#yes")
        assert page.text("#note").startswith("Not taken")
        assert editor.state["answers"] == 2
        driver.execute_cdp_cmd("Network.setBlockedURLs", {"urls": []})
        until(lambda: page.text("#question").startswith("3."))
        page.settle()
        while page.text("#question"):
            page.press("#no")
        assert page.text("#wired").startswith("The wiring failed: nothing lit the glass")
        assert editor.process.wait(60) == 1


def test_the_page_outlasts_a_stop_and_keeps_names_as_text(path):
    token = path.with_name("token")
    token.write_text("a secret that is long enough")
    legend = "<img src onerror=x>"
    with phone() as driver:
        with editing(path, "--token-file", token) as editor:
            driver.get(editor.url)
            until(lambda: find(driver, "#token").is_displayed())
            assert not find(driver, "#editor").is_displayed()
            find(driver, "#token").send_keys(token.read_text() + Keys.ENTER)
            page = EditorPage(driver, editor.url, touch=True)
            add(page, ["#add-field"], (0, 60, 300, 100))
            page.type("#legend", legend)
            page.tap(page.on_screen(320, 60))
            page.type("[name=name]", "main.5")
            assert "cannot be a name" in page.text("#note")
            page.type("[name=name]", "<b>")
            page.tap(page.on_screen(150, 100))
            page.press("#unit-icons input")
            page.type("#unit", "<i>")
        until(lambda: "does not answer" in page.text("#note"))
        with editing(path, "--token-file", token, http=editor.url.split("/")[2]):
            until(lambda: "Went on" in page.text("#said"))
            assert page.text("#note") == ""
            assert page.text("#drawing text") == legend
            assert page.text("#unit-list label") == "<i>: <b>"
            assert driver.find_elements("css selector", "img, b, i") == []


def test_the_corners_of_a_small_glass_are_set_in_turn_and_corrected(path):
    Image.new("RGB", (800, 600), "white").save(path.with_name("glass.png"))
    with editing(path) as editor, phone() as driver:
        page = EditorPage(driver, editor.url, touch=True)
        assert page.is_shown("#photo")
        find(driver, "#photo-file").send_keys(str(path.with_name("glass.png")))
        until(lambda: page.is_shown("#straighten"))
        for bottom, aspect in (160, 2), (220, 1):
            corners = [(100, 100), (220, 100), (220, bottom), (100, bottom)]
            for corner in corners:
                page.tap(page.on_screen(*corner))
            page.press("#straighten")
            placing = json.loads(editor.state["photo"])
            assert sum(placing["corners"], []) == pytest.approx(sum(corners, ()), abs=3)
            assert placing["box"][2] / placing["box"][3] == pytest.approx(aspect, rel=0.1)
            page.press("#tab-photo")
            page.press("#recorner")


def test_ctrl_z_in_the_box_brings_a_cell_back_with_its_bits(path):
    with editing("four-digit-degree", cwd=path.parent) as editor, desk() as driver:
        page, before = EditorPage(driver, editor.url), editor.state["canvas"]["bits"]
        page.choose("#pieces", "main")
        page.type("[name=count]", "3")
        assert len(editor.state["canvas"]["bits"]) < len(before)
        page.keys(Keys.CONTROL + "z")
        assert editor.state["canvas"]["bits"] == before
        assert find(driver, "[name=count]").get_attribute("value") == "4"


def test_a_save_before_the_wiring_leads_there_and_a_minus_fills_its_box(path):
    with editing(path) as editor, desk() as driver:
        page = EditorPage(driver, editor.url)
        add(page, ["#add-symbol", "#palette [title=minus]"], (100, 100, 60, 18))
        (_, top), (_, bottom) = page.on_screen(100, 100), page.on_screen(100, 118)
        assert page.shapes()[0]["height"] == pytest.approx(bottom - top, rel=0.1)
        page.press("#save")
        assert page.text("#note").startswith("Your drawing is kept")
        assert page.is_shown("#wire")


def test_on_a_phone_the_question_and_the_whole_glass_are_in_view(path):
    with editing("mc362", "--layout", "mc362", cwd=path.parent) as editor, phone() as driver:
        page = EditorPage(driver, editor.url, touch=True)
        page.press("#zoom-in")
        page.press("#tab-wire")
        driver.execute_script("scrollBy(0, 500); document.getElementById('ask').click()")
        page.acted()
        stage, view, question, answers, glass = driver.execute_script(
            "return [stage, view, question, answers, emulated]"
            ".map((one) => one.getBoundingClientRect())"
        )
        assert stage["top"] >= 0 and view["bottom"] <= question["top"]
        assert max(answers["bottom"], glass["bottom"]) <= 740
        left, top, width, height = bounds(page.shapes())
        assert stage["left"] <= left and left + width <= stage["right"]
        assert stage["top"] <= top and top + height <= stage["bottom"]


def test_the_page_says_when_the_file_is_deleted(path):
    with editing("six-digit", cwd=path.parent) as editor, desk() as driver:
        page = EditorPage(driver, editor.url)
        page.press("#save")
        path.with_name("six-digit.yaml").unlink()
        until(lambda: page.text("#saved") == "not saved")
        assert "has been deleted" in page.text("#problems")
