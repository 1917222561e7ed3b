import ctypes
import json
import os
import random
import select
import subprocess

import pytest
from hostile import png
from PIL import Image, ImageOps
from product import LAYOUTS, RAM_12_345, ROOT, ram, report, run, start, until
from service import Service


@pytest.fixture
def picture(tmp_path):
    run("show", "12.345", "--bitmap", tmp_path / "b.png")
    with Image.open(tmp_path / "b.png") as image:
        return image.copy()


@pytest.fixture
def mirrored(tmp_path):
    def look(image, *options, **saving):
        image.save(tmp_path / "m.png", **saving)
        return report("mirror", "--once", "--image", tmp_path / "m.png", *options)["ram"]

    return look


@pytest.mark.parametrize("layout", [*LAYOUTS, ROOT / "examples/matrix.yaml"], ids=str)
def test_a_bitmap_comes_back_as_its_ram(layout, tmp_path, mirrored):
    glass, chance, on = report("check", layout), random.Random(3), ["--layout", layout]
    for _ in range(3):
        values = [
            f"{name}={chance.randrange(10 ** field['cells'])}"
            for name, field in glass["fields"].items()
        ]
        values += [f"{name}={chance.randrange(2)}" for name in glass["icons"]]
        values += [f"{name}={chance.randint(0, steps)}" for name, steps in glass["bars"].items()]
        expected = ram(*on, *values, "--bitmap", tmp_path / "b.png")
        bitmap = Image.open(tmp_path / "b.png")
        assert (
            mirrored(bitmap, *on) == mirrored(ImageOps.invert(bitmap), *on, "--invert") == expected
        )
        for scale in 0.5, 3:
            for method in Image.NEAREST, Image.BILINEAR:
                assert (
                    mirrored(bitmap.resize([int(n * scale) for n in bitmap.size], method), *on)
                    == expected
                )
        noisy = bytes(255 - level if chance.random() < 0.1 else level for level in bitmap.tobytes())
        assert mirrored(Image.frombytes("L", bitmap.size, noisy), *on) == expected
    assert not any(mirrored(Image.new("L", (1, 1), 0), *on))


@pytest.mark.parametrize(
    "layout, bits",
    [
        ("six-digit", 48),
        ("lcm88128-inverter", 128),
        ("dm8ba10", 169),
        ("lcm59011", 54),
        ("mc362", 122),
    ],
)
def test_white_lights_every_segment(layout, bits, mirrored):
    assert (
        sum(map(int.bit_count, mirrored(Image.new("RGB", (7, 3), "white"), "--layout", layout)))
        == bits
    )


def test_every_colour_type_and_transparency(picture, mirrored):
    for mode in "1", "P", "LA", "RGB", "RGBA":
        assert mirrored(picture.convert(mode)) == RAM_12_345
    assert (
        mirrored(picture.convert("I").point(lambda level: level * 257).convert("I;16"))
        == RAM_12_345
    )
    for ink, options in (255, []), (0, ["--invert"]):
        assert (
            mirrored(Image.merge("LA", [Image.new("L", picture.size, ink), picture]), *options)
            == RAM_12_345
        )
    assert mirrored(picture.resize((40000, 70))) == RAM_12_345


def test_an_interlaced_png(picture, tmp_path):
    (width, height), data = picture.size, picture.tobytes()
    passes = [
        (0, 0, 8, 8),
        (4, 0, 8, 8),
        (0, 4, 4, 8),
        (2, 0, 4, 4),
        (0, 2, 2, 4),
        (1, 0, 2, 2),
        (0, 1, 1, 2),
    ]
    rows = b"".join(
        b"\0" + data[y * width + x : (y + 1) * width : dx]
        for x, top, dx, dy in passes
        for y in range(top, height, dy)
    )
    (tmp_path / "i.png").write_bytes(png(width, height, rows, interlace=1))
    assert report("mirror", "--once", "--image", tmp_path / "i.png")["ram"] == RAM_12_345


def test_region_rotation_and_threshold(picture, mirrored):
    for degrees in 90, 180, 270, -90:
        assert mirrored(picture.rotate(degrees, expand=True), "--rotate", degrees) == RAM_12_345
    canvas = Image.new("L", (900, 400), 255)
    canvas.paste(picture, (30, 200))
    for form in "{0}x{1}+30+200", "30,200,{0},{1}":
        assert mirrored(canvas, "--region", form.format(*picture.size)) == RAM_12_345
    dim = picture.point(lambda level: level // 3)
    assert not any(mirrored(dim))
    assert [mirrored(dim, "--threshold", level) for level in ("40", "20%", "0.2")] == [
        RAM_12_345
    ] * 3


def test_bad_pictures_are_named(picture, tmp_path):
    whole = (tmp_path / "b.png").read_bytes()
    for data, options, cause in [
        (whole[:200], [], "ends too early"),
        (b"GIF89a and so on", [], "Not a PNG"),
        (whole, ["--region", "9000x9+0+0"], "reaches beyond"),
    ]:
        (tmp_path / "x.png").write_bytes(data)
        assert cause in run("mirror", "--image", tmp_path / "x.png", *options, status=2).stderr


def test_raw_frames_and_noise_about_the_threshold(picture):
    size = "{}x{}".format(*picture.size)
    assert (
        report("mirror", "--raw", size, stdin=bytes(len(picture.tobytes())) + picture.tobytes())[
            "ram"
        ]
        == RAM_12_345
    )
    assert report("mirror", "--raw", "1x1", stdin=bytes([0, 120, 140, 120, 140]))["frames"] == 1
    assert report("mirror", "--raw", "1x1", stdin=bytes([0, 150, 120, 140, 100]))["frames"] == 3
    cut = run("mirror", "--raw", size, "--json", stdin=picture.tobytes() + b"abc", status=2)
    assert "3 bytes into a frame" in cut.stderr and json.loads(cut.stdout)["ram"] == RAM_12_345


def test_a_changed_file_is_redrawn_under_a_message_and_a_broken_one_keeps_the_picture(tmp_path):
    file = tmp_path / "b.png"
    run("show", "1", "battery=1", "--bitmap", file)
    with Service(config=f"format: 1\npages: [{{mirror: {{image: {file}}}}}]") as service:
        until(lambda: service.get()["ram"] == ram("1", "battery=1"))
        service.set(battery=0)
        file.write_bytes(b"broken!!")
        until(lambda: "Not a PNG" in service.log())
        assert service.get()["ram"] == ram("1")
        run("show", "12.345", "battery=3", "--bitmap", file)
        until(lambda: service.get()["ram"] == RAM_12_345)


def watch_for_a_reader(path):
    """Returns a file that becomes readable when a program has read `path` and closed it."""
    libc, in_close_nowrite = ctypes.CDLL(None), 0x10
    events = open(libc.inotify_init1(os.O_CLOEXEC), "rb")
    assert libc.inotify_add_watch(events.fileno(), bytes(path), in_close_nowrite) >= 0
    return events


def test_a_mirror_goes_on_after_a_broken_file(picture, tmp_path):
    with watch_for_a_reader(tmp_path / "b.png") as reads, start(
        "mirror", "--image", tmp_path / "b.png", "--json", stdin=subprocess.DEVNULL
    ) as mirror:
        try:
            until(lambda: select.select([reads], [], [], 0)[0])
            (tmp_path / "b.png").unlink()
            assert "cannot read" in mirror.stderr.readline()
        finally:
            mirror.terminate()
        assert json.loads(mirror.stdout.read())["ram"] == RAM_12_345
