"""Makes random expressions from a grammar, and random JSON data for them.

A line of a grammar gives a kind of value some forms, with ` ; ` between them. `$NUM` in a form is
a random expression of that kind, and `$NUMx` is one that may use the loop's item x. Forms after
`=` end the recursion, and forms after `:` do not. `@name(…)` marks a value that a deliberate
difference may change; the expression itself has only the brackets. `@foreign(…)` marks what the
manual does not offer, so that segbridge may refuse it.

The kinds keep most cases away from those differences. A NUM is a binary fraction, so arithmetic on
it is exact. A DECIMAL has at most five decimals, and a REAL is any number. A WORD has no digits,
and IDs have the same order as texts as they have as numbers. A plural is a list.
"""
import json
import re
from datetime import timedelta, timezone

WORDS = ["Mär", "mär", "MÄR", "Köln Süd", "apple", "Apple", "Birne", "zebra", "Äpfel", " Écu ", "b"]
IDS = ["12A", "12a", "12", "N3", "4G", "5G", "S10", "12345678901234567890", "12345678901234567891"]

COMMON = f"""
WORD = {" ; ".join(json.dumps(word, ensure_ascii=False) for word in WORDS)} ; j.word ; j["word"]
WORD = 'straße' ; "" ; j.word ; j.deep.word
ID = {" ; ".join(map(json.dumps, IDS))} ; j.id ; j.id ; j.id
INT = 0 ; 1 ; 2 ; 3 ; 7 ; -1 ; -4 ; 60 ; j.whole ; j["PM2.5"]
NUM = $INT ; $INT ; 0.5 ; 12.25 ; -2.5 ; j.part ; j['part'] ; j.deep.pair[-1]
DECIMAL = 0.1 ; 0.2 ; 2.26 ; 3.14159 ; -19.99 ; 1e3 ; 1234.5678 ; j.real ; j.real ; j.part
REAL = $DECIMAL ; $DECIMAL ; $NUM
BIG = j.big[0] ; j.big[1] ; j.big[-1] ; 9007199254740992 ; 1798197788999 ; 123456789012345
BOOL = j.flag ; True ; False
TEXT = $WORD ; $WORD ; $ID
NUMS = j.n ; j.m ; j.n ; j.m ; j.empty ; [3, 1, 2]
WORDS = j.words
IDS = j.ids
BUSES = j.buses
ARITH = $NUM
LOGIC = $BOOL
INDEX = 0 ; 1 ; 2 ; -1 ; -2
SLICE = :2 ; 1: ; 1:-1 ; -2: ; :-1 ; 2:1 ; :99 ; -99:3 ; ::2 ; ::-1 ; 1::3 ; 3:0:-1 ; -1:-9:-2 ; :
DIVISOR = 4 ; -2 ; 0.25 ; 8
MODULUS = 2 ; 3 ; 7 ; -5 ; 1000
PIECE = "ä" ; "p" ; "M" ; " " ; "Sü" ; "le" ; "12" ; "A"
COMPARE = < ; <= ; == ; != ; > ; >=
PERCENT = "%d" ; "%5d" ; "%-4d|" ; "%03d" ; "%+d" ; "% d" ; "%i%%" ; "%-d" ; "%x" ; "%04X" ; "%o"
POINT = "%.1f" ; "%.0f" ; "%7.2f" ; "%06.1f" ; "%+.3f" ; "%f" ; "%d" ; "%.2e" ; "%g" ; "%.3g"
PADDED = "%s" ; "%6s|" ; "%-6s|" ; "%.2s" ; "<%5.3s>"
BRACES = "{{:d}}" ; "{{:03d}}" ; "{{:>4}}" ; "{{:<4}}|" ; "{{:+d}}" ; "{{:x}}" ; "{{:,}}"
BRACES = "{{}}" ; "{{:^5}}|" ; "{{:b}}" ; "{{{{{{0}}}}}}"
FIXED = "{{:.1f}}" ; "{{:7.2f}}" ; "{{:06.1f}}" ; "{{:+.0f}}" ; "{{:.0%}}" ; "{{:,.2f}}"
ALIGNED = "{{}}" ; "{{:>6}}" ; "{{:6}}|" ; "{{:*^7}}" ; "{{0}}-{{0}}" ; "{{:s}}"
"""
COMMON += """
ARITH: $ARITH + $ARITH ; $ARITH - $ARITH ; $ARITH * $INT ; -$ARITH ; $ARITH / $DIVISOR
ARITH: $ARITH // $DIVISOR ; $ARITH % $DIVISOR ; $ARITH % $MODULUS ; $ARITH // $MODULUS
LOGIC: $LOGIC and $LOGIC ; $LOGIC or $LOGIC ; not $LOGIC ; $ARITH $COMPARE $ARITH ; $BOOL
NUM: $ARITH + $ARITH ; $ARITH - $ARITH ; $NUM * $NUM ; $ARITH if $LOGIC else $ARITH ; $INT
NUM: min($NUM, $NUM) ; max($NUM, $NUM, $NUM) ; $NUM or $NUM ; $NUM and $NUM ; $ARITH
NUM: {"a": $NUM, "b": $NUM}["b"] ; {"12": 1, "12A": 2, "N3": 3}.get($ID, $NUM)
NUM: iif($BOOL, $NUM, $NUM) ; {0: 5, 1: 6, 2: 7}[$INT % 3] ; $NUM if $BOOL else 1 if $BOOL else 2
INT: $INT + $INT ; $INT * $INT ; $INT % $MODULUS ; $INT // $MODULUS ; $BIG % $MODULUS
INT: ceil($NUM) ; floor($NUM) ; $NUMS.count($NUM) ; $IDS.count($ID) ; ($INT % 9) ** 2
DECIMAL: @decimal($DECIMAL + $DECIMAL) ; @decimal($DECIMAL - $DECIMAL) ; @decimal($DECIMAL * $INT)
REAL: $DECIMAL ; $NUM / $MODULUS ; sqrt($INT % 99) ; log($INT % 99 + 1)
BOOL: $LOGIC ; $LOGIC and $LOGIC ; $ARITH $COMPARE $ARITH $COMPARE $ARITH ; $BIG $COMPARE $BIG
BOOL: $WORD $COMPARE $WORD ; $ID == $ID ; $ID != $ID ; $NUM in $NUMS ; $ARITH not in [1, 2, $NUM]
BOOL: $WORD in $WORDS ; $ID in $IDS ; $PIECE in $TEXT ; $PIECE not in $TEXT ; not $NUMS
BOOL: not $WORD ; not $NUM ; $NUMS == $NUMS ; $TEXT.startswith($PIECE) ; $TEXT.endswith($PIECE)
BOOL: $TEXT.startswith(($PIECE, $PIECE)) ; $TEXT.endswith(($PIECE, "r")) ; $REAL $COMPARE $REAL
WORD: $WORD.upper() ; $WORD.lower() ; $WORD.strip() ; $WORD[$SLICE] ; $WORD + "-" + $WORD
WORD: $WORD.replace($PIECE, "ü") ; $WORD if $BOOL else $WORD ; $WORD or $WORD
TEXT: $WORD ; $TEXT[$SLICE] ; $TEXT.upper() ; $PERCENT % $INT ; $POINT % @unsigned($REAL)
TEXT: $PADDED % $TEXT
TEXT: "%d:%02d %s" % ($INT, $INT, $TEXT) ; $BRACES.format($INT)
TEXT: $FIXED.format(@unsigned($REAL))
TEXT: $ALIGNED.format($TEXT) ; "{1}/{0}".format($TEXT, @whole($NUM)) ; "%d" % $BIG ; "%d" % $BOOL
NUMS: $NUMS[$SLICE] ; [$NUM, $NUM] ; $NUMS if $BOOL else $NUMS ; from_json(j.packed).n
WORDS: $WORDS[$SLICE] ; $WORD.split() ; $WORD.split($PIECE) ; [$WORD, $WORD, $WORD]
BUSES: $BUSES[$SLICE]
CASE: $NUM ; $NUM ; $INT ; $REAL ; $BOOL ; $BOOL ; $WORD ; $TEXT ; $TEXT ; $NUMS ; $NUMS ; $WORDS
CASE: $IDS ; $ONCE ; $ONCE ; $ONCE
ONCE: $BIG - $BIG ; -$BIG // $MODULUS ; -$BIG % $MODULUS ; $BIG - 1 ; $NUMS[$INDEX] ; $TEXT[$INDEX]
ONCE: $BUSES[$INDEX].line.id ; $BUSES[$INDEX].get("delay") ; $NUMS.index($NUM) ; $IDS.index($ID)
ONCE: $DECIMAL / $DECIMAL ; $DECIMAL * 0.3 ; $WORD + $WORD ; @number("07") + @number("5")
ONCE: "delay" in @needed($BUSES[0]) ; $BOOL + $INT ; $FOREIGN ; $FOREIGN
FOREIGN: @foreign($OTHER)
OTHER: $NUMS + $NUMS ; $NUMS $COMPARE $NUMS ; "äb" * $INDEX ; $NUMS * 2 ; "{:.2}".format($WORD)
OTHER: "-".join($WORDS) ; $WORD.strip("bMr") ; $WORD.split($PIECE, 1) ; $WORD.count($PIECE)
OTHER: $WORD.replace($PIECE, "", 1) ; $WORD.index($PIECE) ; $WORD.title() ; "%(id)s" % j
"""

