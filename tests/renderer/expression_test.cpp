// Expressions, with the values that their design and plain arithmetic give.
#include "tests/support/errors.hpp"
#include "tests/support/stage.hpp"

using namespace segbridge;
using namespace std::chrono_literals;

namespace {

constexpr std::int64_t noon = 1767268800;  // 2026-01-01 12:00 UTC, a Thursday.

std::string with_x(const std::string& expression) {
  return "sources:\n  a: {client: a}\n  b: {client: b}\n  x:\n    expr: " + yaml_text(expression);
}

/// `b` has no value.
std::string result_of(const std::string& expression, const std::string& a = "") {
  Stage stage(with_x(expression), noon);
  stage.feed(0, a);
  return stage.value("x");
}

void check_each(const std::string& a,
                const std::vector<std::pair<std::string, std::string>>& rows) {
  for (const auto& row : rows) {
    INFO(row.first);
    CHECK(result_of(row.first, a) == row.second);
  }
}

/// Gives `a` each payload in turn, a minute apart, and returns x after each.
std::string course_of(const std::string& expression, const std::vector<std::string>& payloads) {
  Stage stage(with_x(expression), noon);
  std::vector<std::string> values;
  for (const std::string& payload : payloads) {
    stage.feed(0, payload);
    values.push_back(stage.value("x"));
    stage.pass(1min);
  }
  return join(values, " ");
}

std::string refusal_of(const std::string& text) {
  try {
    const Stage stage(text);
  } catch (const InputError& error) {
    return error.what();
  }
  return "accepted";
}

}  // namespace

TEST_CASE("arithmetic has twelve digits, and rounds a half away from zero") {
  check_each("", {{"0.1 + 0.2", "0.3"},
                  {"0.1 + 0.2 == 0.3", "on"},
                  {"1 / 3 * 3", "1"},
                  {"0.3 // 0.1", "3"},
                  {"1234.1 - 1234", "0.1"},
                  {"-7 % 3", "2"},
                  {"-7 // 2", "-4"},
                  {"round(2.5)", "3"},
                  {"round(-1.005, 2)", "-1.01"},
                  {"round(1250, -2)", "1300"},
                  {"round(21, 1)", "21.0"},
                  {"1 / 0", "none"},
                  {"1e308 * 10", "none"},
                  {"sqrt(-1)", "none"},
                  {"'2' * 3", "6"},
                  {"0x1F + 1", "32"},
                  {"1 + 2 ~ 3", "33"},
                  {"-2 ** 2", "-4"}});
}

TEST_CASE("sums and comparisons convert to the left side's unit") {
  check_each("1.5 kW", {{"a + 500W", "2 kW"},
                        {"500W + a", "2000W"},
                        {"a + 1", "2.5 kW"},
                        {"a > 1499W", "on"},
                        {"a == 1500W", "on"},
                        {"a * 2", "3 kW"},
                        {"a / 3", "0.5 kW"},
                        {"a / 500W", "3"},
                        {"a * 2A", "3"},
                        {"a + 1V", "none"},
                        {"a < 1V", "none"},
                        {"max(900W, a)", "1500W"},
                        {"sum(a, 500W, 1)", "3 kW"},
                        {"abs(-a)", "1.5 kW"},
                        {"90m == 1.5h", "on"}});
  check_each("68 °F", {{"a == 20°C", "on"},
                       {"25°C - a", "5°C"},
                       {"a - 15°C > 4°C", "on"},
                       {"a - 15°C > 6°C", "off"},
                       {"a + (25°C - 20°C)", "77 °F"}});
}

TEST_CASE("none spreads, except where the other side decides") {
  check_each("", {{"b + 1", "none"},
                  {"not b", "none"},
                  {"b == b", "none"},
                  {"[1, b]", "none"},
                  {"b ~ 'x'", "none"},
                  {"1 if b else 2", "none"},
                  {"1 if true else b", "1"},
                  {"b and false", "off"},
                  {"b and true", "none"},
                  {"b or true", "on"},
                  {"false or b", "none"},
                  {"known(b)", "off"},
                  {"default(b, 7)", "7"},
                  {"b | float(0)", "0"},
                  {"age(b)", "none"}});
}

