#include "bridge/daemon/read_pages.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "bridge/daemon/read_mirror.hpp"
#include "bridge/source/extract.hpp"
#include "bridge/source/sensor_list.hpp"
#include "bridge/source/topic.hpp"
#include "renderer/page/time_format.hpp"
#include "renderer/text/quantity.hpp"
#include "renderer/text/text.hpp"
#include "renderer/values/renderer.hpp"

namespace segbridge {
namespace {

using namespace std::chrono_literals;
using Type = SourceSpec::Type;
using Sort = Renderer::Sort;
using Names = std::vector<std::string>;

constexpr std::size_t most_pages = 256;
constexpr std::size_t most_sources = 128;
constexpr std::size_t most_bindings = 16384;
constexpr double huge = 1e15;

/// A key that says where a value comes from.
struct Origin {
  std::string key;
  std::optional<Type> source;  ///< `nullopt` for what a page works out itself.
  Names further_keys;
};

const std::vector<Origin> origins = {
    {.key = "sensor", .source = Type::sensor, .further_keys = {"every"}},
    {.key = "humidity", .source = Type::humidity, .further_keys = {"every"}},
    {.key = "file", .source = Type::file, .further_keys = {"every", "path", "word", "number"}},
    {.key = "command",
     .source = Type::command,
     .further_keys = {"every", "path", "word", "number", "timeout"}},
    {.key = "system", .source = Type::system, .further_keys = {"every"}},
    {.key = "mqtt", .source = Type::mqtt, .further_keys = {"path", "word", "number"}},
    {.key = "client", .source = Type::client},
    {.key = "text"},
    {.key = "time", .further_keys = {"hours", "seconds"}},
    {.key = "date"},
};

Names keys_for(const Origin& origin, Sort sort, bool backlight) {
  Names known = origin.further_keys;
  known.insert(known.end(), {origin.key, "scale", "offset", "blink"});
  if (origin.source) known.insert(known.end(), {"stale", "keep", "valid"});
  if (sort == Sort::field) known.insert(known.end(), {"decimals", "prefix", "unit"});
  if (sort == Sort::icon || backlight) known.insert(known.end(), {"above", "below", "equals"});
  if (sort == Sort::bar) known.insert(known.end(), {"min", "max"});
  return known;
}

std::optional<double> read_real(const Keys& keys, const std::string& key) {
  const auto value = keys.find(key);
  return value ? std::optional(value->real("a number", -huge, huge)) : std::nullopt;
}

Condition read_condition(const Keys& keys) {
  const auto equals = keys.find("equals");
  return {read_real(keys, "above"), read_real(keys, "below"),
          equals ? std::optional(equals->text("a value")) : std::nullopt};
}

std::optional<ValidRange> read_valid(const Keys& keys) {
  const auto value = keys.find("valid");
  if (!value) return std::nullopt;
  if (!value->is_map()) value->expected("a range, as in {min: -40, max: 80}");
  const Keys limits(*value, {"min", "max"});
  const ValidRange valid{.min = read_real(limits, "min"),
                         .max = read_real(limits, "max"),
                         .scale = read_real(keys, "scale").value_or(1),
                         .offset = read_real(keys, "offset").value_or(0)};
  if (!valid.min && !valid.max) value->fail("give 'min', 'max' or both");
  if (valid.min && valid.max && *valid.min > *valid.max) value->fail("'min' is above 'max'");
  return valid;
}

/// `["PM2.5"]` without quotes around it is a YAML list, which serves as well.
Names read_json_path(const Yaml& value) {
  if (!value.is_list()) return value.parsed("a path into JSON", parse_json_path);
  Names steps;
  for (const Yaml& step : value.items("a path into JSON", 32)) steps.push_back(step.text("a name"));
  if (steps.empty()) value.expected("a path into JSON");
  return steps;
}

class PageReader {
 public:
  explicit PageReader(Config& config) : config_(config), renderer_(config.layout) {}