JINJA = """
BOOL = true ; false
ANY = $NUM ; $WORD ; $ID ; $BOOL ; $NUMS ; j.deep ; j.null ; j.absent ; none
ORDER = "==" ; "!=" ; "<" ; "<=" ; ">" ; ">=" ; "eq" ; "ne" ; "lt" ; "le" ; "gt" ; "ge"
SORT = none ; defined ; undefined ; number ; string ; boolean ; true ; false ; mapping ; iterable
SORT = sequence
KEY = "name" ; "price" ; "line.id" ; "line.rank"
CHOOSE = select ; reject
EXTREME = min ; max
ARITH: $NUM | abs ; -$NUM | abs
NUM: $NUMS | sum ; $NUMS | first | default($NUM) ; $NUMS | last | default($NUM) ; $NUM | float
NUM: $NUMS | $EXTREME | default($NUM) ; $BUSES | sum(attribute="price") ; $NUM | round
NUM: $BUSES | selectattr("delay", "number") | sum(attribute="delay") ; $NUMS | sum(start=$INT)
NUM: $WORD | float($NUM) ; $WORD | int(default=$INT) ; $NUM | round(0, "ceil")
NUM: $NUM | string | float(default=0) ; j.absent | default($NUM) ; j.null | default($NUM)
INT: $NUM | int ; $TEXT | length ; $NUMS | count ; $BUSES | length ; $INT | string | int
INT: "ff" | int(base=16) ; "12:30" | int($INT) ; $NUM | ceil ; $NUM | floor ; j.deep | length
REAL: $REAL | round(1) ; $REAL | round(precision=2) ; $REAL | round(1, "floor")
REAL: $REAL | round(1, method="ceil") ; @decimal(j.reals | sum) ; @twelve(j.reals | mean)
BOOL: $ANY is $SORT ; $ANY is not $SORT ; $INT is even ; $INT is not odd ; $BIG is odd
BOOL: $INT is divisibleby($MODULUS) ; $INT is divisibleby 3 ; $NUM is in($NUMS) ; known($ANY)
BOOL: $NUM is eq($NUM) ; $NUM is ne($NUM) ; $NUM is lt($NUM) ; $NUM is le 2 ; $NUM is gt($NUM)
BOOL: $NUM is ge($NUM)
WORD: $WORD | upper ; $WORD | lower ; $WORD | trim ; $WORD | replace($PIECE, "") ; $WORD ~ $WORD
WORD: $WORDS | join ; $WORDS | join(", ") ; $WORD | reverse ; $WORDS | $EXTREME | default("b")
WORD: $BUSES | join("/", attribute="name") ; $WORD | replace(old=$PIECE, new="ß")
TEXT: $TEXT ~ $TEXT ; @whole($NUM) ~ $TEXT ; $BIG ~ "" ; @switch(not $BOOL) ~ $TEXT
TEXT: $IDS | join(d="+")
TEXT: @whole($NUM) | string ; @whole($NUMS) | join(" ") ; $PERCENT | format($INT) ; $TEXT | upper
TEXT: $POINT | format(@unsigned($REAL))
TEXT: $PADDED | format($TEXT) ; "%s=%d" | format($TEXT, $BOOL)
NUMS: $NUMS | sort ; $NUMS | sort(reverse=$BOOL) ; $NUMS | sort(true) ; $NUMS | reverse | list
NUMS: $NUMS | unique | list ; $NUMS | $CHOOSE | list ; $NUMS | $CHOOSE($ORDER, $NUM) | list
NUMS: $NUMS | map("int") | $CHOOSE("even") | list ; $NUMS | $CHOOSE("in", $NUMS) | list
NUMS: range($INT % 9) | $CHOOSE("divisibleby", 3) | list ; $NUMS | map("abs") | list
NUMS: $BUSES | map(attribute="price") | list ; j.mixed | select("number") | list
WORDS: $WORDS | sort ; $WORDS | sort(case_sensitive=true) ; $WORDS | sort(reverse=true)
WORDS: $WORDS | unique | list ; $WORDS | unique(case_sensitive=true) | list ; $WORD | list
WORDS: $WORDS | map("upper") | list ; $WORDS | map("replace", $PIECE, "x") | list
WORDS: $BUSES | map(attribute="name") | list ; $WORDS | $CHOOSE($ORDER, $WORD) | list
IDS: $BUSES | map(attribute="line.id") | list ; $IDS | unique | list ; $IDS | sort
IDS: $IDS | $CHOOSE("eq", $ID) | list ; $BUSES | map(attribute="line.id") | list
BUSES: $BUSES | sort(attribute=$KEY) ; $BUSES | sort(attribute="line.rank,name", reverse=$BOOL)
BUSES: $BUSES | sort(false, true, "name") ; $BUSES | unique(attribute=$KEY) | list
BUSES: $BUSES | $CHOOSE~attr("cancelled") | list ; $BUSES | $CHOOSE~attr("delay", "$SORT") | list
BUSES: $BUSES | $CHOOSE~attr("price", $ORDER, $NUM) | list ; $BUSES | reverse | list
BUSES: $BUSES | $CHOOSE~attr("line.id", "in", $IDS) | list
BUSES: $BUSES | $CHOOSE~attr("delay", "eq", 60) | list ; $BUSES | selectattr("delay", "ne", 0)|list
ONCE: ($BUSES | $EXTREME(attribute=$KEY)).name ; $WORDS | $EXTREME(case_sensitive=true)
ONCE: $BUSES | map(attribute="delay") ; $BUSES | map(attribute="delay", default=$INT)
ONCE: $BUSES | map(attribute="line.id") ; $BUSES | map(attribute="name") | join("/")
ONCE: j.reals | map("round", 1) ; j.mixed | $CHOOSE("$SORT") ; j.big | sort ; j.big | $EXTREME
ONCE: $NUMS | first ; $TEXT | last ; (1 if $BOOL) ~ $WORD
ONCE: @whole(@needed($NUMS | first)) ~ $WORD
ONCE: $NUM | default(5, true) ; iif(j.null, 1, 2, $NUM) ; $ID is number ; $ID is string
ONCE: $BUSES | map(attribute="line.id") | first ; $ANY is $SORT ; $ANY is $SORT
OTHER: $WORD | capitalize ; $WORD | trim("bMr") ; $WORD | sort ; $WORD | max ; j.prices | first
"""