TEST_CASE("a JSON source is looked into by key and by place") {
  check_each(R"({"PM2.5": 7.50, "v": [3, 1, 2], "s": "on", "t": true, "n": null, "e": []})",
             {{"a['PM2.5']", "7.50"},
              {"a.v[-1]", "2"},
              {"a.v.0", "3"},
              {"a.v[1 + 1]", "2"},
              {"a.v[3]", "none"},
              {"min(a.v)", "1"},
              {"sum(a.v)", "6"},
              {"sum(a.e)", "0"},
              {"max(a.e)", "none"},
              {"length(a.v)", "3"},
              {"2 in a.v", "on"},
              {"'s' in a", "on"},
              {"'z' not in a", "on"},
              {"a.n", "none"},
              {"a.z.y", "none"},
              {"a.s == true", "on"},
              {"a.t and a.s", "on"},
              {"a.s > 3", "none"},
              {"a.s == 3", "off"}});
}

TEST_CASE("numbers, timestamps and durations are formatted") {
  check_each("", {{"format(3.14159, '%05.1f')", "003.1"},
                  {"format(7.9, '%03d')", "007"},
                  {"format(255, '%X')", "FF"},
                  {"format(50, '%d%%')", "50%"},
                  {"format(45m, '%d')", "45"},
                  {"format(1, '%n')", "none"},
                  {"format(1, '%d%d%s')", "none"},
                  {"format(1, '%999d')", "none"},
                  {"format(duration(93600), '%-H:%M')", "26:00"},
                  {"format(duration(93600), '%-dd %Hh')", "1d 02h"},
                  {"format(duration('PT2H45M'), '%M')", "165"},
                  {"format(duration('0:45:00'), '%M:%S')", "45:00"},
                  {"format(-90s, '%-M:%S')", "-1:30"},
                  {"format(now + 90m, '%a %H:%M')", "Thu 13:30"},
                  {"now().hour", "12"},
                  {"timestamp('2026-01-01T14:00:00+01:00') - now", "3600s"},
                  {"timestamp(1767268860000) - timestamp(1767268800)", "60s"},
                  {"now < '2026-01-02'", "on"},
                  {"between('22:00', '12:00')", "off"},
                  {"between('22:00', '12:01')", "on"}});
}

TEST_CASE("slices, methods and patterns give what they give in Python and Jinja") {
  check_each("Grüße aus  Köln",
             {{"a[:4]", "Grüß"},
              {"a[-4:]", "Köln"},
              {"a[6:-6]", "aus"},
              {"a[5:2]", ""},
              {"a[-99:1e300] == a", "on"},
              {"a[b:]", "none"},
              {"a[:'x']", "none"},
              {"sum([1, 2, 4, 8][1:3])", "6"},
              {"a.upper()[:10]", "GRÜSSE AUS"},
              {"a.split()[2]", "Köln"},
              {"a.split(' ') | length", "4"},
              {"'1, 2, '.split(', ') | length", "3"},
              {"'7;21.5'.split(';')[1] * 2", "43"},
              {"a.split('')", "none"},
              {"now().weekday()", "3"},
              {"now.isoweekday()", "4"},
              {"now().strftime('%H:%M') + ', ' + now().strftime('%d')", "12:00, 01"},
              {"'07' + ':' + '05'", "07:05"},
              {"now + '1h 30min' - now", "5400s"},
              {"a + 1", "none"},
              {"'%.1f' | format(2)", "2.0"},
              {"'%d day%s, %02d%%' | format(2, 's', 7)", "2 days, 07%"},
              {"format(1, 5, '%d:%02d')", "1:05"},
              {"format(1, 5, '%d')", "none"}});
}

TEST_CASE("whole numbers are exact up to 2^53") {
  check_each("", {{"1798197788999 % 1000", "999"},
                  {"123456789012345 - 123456789012311", "34"},
                  {"9007199254740991 - 1", "9007199254740990"},
                  {"9007199254740991 // 2", "4503599627370495"},
                  {"-9007199254740991 % 10", "9"},
                  {"94906265 * 94906265", "9007199136250225"},
                  {"1798197788999 / 1000", "1798197788.999"},
                  {"int(1798199999999 / 1000000)", "1798199"},
                  {"int(0.3 / 0.1)", "3"},
                  {"ceil(0.1 * 3 * 10)", "3"},
                  {"floor(-0.5)", "-1"},
                  {"ceil(-0.5)", "0"},
                  {"9007199254740991 > 9007199254740990", "on"},
                  {"'%d' % 9007199254740993", "9007199254740993"}});
}

