// libFuzzer's way into each parser. $FUZZ_TARGET chooses one. Any exception but InputError is a
// finding.
#include <sys/mman.h>

#include <cstdlib>

#include "bridge/daemon/config.hpp"
#include "bridge/port/bus_spec.hpp"
#include "bridge/remote/http/routing.hpp"
#include "bridge/remote/http/service_site.hpp"
#include "bridge/service/request.hpp"
#include "renderer/artwork/match_names.hpp"
#include "renderer/file/input_file.hpp"
#include "renderer/file/output_file.hpp"
#include "renderer/layout/read_layout.hpp"
#include "renderer/page/question.hpp"
#include "renderer/preview/terminal.hpp"
#include "tests/support/rig.hpp"
#include "tools/workshop/capture/i2c_replay.hpp"
#include "tools/workshop/capture/three_wire_replay.hpp"
#include "tools/workshop/survey/answers_file.hpp"
#include "tools/workshop/survey/survey.hpp"
#include "tools/workshop/table/interpret.hpp"

using namespace segbridge;

namespace {

/// Layouts with their path data, fonts, and the answers of `map`.
void fuzz_layout(const std::string& path, std::string_view bytes) {
  if (bytes.find("answers:") != std::string_view::npos) {
    Bits bits;
    for (int index = 0; index < 128; ++index) bits.insert({index / 4, index % 4});
    Survey(bits, {{"1/3", 4}}, read_answers(Yaml::load(path), "ht1621", bits))
        .answer(bytes.substr(0, bytes.find('\n')));
  } else if (bytes.find("chip") == std::string_view::npos) {
    load_font(path);
  } else {
    Layout layout = load_layout(path);
    layout.artwork.clear();
    chip_for(layout);
    Renderer renderer(layout);
    renderer.apply(parse_line("-1.2:3é"));
    draw_terminal(layout, renderer.frame(), {});
  }
}

void play(Renderer& renderer, const Config& config, const std::string& payload) {
  constexpr Millis new_year{1767225600000};
  Director director(renderer, config.dashboard, {});
  for (const Millis time : {Millis(0), Millis(5500), Millis(99999999)}) {
    for (std::size_t feed = 0; feed < config.feeds.size(); ++feed)
      director.sources().take(feed, payload_event(payload), {time, new_year + time});
    director.at({time, new_year + time});
  }
}

void fuzz_config(const std::string& path, std::string_view /*bytes*/) {
  static const Layout layout = load_layout("thermo-hygro-half-digit");
  static Renderer renderer(layout);
  const Config config = read_config(Yaml::load(path), {.layout = layout});
  play(renderer, config, "-21.55");
}

/// The first line is the expression, and the rest is the payload of its sources.
void fuzz_expression(const std::string& /*path*/, std::string_view bytes) {
  static Renderer renderer(load_layout("sonoff-elite"));
  const std::size_t end = std::min(bytes.find('\n'), bytes.size());
  const std::string text =
      "{format: 1, sources: {a: {client: a}, b: {client: a, unit: W}, c: {file: c, line: c}, "
      "d: {file: c, where: {n: 1}, path: 'a[-1]', number: -1}, x: {expr: " +
      yaml_text(std::string(bytes.substr(0, end))) +
      "}}, show: {top: {expr: x}, bottom.2-4: {expr: x, decimals: 1, unit: kW}, celsius: {expr: "
      "x}}}";
  play(renderer, read_config(Yaml::parse(text, ""), {.layout = renderer.layout()}),
       decode_payload(bytes.substr(end)));
}

/// As fuzz_expression(), with the parser and the evaluation alone, which gives many more runs.
void fuzz_parser(const std::string& /*path*/, std::string_view bytes) {
  static const Dashboard dashboard{
      .sources = {{.name = "a"}, {.name = "b"}, {.name = "c"}, {.name = "d"}}};
  const std::size_t end = std::min(bytes.find('\n'), bytes.size());
  const Expression expression = parse_question(bytes.substr(0, end), dashboard);
  warnings_on(expression, dashboard);
  const std::vector<Input> sources = {
      {pick(Payload(decode_payload(trim(bytes.substr(end)))), {.takes_tree = true})},
      {parse_reading("1.5 kW")},
      {parse_reading("12:30")},
      {}};
  Scope scope{
      .now = {{}, Millis(1806146400250)}, .sources = sources, .steps_left = most_steps / 50};
  answer_text(evaluate(expression, scope));
}

void fuzz_table(const std::string& path, std::string_view /*bytes*/) {
  InputFile file(path);
  tables::PinTable table = tables::read_pin_table(read_text(file, 1U << 20U), path, {});
  to_yaml(interpret(table, {}));
}

/// VCD, CSV and sigrok sessions, for either family.
void fuzz_capture(const std::string& path, std::string_view bytes) {
  Capture capture(path);
  const auto replay_some = [](Replay&& replay) {
    // A small zip file can hold more samples than a fuzzer has time for.
    for (int left = 2000; left > 0 && replay.next();) --left;
    replay.warnings();
  };
  if (bytes.find("SCL") != std::string_view::npos)
    return replay_some(I2cReplay(capture, chip_named("pcf8576"), {}, std::nullopt));
  replay_some(ThreeWireReplay(capture, chip_named("ht1621"), Volts::three, {}));
}

void fuzz_svg(const std::string& path, std::string_view /*bytes*/) {
  static const Layout layout = load_layout("lcm59011");
  match_names(index_svg(path), layout);
}

/// What comes by the socket, HTTP, MQTT, standard input and --bus.
void fuzz_request(const std::string& /*path*/, std::string_view bytes) {
  static const Config config = read_config(Yaml::parse(
      "{format: 1, pages: [{show: {main: {client: room, decimals: 1, unit: C}}}]}", ""));
  static Panel panel(config.layout);
  static LivePanel live(panel, std::nullopt);
  static Loop& loop = live.loop();
  Renderer& renderer = panel.renderer();
  static const auto world = real_world(loop);
  Service service(live, *world, config);
  service.start();
  const std::string text(bytes);
  answer(service, text);
  route(service_site(service, {.token = "sesame"}),
        {"GET", text, text.substr(0, 9), std::nullopt, text, ""});
  service.flush();
  Timer end(loop);
  end.after({}, [] { loop.stop(); });
  loop.run();

  if (text.starts_with("gpio") || text.starts_with('s')) parse_bus(text);
  renderer.apply(parse_line(text));
  parse_json_path(text);
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const std::map<std::string, void (*)(const std::string&, std::string_view)> targets = {
      {"layout", fuzz_layout},         {"config", fuzz_config}, {"table", fuzz_table},
      {"capture", fuzz_capture},       {"svg", fuzz_svg},       {"request", fuzz_request},
      {"expression", fuzz_expression}, {"parser", fuzz_parser}};
  const std::string_view bytes(reinterpret_cast<const char*>(data), size);
  const Descriptor file(memfd_create("input", 0));
  write_all(file.get(), bytes, "cannot hold the input");
  try {
    targets.at(std::getenv("FUZZ_TARGET"))("/proc/self/fd/" + std::to_string(file.get()), bytes);
  } catch (const InputError&) {
    // A refusal is a right answer.
  }
  return 0;
}