PYTHON = """
ARITH: abs($ARITH) ; -2 ** 2 ; 2 ** -1 ; 2 ** 3 ** 2 ; +$ARITH
NUM: sum($NUMS) ; sum($NUMx for x in $NUMS) ; sum($NUMb for b in $BUSES if $BOOLb) ; round($NUM)
NUM: float($NUM) ; float(str($NUM)) ; max([$NUM, $NUM]) ; min([$NUMx for x in j.deep.pair])
INT: len($TEXT) ; len($NUMS) ; len([b for b in $BUSES if $BOOLb]) ; int($NUM) ; int(str($INT))
INT: int("1F", base=16) ; sum(1 for w in $WORDS if $BOOLw) ; int($BOOL)
REAL: round($REAL, 1) ; round($REAL, 2) ; round($INT * 7, -1) ; @twelve(mean(j.reals))
BOOL: any($NUMS) ; all($NUMS) ; any($BOOLx for x in $NUMS) ; all($BOOLb for b in $BUSES)
BOOL: any(b.get("cancelled") for b in $BUSES) ; $BUSES[0].get("delay") is None
WORD: max($WORD, $WORD) ; min([$WORD, $WORD])
TEXT: str(@whole($NUM)) ; str($BIG) ; str(@switch(not $BOOL)) ; "%s" % @whole($NUM)
TEXT: format(@unsigned($REAL), $POINT) ; format($INT, $INT, "%d:%02d")
NUMS: [$NUMx for x in $NUMS] ; [$NUMx for x in $NUMS if $BOOLx] ; [$NUMb for b in $BUSES]
NUMS: [$NUMxy for x, y in zip($NUMS, $NUMS)] ; [$NUMxy for x in $NUMS for y in j.deep.pair]
NUMS: [$NUMxi for i, x in enumerate($NUMS) if $BOOLxi] ; [i for i, w in enumerate($WORDS, $INT)]
NUMS: [$NUMi for i in range($INT % 7)] ; list(range($INDEX, $INT % 9, $MODULUS))
NUMS: list(range($INDEX, 4)) ; list(reversed($NUMS)) ; [x for x in j.prices.values() if $BOOLx]
NUMS: [x for x in $NUMS if $BOOLx if $BOOLx] ; [sum($NUMxy for y in $NUMS) for x in $NUMS]
NUMS: [b.get("delay") or 0 for b in $BUSES] ; [y for b in $BUSES for y in b.stops if $BOOLby]
NUMS: [i * x - y for i, (x, y) in enumerate(zip($NUMS, $NUMS))]
WORDS: [$WORDw for w in $WORDS if $BOOLw] ; [$WORDb for b in $BUSES] ; list(j.prices.keys())
WORDS: [w for w, x in j.prices.items() if $BOOLwx] ; [w for w in j.prices] ; [w for w in $WORD]
WORDS: [w for w, x in {"b": $NUM, "a": $NUM}.items() if x]
IDS: [b.line.id for b in $BUSES if $BOOLb] ; [b["line"]["id"] for b in $BUSES]
BUSES: [b for b in $BUSES if $BOOLb] ; [b for b in $BUSES if not b.get("cancelled")]
BUSES: [b for b in $BUSES if @item(b.get("delay")) != $INT]
BUSES: [b for b in $BUSES if b.get("delay") is not None and b.delay $COMPARE $NUM]
BUSES: [b for b in $BUSES if b.get("delay") not in [0, 60]]
ONCE: min($NUMS) ; max($WORDS) ; max(j.big) ; list(zip($NUMS, $WORDS, $IDS)) ; enumerate($WORDS)
ONCE: [b.get("delay", $INT) for b in $BUSES] ; [$TEXTb for b in $BUSES] ; j.prices.items()
ONCE: [$BOOLx for x in $NUMS] ; j.prices.get($WORD) ; [[x, $NUMx] for x in $NUMS] ; mean($NUMS)
OTHER: sorted($WORDS) ; sum($NUMS, $INT) ; max($NUMS, default=0) ; min($WORDS, key=len) ; bool($NUM)
"""

