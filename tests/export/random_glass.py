"""Seeded glasses with every oddity that a layout allows, and values to show on them."""
import string

STROKES = {
    "7seg": "a b c d e f g".split(),
    "14seg": "a b c d e f g1 g2 h i j k l m".split(),
    "16seg": "a1 a2 b c d1 d2 e f g1 g2 h i j k l m".split(),
}

# The chip, its SEGs, the commons, the bias if it must be given, and how many chips there are.
THREE_WIRE = [
    ("ht1621", 32, 4, "1/3", 1),
    ("ht1621", 32, 3, "1/2", 1),
    ("ht1621", 32, 2, "1/2", 1),
    ("ht1621", 32, 4, "1/3", 3),
    ("tm1621", 32, 4, "1/3", 1),
    ("gn1621", 32, 4, "1/2", 1),
    ("ht1620", 32, 4, "1/3", 1),
    ("ht1622", 32, 8, None, 1),
    ("sht32e22", 32, 8, None, 2),
    ("ht1623", 48, 8, None, 1),
    ("ht1625", 64, 8, None, 1),
    ("ht1625", 64, 8, None, 3),
    ("ht16220", 32, 8, None, 1),
    ("ht1626", 48, 16, None, 1),
    ("ht1627", 64, 16, None, 1),
    ("ht16270", 64, 16, None, 2),
]
I2C = [
    ("pcf8576", 40, 4, "1/3", 1),
    ("pcf8576", 40, 3, "1/3", 1),
    ("pcf85176", 40, 2, "1/2", 1),
    ("pcf8576d", 40, 1, "static", 1),
    ("pcf8576", 40, 4, "1/3", 3),
    ("pcf8576", 40, 3, "1/2", 2),
    ("pcf8562", 32, 3, "1/3", 2),
    ("pcf8562", 32, 1, "static", 3),
    ("ht16c21", 20, 4, "1/3", 1),
    ("vk2c21", 20, 8, "1/4", 1),
    ("ht16c22", 44, 4, "1/2", 1),
    ("ht16c23", 56, 8, "1/4", 1),
    ("vk2c23", 56, 4, "1/3", 1),
    ("bu9796", 20, 4, "1/3", 1),
]


def bits_of(chip, segs, commons, chips):
    i2c = not chip.startswith(("ht162", "tm", "gn", "sht"))
    return [
        [seg, com, index]
        for index in range(chips)
        for seg in range(4 * (i2c and commons == 8), segs)
        for com in range(commons)
        if not (i2c and commons == 3 and (seg, com) == (segs - 1, 2))
    ]


def random_cell(chance, kind, free):
    if chance.random() < 0.1:
        return dict.fromkeys("bc", free.pop())
    cell = {stroke: free.pop() for stroke in STROKES[kind] if chance.random() < 0.98}
    if chance.random() < 0.1:
        tied, to = chance.sample(list(cell), 2)
        cell[tied] = cell[to]
    if chance.random() < 0.1:
        cell["b"] = [free.pop(), free.pop()]
    if chance.random() < 0.5:
        cell["dp"] = free.pop()
    if chance.random() < 0.25:
        cell["colon"] = chance.choice([free.pop(), [free.pop(), cell.get("dp") or free.pop()]])
    return cell


def random_layout(chance, chip, segs, commons, bias, chips):
    free = bits_of(chip, segs, commons, chips)
    last = free.pop()  # So that every chip, and the end of the RAM, is in use.
    if chance.random() < 0.5:
        chance.shuffle(free)
    icons = {"last": last, **{f"icon{i}": free.pop() for i in range(2)}}
    bars = {"level": [free.pop() for _ in range(chance.randint(1, 4))]}
    fields = {}
    while len(free) >= 24 and len(fields) < 3:
        kind = chance.choice(["7seg", "7seg", "14seg", "16seg"])
        field = fields[f"field{len(fields)}"] = {"kind": kind, "cells": []}
        if chance.random() < 0.4:
            field["minus"] = f"minus{len(fields)}"
            icons[field["minus"]] = free.pop()
        if kind == "7seg" and chance.random() < 0.3:
            field["glyphs"] = {"7": "a b c f", "9": "a b c f g"}
        for _ in range(chance.randint(1, 9)):
            if not field["cells"] or len(free) >= len(STROKES[kind]) + 7:
                field["cells"].append(random_cell(chance, kind, free))
    # One icon is also the first step of the bar, and another is also a stroke.
    strokes = fields["field0"]["cells"][0].values()
    shared = [bars["level"][0], next(bit for bit in strokes if isinstance(bit[0], int))]
    icons.update(outline=shared[0], twin=shared[1])
    drive = {"bias": bias, "commons": commons} if bias else {}
    return {
        "format": 1,
        "chip": chip,
        **drive,
        "fields": fields,
        "icons": icons,
        "bars": bars,
        "shared": shared,
    }


def random_number(chance):
    digits = chance.randint(1, 9)
    size = chance.choice(
        [chance.randrange(10**digits)] * 5 + [10**digits - chance.randint(1, 6), 2**31 - 1, 0]
    )
    return chance.choice([size, size, -size, -size - 1]), chance.choice(
        [0, 0, 1, 1, 2, 3, chance.randint(0, 14)]
    )


def random_text(chance):
    """It starts with a letter, as segbridge would put a number or a time to the right."""

    def word(letters, most):
        return "".join(chance.choices(letters, k=chance.randint(1, most)))

    signs = string.punctuation + " ..::°"
    number = word(string.digits, 3) + chance.choice(["", "", "." + word(string.digits, 2), ":05"])
    return word(string.ascii_letters, 3) + chance.choice(
        [
            word(string.ascii_letters, 8),
            word(string.ascii_letters + signs, 8),
            word(" .:", 3) + word("AbCd", 3),
            chance.choice(["", " ", "-", "="])
            + number
            + chance.choice(["", "V", " kWh", "°C", ". go"]),
        ]
    )


def random_frames(chance, glass, count):
    def step():
        sorts = [names for names in [glass.fields] * 4 + [glass.icons, glass.bars] if names]
        name = chance.choice(chance.choice(sorts))
        if name in glass.icons:
            return glass.icon(name, chance.random() < 0.5)
        if name in glass.bars:
            return glass.bar(name, chance.randint(0, glass.steps_of(name)))
        if chance.random() < 0.6:
            return glass.number(name, *random_number(chance))
        return glass.text(name, random_text(chance))

    return [
        list({each.name: each for each in (step() for _ in range(chance.randint(1, 3)))}.values())
        for _ in range(count)
    ]