TEST_CASE("a value is compared with a quoted text as text, unless the two are alike") {
  check_each("4G", {{"a == '5G'", "off"},
                    {"a != '5G'", "on"},
                    {"a in ['3G', '4G']", "on"},
                    {"'12A' == '12'", "off"},
                    {"12 == '12A'", "off"},
                    {"'12A' < '2'", "on"},
                    {"'12345678901234567890' == '12345678901234567891'", "off"},
                    {"'12345678901234567890' < '12345678901234567891'", "on"},
                    {"'007' == '7'", "on"},
                    {"'6:45' == '06:45'", "on"},
                    {"'7:00 PM' == '7:00 AM'", "off"},
                    {"'1500 W' == '1.5 kW'", "on"},
                    {"'5 W' == '5 V'", "off"},
                    {"'2027-01-04T12:00Z' == '2027-01-04T13:00+01:00'", "on"}});
  check_each(R"({"one": "12", "other": "12A", "power": "1500 W"})",
             {{"a.one == a.other", "off"}, {"a.power == 1500", "on"}, {"a.power > 1kW", "on"}});
}

TEST_CASE("a reading is ordered by its size against a quoted number, and moments against texts") {
  check_each("1500W", {{"a > '200'", "on"},
                       {"'9%' < '50'", "on"},
                       {"900 < '0:45:00'", "on"},
                       {"max('900 W', '2000')", "2000 W"},
                       {"min(now, '2026-01-02')", "2026-01-01 12:00:00"},
                       {"sum(timestamp(0), 'PT2H')", "1970-01-01 02:00:00"},
                       {"'12' | max(true)", "12"},
                       {"4.35 * 1e14", "435000000000000"}});
}

TEST_CASE("get gives a false value only for a loop's item") {
  check_each("{}", {{"a.get('t') < 5", "none"},
                    {"[v for v in [1] if v > a.get('t')] | count", "none"},
                    {"[v for v in [a] if not v.get('t')] | count", "1"}});
}

TEST_CASE("expressions that differ only in their quotes are not taken for one") {
  Stage stage(
      "sources: {a: {client: a}}\nshow:\n  main.1: {expr: int(a == 12)}\n  main.2: {expr: int(a == "
      "\"12\")}");
  stage.feed(0, "12A");
  CHECK(stage.look() == "10    ");
}

TEST_CASE("texts and formats give what Jinja gives") {
  check_each("", {{"'%d' | format(true)", "1"},
                  {"'%s' | format('2024-01-05')", "2024-01-05"},
                  {"'%-d' | format(50)", "50"},
                  {"format(50, '%-d')", "50"},
                  {"format(timestamp(60), '%s')", "60"},
                  {"'12:30' | int(0)", "0"},
                  {"'12:30' | float", "none"},
                  {"'Mär' | upper", "MÄR"},
                  {"'%.2s' | format('Mär')", "Mä"},
                  {"'%4s|' % 'Mär'", " Mär|"},
                  {"'10%' % 3", "1%"},
                  {"'%04x %4X|%-4x|%o' % (-26, -26, -26, -8)", "-01a  -1A|-1a |-10"},
                  {"'{:x}'.format(12)", "c"},
                  {"'-'.join(['a', 'b'])", "a-b"},
                  {"'a\\u00b0\\n' | length", "3"},
                  {"'{:.0f}%'.format(41.7)", "42%"},
                  {"'{:%H}'.format(now)", "12"},
                  {"'{:.1f}'.format('warm')", "none"}});
}

TEST_CASE("a unit with a stroke is one literal, unless something has the name after the stroke") {
  check_each("", {{"14m/s > 50km/h", "on"},
                  {"14m / 2", "7min"},
                  {"300Eur/MWh == 0.3Eur/kWh", "on"},
                  {"[50km/h for h in [2]][0]", "25km"}});
  CHECK(Stage("sources: {h: 2, x: {expr: 50km/h}}").value("x") == "25km");
}