CALENDAR = """
DAYS = 0 ; 1 ; 1 ; -1 ; 2 ; 7 ; -200
CLOCK = "0:00" ; "0:30" ; "1:30" ; "1:45" ; "2:00" ; "2:15" ; "02:30" ; "3:00" ; "6:30" ; "23:30"
ZONE = "UTC" ; "Europe/Berlin" ; "America/New_York" ; "Asia/Kolkata"
MOMENT = now ; today_at($CLOCK) ; today_at($CLOCK, $DAYS) ; timestamp($STAMP) ; timestamp($STAMP)
MOMENT = timestamp($ISO, zone=$ZONE) ; timestamp($PATTERNED) ; timestamp($PATTERNED, zone=$ZONE)
MOMENT: date($MOMENT) ; @here($MOMENT + 1d) ; @here($MOMENT - 90m) ; max($MOMENT, $MOMENT)
PART = year ; month ; day ; hour ; minute ; second ; weekday ; isoweekday
PATTERN = "%a %H:%M" ; "%d.%m.%Y" ; "%-d %b %y" ; "%A %B" ; "%I:%M:%S %p" ; "%j %w" ; "%z" ; "%V"
CASE: $MOMENT ; $MOMENT ; days_until($MOMENT) ; days_until($ISO) ; date($MOMENT) ; $MOMENT.$PART
CASE: ($MOMENT - now) // 1m ; ($MOMENT - date(now)) // 1m ; $MOMENT < $MOMENT ; date($ISO)
CASE: format($MOMENT, $PATTERN) ; $MOMENT.strftime($PATTERN) ; between($CLOCK, "4:00")
SPAN = "PT2H45M" ; "0:45" ; "26:05:00"
MOMENT: @here($MOMENT + duration($SPAN))
"""