  void read_page(const Yaml& value) {
    const std::string name = fmt::format("page {}", config_.programme.pages.size() + 1);
    const Keys keys(value.about(name), {"show", "for", "mirror"});
    Page& page = config_.programme.pages.emplace_back();
    if (const auto duration = keys.find("for"))
      page.duration = duration->parsed("a time", parse_duration);
    if (const auto mirror = keys.find("mirror")) {
      const MirrorSpec spec = read_mirror(*mirror);
      page.mirror = add_source({.type = Type::mirror, .what = spec.what, .mirror = spec}, *mirror);
    }
    const auto show = keys.find("show");
    if (!show) return;
    for (const auto& entry : show->entries("names and values, as in {main: {time: auto}}")) {
      const std::string target = entry.key.text("a name");
      Binding binding{*entry.key.blaming([&] { return renderer_.target_of({target}); })};
      if (std::ranges::count(page.bindings, binding.target, &Binding::target) > 0)
        entry.key.fail(quote(target) + " is given twice");
      if (++bindings_ > most_bindings)
        entry.key.fail(fmt::format("the pages hold at most {} values", most_bindings));
      read_binding(entry.value.about(fmt::format("{}, {}", name, target)), binding);
      page.bindings.push_back(std::move(binding));
    }
  }

 private:
  void read_binding(const Yaml& value, Binding& binding) {
    if (!value.is_map()) return read_text(value, binding);
    const Origin& origin = origins[origin_of(value)];
    const Keys keys(value, keys_for(origin, renderer_.sort_of(binding.target),
                                    renderer_.is_backlight(binding.target)));
    const Yaml what = keys.require(origin.key, "auto");
    if (origin.source) {
      read_source(*origin.source, what, keys, binding);
    } else if (origin.key == "text") {
      read_text(what, binding);
    } else {
      read_time(origin.key, what, keys, binding);
    }
    read_presentation(keys, binding);
  }

  static std::size_t origin_of(const Yaml& value) {
    const Names names = texts_of(origins, &Origin::key);
    const std::vector<Yaml::Entry> entries = value.entries("keys and values");
    std::optional<std::size_t> found;
    for (const auto& entry : entries) {
      const auto origin = find_choice(entry.key.text("a key"), names);
      if (origin && found)
        entry.key.fail(
            fmt::format("a value has one source, and '{}' is already given", names[*found]));
      if (origin) found = origin;
    }
    if (!found)
      value.fail("it names no source; " +
                 suggest(entries.empty() ? "" : entries.front().key.text("a key"), names));
    return *found;
  }

  void read_text(const Yaml& value, Binding& binding) const {
    binding.text =
        value.is_empty() ? "" : value.text("a value, or a source such as {time: auto}", 1024);
    value.blaming([&] {
      renderer_.check(std::vector<Setting>{{renderer_.name_of(binding.target), binding.text}});
    });
  }

  void read_time(const std::string& key, const Yaml& what, const Keys& keys,
                 Binding& binding) const {
    binding.is_time = true;
    binding.text = what.text("auto, or a strftime format such as \"%H:%M\"", 256);
    if (binding.text.find('%') != std::string::npos) return;
    const std::size_t order = what.choice(
        key + " format", key == "time" ? Names{"auto"} : Names{"auto", "day-month", "month-day"});
    if (renderer_.sort_of(binding.target) != Sort::field)
      what.fail("only a field can show the " + key);
    TimeStyle style;
    if (const auto hours = keys.find("hours"))
      style.twelve_hours = hours->choice("clock", {"24", "12"}) == 1;
    if (const auto seconds = keys.find("seconds")) style.seconds = seconds->flag();
    const Typeface& face = renderer_.face(binding.target);
    const auto format = key == "time" ? time_format(face, style) : date_format(face, order == 2);
    if (!format)
      what.fail(fmt::format("the field's {} cannot hold the {}; give a format such as \"%H\"",
                            count_of(face.cell_count(), "cell"), key));
    binding.text = *format;
  }