TEST_CASE("for, is and none may be the names of sources") {
  const std::string sources = "sources:\n  for: 1\n  is: 2\n  none: 3\n  x:\n    expr: ";
  CHECK(Stage(sources + "for + is + none").value("x") == "6");
  CHECK(Stage(sources + "sum([for, is, none])").value("x") == "6");
  CHECK(Stage(sources + "sum(for for k in [is, none] if is is not none)").value("x") == "2");
}

TEST_CASE("an item's null is false, and any other none makes the whole list none") {
  check_each(R"([{"v": 1}, {"v": null}, {}, {"v": "unavailable"}])",
             {{"[d for d in a if d.v] | count", "1"},
              {"[d for d in a if not d.v.deeper] | count", "4"},
              {"[d for d in a if d.v * 2 > 0] | count", "1"},
              {"[d for d in a if d.v == none] | count", "3"},
              {"a | selectattr('v', 'eq', 'unavailable') | count", "1"},
              {"a | rejectattr('v', 'in', ['unavailable', 'unknown']) | count", "3"},
              {"[d for d in a[1:] if d.v > b] | count", "none"},
              {"[b for d in a] | count", "none"},
              {"[d for d in a if 1 / 0] | count", "none"},
              {"[d.v for d in a][1] > 0", "none"},
              {"a | sort(attribute='v') | count", "none"},
              {"[k for k, v in a] | count", "none"}});
  check_each("Service unavailable", {{"[d for d in a if d.v] | count", "none"},
                                     {"a | max", "none"},
                                     {"a | count", "none"},
                                     {"a | first", "none"},
                                     {"a[0]", "none"}});
  check_each("Hello world", {{"a[0]", "H"}});
  check_each(R"({"error": "rate limit"})",
             {{"a | selectattr('on') | count", "none"}, {"[k for k in a][0]", "error"}});
  check_each(R"(["12", "12E"])",
             {{"[v for v in a if v == 12] | count", "1"},
              {"[format(timestamp(v), '%d %b') for v in [86400, 0]] | min", "01 Jan"}});
}

TEST_CASE("a list that is cut off or damaged is a failed read, and no text") {
  for (const std::string payload : {"[1, 2, 3", R"([{"a": [1]}, {"a")", R"(["a",])"})
    CHECK(result_of("length(a)", payload) == "none");
  CHECK(result_of("length(a)", "[ok] up") == "7");
}

TEST_CASE("an empty list says which key no item had, also through another source") {
  Stage stage(
      "sources:\n  a: {client: a}\n  late: {expr: '[d for d in a if d.dealy > 0] | sort'}\n"
      "  x: {expr: 'late[0]'}");
  stage.feed(0, R"([{"delay": 1}, {"delay": 2}])");
  stage.look();
  CHECK(stage.problems() == "the list is empty, as no item has 'dealy'; did you mean 'delay'?");
  stage.feed(0, R"([{"delay": 1}, {"dealy": null}])");
  stage.look();
  CHECK(stage.problems() == "the list is empty");
}

TEST_CASE("the budget takes the lists that the manual promises, and no default hides its end") {
  const auto list_of_items = [](std::size_t count, const std::string& item) {
    return "[" + join(std::vector(count, item), ",") + "]";
  };
  const auto on = [](const std::string& payload, const std::string& expression) {
    Stage stage("sources: {a: {file: a}, x: {expr: " + yaml_text(expression) + "}}", noon);
    stage.feed(0, payload);
    return stage.value("x");
  };
  CHECK(on(list_of_items(10000, R"({"p": 1.5})"),
           "a | selectattr('p', '<', 2) | sort(attribute='p') | count") == "10000");
  CHECK(on(list_of_items(5000, R"({"t": "2027-01-04T07:36:30+01:00"})"),
           "[d for d in a if not d.off and timestamp(d.t) > now] | sort(attribute='t') | count") ==
        "5000");
  CHECK(on(list_of_items(500000, "1"), "sum(a)") == "500000");
  CHECK(on(list_of_items(5000, "2"), "[v for v in a if v <= mean(a)] | count") == "5000");
  CHECK(on("1", "range(100000000) | sum | default(0)") == "none");
}