# These forms become possible within a loop that has the item of that name.
ITEMS = {
    "x": {"NUM": ["x"]},
    "y": {"NUM": ["y"]},
    "i": {"INT": ["i"], "NUM": ["i"]},
    "w": {"WORD": ["w"]},
    "b": {"NUM": ["b.price"], "INT": ["b.line.rank"], "WORD": ["b.name"], "ID": ["b.line.id"]},
}
# These kinds get no brackets, so that the precedence of the operators matters.
BARE = {"ARITH", "LOGIC", "SLICE", "COMPARE", "INDEX", "ONCE", "FOREIGN", "PATTERNED"}


def grammar(text):
    """Gives the forms by their kind and their sign, `=` or `:`."""
    forms = {}
    for kind, sign, line in re.findall(r"^([A-Z]+) ?([=:]) (.*)", text, re.M):
        forms.setdefault((kind, sign), []).extend(line.split(" ; "))
    return forms


def needs_brackets(text, before, after):
    if (
        before.endswith(("(", "[", ", "))
        and after.startswith((")", "]", ","))
        or not before + after
    ):
        return False
    count = 1
    while count:
        text, count = re.subn(r'"[^"]*"|\([^()"]*\)|\[[^][()"]*\]', "_", text)
    return not re.fullmatch(r"[\w.@]+( \| \w+)*" if after.startswith(" |") else r"[\w.@]+", text)