  std::string read_what(Type type, const Yaml& what, SourceSpec& source) const {
    switch (type) {
      case Type::file: return what.path("a file");
      case Type::system: {
        const Names figures = {"cpu", "memory", "ip"};
        return figures[what.choice("figure", figures)];
      }
      case Type::command:
        for (const Yaml& word :
             what.items("the program and its arguments as a list, since no shell is run", 256))
          source.words.push_back(word.text("a word"));
        if (source.words.empty()) what.expected("a program");
        if (source.words[0].find('/') != std::string::npos)
          source.words[0] = what.items("").front().path("a program");
        return source.words.front();
      case Type::mqtt:
        if (!config_.mqtt)
          what.fail("there is no broker; add 'mqtt: {host: ...}' at the top level");
        source.broker = fmt::format("{}:{}", config_.mqtt->host, config_.mqtt->port);
        return what.parsed("a topic", check_topic_filter);
      case Type::client:
        if (renderer_.has_name(what.text("a name")))
          what.fail("the glass has this name, so clients set it directly; choose another");
        return what.text("a name");
      default: {
        const Quantity quantity =
            type == Type::humidity ? Quantity::humidity : Quantity::temperature;
        const std::string name = what.text("a sensor's name or file, or auto");
        return what.blaming([&] { return is_sensor_file(name, quantity); }) ? what.path("a file")
                                                                            : name;
      }
    }
  }

  void read_source(Type type, const Yaml& what, const Keys& keys, Binding& binding) {
    SourceSpec source{type};
    source.what = read_what(type, what, source);
    if (type == Type::command) source.every = 10s;
    if (const auto every = keys.find("every"))
      source.every = std::max(every->parsed("a time", parse_duration), Millis(10));
    if (const auto timeout = keys.find("timeout"))
      source.timeout = timeout->parsed("a time", parse_duration);
    if (const auto word = keys.find("word"))
      source.word = static_cast<std::size_t>(word->integer("a word's number", 1, 9999));
    if (const auto path = keys.find("path")) source.path = read_json_path(*path);
    if (const auto number = keys.find("number")) {
      source.number = number->integer("a number's place", -999, 999);
      if (source.number == 0) number->fail("the first number is 1, and the last is -1");
    }
    source.valid = read_valid(keys);
    const auto stale = keys.find("stale");
    const auto limit = stale ? stale->parsed("a time", parse_interval) : std::nullopt;
    source.dated = type == Type::file && limit;
    binding.source = add_source(source, what);

    if (source.is_polled()) binding.stale = 3 * source.every + source.timeout;
    if (stale) binding.stale = limit;
    using enum Binding::Keep;
    if (const auto keep = keys.find("keep"))
      binding.keep = keep->named<Binding::Keep>(
          "reading to keep", {{latest, "latest"}, {minimum, "min"}, {maximum, "max"}});
  }

  /// Pages that name the same source share its readings.
  std::size_t add_source(const SourceSpec& source, const Yaml& where) {
    std::vector<SourceSpec>& sources = config_.sources;
    const auto index =
        static_cast<std::size_t>(std::ranges::find(sources, source) - sources.begin());
    if (index == most_sources)
      where.fail(fmt::format("a configuration holds at most {} sources", most_sources));
    if (index == sources.size()) {
      sources.push_back(source);
      config_.programme.sources.push_back(describe(source));
    }
    return index;
  }

  void read_presentation(const Keys& keys, Binding& binding) const {
    binding.scale = read_real(keys, "scale");
    binding.offset = read_real(keys, "offset");
    if (const auto decimals = keys.find("decimals"))
      binding.decimals = decimals->integer("decimals", 0, 12);
    if (const auto prefix = keys.find("prefix")) binding.prefix = prefix->text("text", 64);
    if (const auto unit = keys.find("unit")) binding.unit = unit->text("text", 64);
    binding.lit_when = read_condition(keys);
    binding.min = read_real(keys, "min");
    binding.max = read_real(keys, "max");
    if (binding.min.value_or(0) == binding.max.value_or(100))
      keys.require(binding.max ? "max" : "min", "").fail("'min' and 'max' must differ");

    const auto blink = keys.find("blink");
    if (!blink) return;
    if (blink->is_map()) {
      binding.blink = read_condition(Keys(*blink, {"above", "below", "equals"}));
    } else if (binding.is_time && renderer_.sort_of(binding.target) == Sort::field &&
               lower_case(blink->text("true, false or separator")) == "separator") {
      binding.blink.emplace();
      binding.blinks_separators = true;
    } else if (blink->flag()) {
      binding.blink.emplace();
    }
  }

  Config& config_;
  Renderer renderer_;
  std::size_t bindings_ = 0;
};

}  // namespace

void read_pages(const Yaml& pages, Config& config) {
  PageReader reader(config);
  for (const Yaml& page : pages.items("a list of pages, each as '- show: ...'", most_pages))
    reader.read_page(page);
}

}  // namespace segbridge