TEST_CASE("a list that compares with now wakes the service only when a comparison changes") {
  const auto next_of = [](const std::string& test) {
    Stage stage("show: {main: {expr: x}}\n" + with_x("[t for t in a if " + test + "] | count"),
                noon);
    stage.feed(0, R"(["2026-01-01T12:10:00.25Z", "2026-01-01T12:40Z"])");
    stage.look();
    return stage.scene.next;
  };
  CHECK(next_of("timestamp(t) > now") == 601s);
  CHECK(next_of("timestamp(t) - now < 5m") == 301s);
  CHECK(next_of("timestamp(t) > now + 50m") == 1h);
  CHECK(next_of("days_until(t) == 0") == 15min);
  CHECK(next_of("(timestamp(t) - now) // 1m") == 1s);
}

TEST_CASE("a date is read as digits, by a pattern or in a zone, and is never guessed") {
  check_each("", {{"timestamp('20261223')", "2026-12-23 00:00:00"},
                  {"timestamp(202612230645)", "2026-12-23 06:45:00"},
                  {"timestamp('20261340')", "none"},
                  {"timestamp('30.02.2027', '%d.%m.%Y')", "none"},
                  {"timestamp('29.03.27', '%d.%m.%Y')", "none"},
                  {"timestamp('3.1.27 6:05 PM', '%d.%m.%y %I:%M %p')", "2027-01-03 18:05:00"},
                  {"timestamp('2027-07-01 12:00', zone='Asia/Tokyo')", "2027-07-01 03:00:00"},
                  {"timestamp('2027-07-01T12:00Z', zone='Asia/Tokyo')", "2027-07-01 12:00:00"},
                  {"timestamp('2027-07-01', zone='../zoneinfo/UTC' ~ '')", "none"},
                  {"days_until('soon')", "none"},
                  {"today_at('6:30:15', -1)", "2025-12-31 06:30:15"},
                  {"today_at('6:30', 0.5)", "none"}});
}

TEST_CASE("what is not taken is refused with what to write in its place") {
  const std::vector<std::pair<std::string, std::string>> rows = {
      {"a | groupby('k')", "segbridge has no 'groupby'; write [[x for x in list"},
      {"states('sensor.a')", "a source of its own"},
      {"now + timedelta(hours=1)", "write a duration such as"},
      {"max(a, key=a)", "write attribute="},
      {"a | sort('when')", R"(as in attribute="when")"},
      {"a | sort(atribute='when')", "did you mean 'attribute'?"},
      {"a | select('match', 'x')", "no regular expressions"},
      {"a | average", "the average of a list is its mean"},
      {"{% for x in a %}", "write a loop as [x for x in list if test]"},
      {"v for v in a", "stands alone in its brackets"},
      {"{k: 1 for k in a}", "a loop makes only a list"},
      {"[lowest(v, 1h) for v in a]", "cannot take a list's items"},
      {"a % 2 is even", "put brackets around one"},
      {"'{name}'.format(a)", "write {} or {0}"},
      {"timestamp(a, '%d.%m.')", "has no year"},
      {"timestamp(a, zone='Europe/Berlim')", "did you mean 'Europe/Berlin'?"},
      {"today_at('25:00')", "expected a time of day"}};
  for (const auto& row : rows) {
    const std::string said = refusal_of(with_x(row.first));
    INFO(said);
    CHECK(said.find(row.second) != std::string::npos);
  }
}

TEST_CASE("functions that remember follow a course of readings") {
  CHECK(course_of("latch(a < 2, a > 3)", {"2.5", "1", "2.5", "unknown", "2.5", "4", "2.5"}) ==
        "off on on none on off off");
  CHECK(course_of("rate(a)", {"0", "120", "120", "6", "66"}) == "none 2 0 none 1");
  CHECK(course_of("change(a, 2m)", {"10", "11", "15", "12"}) == "none none 5 1");
  CHECK(course_of("lowest(a, 90s)", {"1", "5", "7", "9", "2"}) == "1 1 1 5 2");
  CHECK(course_of("highest(a, 1h)", {"900W", "1.5kW", "7W"}) == "900W 1500W 1500W");
  CHECK(course_of("average(a, 2m)", {"10", "20", "60", "0"}) == "10 10 15 40");
}