def expand(chance, forms, kind, depth, items=""):
    """Gives a random expression of that kind, with its marks. A `~` only ends a kind's name."""
    ends, branches = forms.get((kind, "=")), forms.get((kind, ":"))
    own = [form for item in items for form in ITEMS[item].get(kind, [])]
    if not ends or branches and depth > 0 and chance.random() < 0.8:
        form, depth = chance.choice(branches), depth - bool(ends)
    else:
        form, depth = chance.choice(own if own and chance.random() < 0.7 else ends), 0

    def fill(hole):
        text = expand(chance, forms, hole[1], depth, items + hole[2])
        around = form[: hole.start()], form[hole.end() :]
        return f"({text})" if hole[1] not in BARE and needs_brackets(text, *around) else text

    return re.sub(r"\$([A-Z]+)([a-z]*)~?", fill, form)


def random_data(chance):
    def several(make):
        return [make() for _ in range(chance.choice([0, 1, 3, 4, 5, 6]))]

    def number():
        return chance.choice([chance.randint(-3, 7), chance.randint(-200, 400) / 4, 60])

    def real():
        return round(chance.uniform(-50, 200), chance.randint(1, 3))

    def word():
        return chance.choice(WORDS)

    def bus():
        line = {"id": chance.choice(IDS), "rank": chance.randint(0, 2)}
        delay = chance.choice([{}, {"delay": None}, {"delay": 0}, {"delay": 60}, {"delay": -30}])
        cancelled = chance.choice([{}, {"cancelled": True}, {"cancelled": False}])
        stops = several(number)
        return {"name": word(), "price": number(), "line": line, "stops": stops} | delay | cancelled

    big = chance.randint(2**40, 2**53 - 99)
    return {
        **{"whole": chance.randint(-99, 999), "PM2.5": chance.randint(0, 9), "part": number()},
        **{"real": real(), "reals": [real(), *several(real)], "flag": chance.random() < 0.5},
        **{"word": word(), "words": several(word), "null": None, "empty": []},
        **{"id": chance.choice(IDS), "ids": several(lambda: chance.choice(IDS))},
        **{"n": several(number), "m": several(number), "buses": several(bus)},
        "big": [big, big + chance.randint(1, 99), chance.randint(0, 2**53)],
        "deep": {"word": word(), "pair": [number(), number()]},
        "prices": {name: number() for name in several(word)},
        "mixed": several(lambda: chance.choice([number(), word(), None, [1]])),
        "packed": json.dumps({"n": several(number)}),
    }


def calendar_forms(chance, change):
    """Gives the calendar's grammar, with moments around that change of summer time."""
    forms = grammar(CALENDAR)
    iso = ["%Y-%m-%d", "%Y-%m-%d %H:%M", "%Y-%m-%dT%H:%M:%S", "%Y-%m-%dT%H:%MZ"]
    iso += ["%Y-%m-%dT%H:%M:%S+05:30", "%Y-%m-%dT%H:%M:%S.000-0800"]
    digits = ["%Y%m%d", '"%Y%m%d"', "%Y%m%d%H%M", '"%Y%m%d%H%M%S"']
    patterns = ["%d.%m.%Y", "%d/%m/%y %H:%M", "%b %d %Y %I:%M %p", "%A, %d %B %Y", "%Y%m%d %H%M%S"]
    for _ in range(40):
        minutes = chance.choice([15, 15, 180, 20011]) * chance.randint(-12, 12)
        moment, pattern = change + timedelta(minutes=minutes), chance.choice(patterns)
        text = moment.strftime(f'"{chance.choice(iso)}"')
        epoch = int(moment.replace(tzinfo=timezone.utc).timestamp()) * chance.choice([1, 1000])
        stamp = chance.choice([text, text, moment.strftime(chance.choice(digits)), str(epoch)])
        patterned = f'"{moment.strftime(pattern)}", "{pattern}"'
        for kind, form in {"ISO": text, "STAMP": stamp, "PATTERNED": patterned}.items():
            forms.setdefault((kind, "="), []).append(form)
    return forms