TEST_CASE("a function that remembers sees readings between two frames, and in a branch not taken") {
  Stage stage(with_x("highest(a, 1h) if a < 5 else 0"), noon);
  for (const char* payload : {"7", "9", "1"}) stage.feed(0, payload);
  CHECK(stage.value("x") == "9");
}

TEST_CASE("the day's lowest starts afresh at local midnight") {
  Stage stage("timezone: Europe/Berlin\nshow: {main: {expr: x}}\n" + with_x("lowest(a, today)"),
              noon);
  stage.feed(0, "1");
  stage.pass(1h);
  stage.feed(0, "5");
  CHECK(stage.look() == "     1");
  CHECK(stage.scene.next == 10h);
  CHECK(stage.wake() == "     5");
}

TEST_CASE("history outlasts a reload that changes other things") {
  Stage stage(with_x("lowest(a, 1h)"), noon);
  for (const char* payload : {"1", "5"}) stage.feed(0, payload);
  stage.reload(
      "sources: {z: {file: z}, c: {client: a, stale: 1h}, y: {expr: 'lowest(c, 60m) + 1'}}");
  CHECK(stage.value("y") == "2");
}

TEST_CASE("a week of readings takes bounded memory, and keeps its extremes") {
  History history;
  for (Millis now{}; now < 8 * 24h; now += 1s) {
    history.forget_before(now - 7 * 24h);
    history.note(now == 100h ? -5 : static_cast<double>(now / 1s % 97), now, now - 7 * 24h,
                 7 * 24h);
  }
  CHECK(history.spans.size() <= History::resolution + 2);
  const History::Summary week = history.sum_up(24h, 8 * 24h);
  CHECK(week.lowest == -5);
  CHECK(week.average == doctest::Approx(48).epsilon(0.001));
}

TEST_CASE("an expression wakes the service only as often as it can change") {
  const auto next_of = [](const std::string& expression) {
    return Stage("show: {main: {expr: x}}\n" + with_x(expression), noon + 15).scene.next;
  };
  CHECK(!next_of("a + 1"));
  CHECK(next_of("format(now, '%H%M')") == 45s);
  CHECK(next_of("now.hour") == 45s);
  CHECK(next_of("now.second") == 1s);
  CHECK(!Stage(with_x("now.second"), noon).scene.next);
}

TEST_CASE("a fault in an expression is refused with its line and column") {
  const std::vector<std::pair<std::string, std::string>> rows = {
      {"room + rom", "5:18: source x: unknown name 'rom'; did you mean 'room'?"},
      {"'1 + rund(2)'", "5:16: source x: unknown function 'rund'; did you mean 'round'?"},
      {"\"\\\"é\\\" ~ abs(1, 2)\"", "5:20: source x: abs takes 1 argument, not 2"},
      {">-\n      1 +\n      * 2", "7:7: source x: expected a value, but found '*'"},
      {"(1 + 2", "5:17: source x: expected ')', but found the end"},
      {"1 + x", "5:15: source x: the sources form a cycle: x -> x"},
      {"lowest(room, room)", "5:11: source x: lowest takes a fixed window"},
      {"between('25:00', '6:00')", "5:11: source x: expected a time of day"},
      {"'{{ room }}'", "5:12: source x: write the expression alone"},
      {"room = 1", "5:16: source x: a comparison is written =="},
      {"room == “on”", "5:19: source x: this sign is typographic"},
      {std::string(40, '(') + "1" + std::string(40, ')'),
       "5:44: source x: an expression is nested at most 32"},
      {std::string(2001, '1'), "5:11: source x: an expression holds at most 2000 bytes"}};
  for (const auto& [expression, error] : rows) {
    const std::string said = refusal_of("sources:\n  room: 1\n  x:\n    expr: " + expression);
    CHECK(said.substr(0, error.size() + 10) == "test.yaml:" + error);
  }
}

TEST_CASE("an expression that YAML has split is told to go in quotes") {
  for (const std::string text :
       {"max(a, 1)", "max(a, a, a)", "a[0]", "between(\"1:00\", \"2:00\")"}) {
    const std::string said = refusal_of("sources: {a: 1, x: {expr: " + text + "}}");
    INFO(said);
    CHECK(said.find("in quotes") != std::string::npos);
  }
}
