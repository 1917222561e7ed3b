#include "bridge/daemon/read_sources.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "bridge/daemon/read_home_assistant.hpp"
#include "bridge/daemon/read_pick.hpp"
#include "renderer/expression/parser.hpp"
#include "renderer/page/question.hpp"
#include "renderer/page/time_format.hpp"
#include "renderer/reading/conversion.hpp"
#include "renderer/text/quantity.hpp"

namespace segbridge {
namespace {

constexpr std::size_t most_named = 1024;
constexpr std::size_t longest_chain = 100;

/// A key that says where a value comes from.
struct Origin {
  std::string name;
  std::vector<std::string> further_keys;
  const FeedRow* feed = nullptr;
};

/// Lists every origin: first the kinds of feed, then the values that the service works out itself.
std::vector<Origin> list_origins() {
  std::vector<Origin> origins;
  for (const FeedRow& row : feed_rows()) {
    std::vector<std::string> keys = row.own_keys;
    keys.insert(keys.end(), row.picking_keys.begin(), row.picking_keys.end());
    keys.insert(keys.end(), {"stale", "keep", "valid"});
    origins.push_back({std::string(row.name), keys, &row});
  }
  origins.insert(
      origins.end(),
      {{"expr", {"stale", "keep", "valid"}}, {"text"}, {"time", {"hours", "seconds"}}, {"date"}});
  return origins;
}

const std::vector<Origin>& all_origins() {
  static const std::vector<Origin> origins = list_origins();
  return origins;
}

/// Says so if a key belongs to other sources. It would otherwise be taken for a mistyped one.
void refuse_keys_of_others(const Yaml& value, const std::vector<std::string>& known) {
  for (const Yaml::Entry& entry : value.entries("keys and values", true)) {
    const std::string key = entry.key.text("a key");
    if (find_choice(key, known)) continue;
    std::vector<std::string> takers;
    for (const Origin& other : all_origins()) {
      if (find_choice(key, other.further_keys)) takers.push_back(other.name);
    }
    if (!takers.empty())
      entry.key.fail(fmt::format("unknown key {} for '{}'; it goes with {}", quote(key),
                                 known.front(), join(takers, ", ")));
  }
}

const Origin& origin_of(const Yaml& value, const std::vector<std::string>& further_keys) {
  const std::vector<Origin>& origins = all_origins();
  static const std::vector<std::string> names = names_in(origins);
  const std::vector<Yaml::Entry> entries = value.entries("keys and values", true);
  std::optional<std::size_t> found;
  for (const auto& entry : entries) {
    const auto origin = find_choice(entry.key.text("a key"), names);
    // If the value has `call` too, `entity` is the call's target and not a source.
    if (origin && names[*origin] == "entity" && has_call(entries)) continue;
    if (origin && found)
      entry.key.fail(
          fmt::format("a value has one source, and '{}' is already given", names[*found]));
    if (origin) found = origin;
  }
  if (!found) {
    // The first key may be a misspelling of one of the caller's keys, as `icno` is of `icon`.
    const std::string first = entries.empty() ? "" : entries.front().key.text("a key");
    const bool means_other =
        !closest(first, names) && !find_choice(first, further_keys) && closest(first, further_keys);
    value.fail("it names no source; " + suggest(first, means_other ? further_keys : names));
  }
  return origins[*found];
}

Stages read_stages(const SourceReader::Value& value, const std::optional<Target>& target) {
  using Need = Stages::Need;
  const Keys& keys = value.keys;
  if (value.is_list) {
    for (const char* const key : {"scale", "offset", "unit", "valid", "keep"}) {
      if (const auto given = keys.find(key))
        given->fail(
            "this key is for one number, and not for a list; work on the items with 'expr'");
    }
    return {.keeps_text = true};
  }
  Stages stages{.scale = read_real(keys, "scale"), .offset = read_real(keys, "offset")};
  if (const auto unit = keys.find("unit")) stages.unit = unit->text("text", 64);
  stages.keeps_text = value.feed == nullptr && value.origin != "text";
  if (const auto valid = keys.find("valid")) {
    if (!valid->is_map()) valid->expected("a range, as in {min: -40, max: 80}");
    const Keys limits(*valid, {"min", "max"});
    const auto least = stages.valid_min = read_real(limits, "min");
    const auto most = stages.valid_max = read_real(limits, "max");
    if (!least && !most) valid->fail("give 'min', 'max' or both");
    if (least && most && *least > *most) valid->fail("'min' is above 'max'");
  }
  const auto keep = keys.find("keep");
  if (target ? takes(*target) >= Takes::steps && !value.has({"equals"}) : value.has({"line"}))
    stages.need = Need::number_if_any;
  if (value.has({"decimals"}) || (!target && value.has({"unit"}))) stages.need = Need::number;
  if (value.has({"scale", "offset", "valid", "above", "below", "min", "max"}) ||
      (keep && lower_case(keep->text("latest, min or max")) != "latest"))
    stages.need = Need::comparable;
  // A sensor's reading gets its native unit, such as °C. On a page it stays a bare number, unless
  // `unit` asks for a unit that it converts to.
  const std::string_view native = value.feed != nullptr ? value.feed->kind.native_unit : "";
  if (!native.empty() && (!target || conversion_between(native, stages.unit)))
    stages.native_unit = native;
  return stages;
}

}  // namespace

std::optional<double> read_real(const Keys& keys, const std::string& key) {
  constexpr double huge = 1e15;
  const auto value = keys.find(key);
  return value ? std::optional(value->real("a number", -huge, huge)) : std::nullopt;
}

Condition read_condition(const Keys& keys) {
  const auto equals = keys.find("equals");
  return {read_real(keys, "above"), read_real(keys, "below"),
          equals ? std::optional(equals->text("a value")) : std::nullopt};
}

bool SourceReader::Value::has(std::initializer_list<const char*> some_keys) const {
  return std::ranges::any_of(some_keys,
                             [&](const char* key) { return keys.find(key).has_value(); });
}

SourceReader::Value SourceReader::open(const Yaml& value, std::vector<std::string> further_keys) {
  const Origin& origin = origin_of(value, further_keys);
  std::vector<std::string> known = origin.further_keys;
  known.insert(known.begin(), origin.name);
  known.insert(known.end(), {"scale", "offset", "unit"});
  std::ranges::move(further_keys, std::back_inserter(known));
  refuse_keys_of_others(value, known);
  const Keys keys(value, known);
  return {origin.name, keys.require(origin.name, origin.name == "expr" ? "a + b" : "auto"), keys,
          origin.feed};
}

void SourceReader::read_named(const Yaml& sources) {
  const auto entries = sources.entries("names and sources, as in {room: {sensor: auto}}");
  for (const auto& [key, value] : entries) {
    const std::string name = key.text("a name", 64);
    if (!is_source_name(name))
      key.fail(quote(name) +
               " cannot stand in an expression; a name has letters, digits and _, "
               "and is none of the words that expressions use, such as 'now'");
    if (named_.size() == most_named)
      key.fail(fmt::format("a configuration names at most {} sources", most_named));
    named_.emplace(name, Named{value.about("source " + name)});
  }
  for (const auto& entry : entries) resolve(entry.key.text("a name"));
}

std::size_t SourceReader::resolve(const std::string& name) {
  Named& named = named_.at(name);
  if (named.source) return *named.source;
  under_way_.push_back(name);
  named.source = named.value.is_map()
                     ? read(open(named.value, {}), std::nullopt, name)
                     : list_.add({.name = name,
                                  .what = "source " + quote(name),
                                  .expression = constant(read_bare(named.value, std::nullopt))});
  under_way_.pop_back();
  return *named.source;
}

Expression SourceReader::parse(const Yaml& text) {
  const auto named = [&](const Token& token) -> std::optional<std::size_t> {
    const std::string name(token.text);
    if (name == "alarms" && !named_.contains(name))
      return source_of_alarms(config_.dashboard, text.text(""), token);
    if (!named_.contains(name)) return std::nullopt;
    if (const auto start = std::ranges::find(under_way_, name); start != under_way_.end())
      throw ExpressionError(token.at, "the sources form a cycle: " +
                                          join({start, under_way_.end()}, " -> ") + " -> " + name);
    if (under_way_.size() == longest_chain && !named_.at(name).source)
      throw ExpressionError(token.at, fmt::format("more than {} sources in a row each name a later "
                                                  "one; put them in the other order",
                                                  longest_chain));
    return resolve(name);
  };
  const auto names = [&] { return texts_of(named_, [](const auto& one) { return one.first; }); };
  const auto hoisted = [&](Expression call) { return list_.add({.expression = std::move(call)}); };
  if (text.is_map() || text.is_list())
    text.fail(
        "YAML takes this for a list or a map; put the expression in quotes, "
        "without 'expr:' or {{ and }}");
  try {
    Expression expression = parse_expression(text.text("an expression"), {named, names, hoisted});
    for (const std::string& warning : warnings_on(expression, config_.dashboard))
      config_.warnings.push_back(text.warning(warning));
    return expression;
  } catch (const ExpressionError& error) {
    text.fail_within(error.at, error.what());
  }
}

std::size_t SourceReader::read_expression(const Yaml& text) {
  Expression expression = parse(text);
  return list_.add(
      {.what = "expression " + quote(text.text("")), .expression = std::move(expression)});
}

Reading SourceReader::read_bare(const Yaml& text, const std::optional<Target>& target) {
  Reading reading = read_constant(text, target);
  const std::string typed = text.is_empty() ? "" : text.text("");
  const std::string name = typed.substr(0, typed.find_first_of(".["));
  if (named_.contains(name) && !typed.ends_with('.') &&
      (under_way_.empty() || under_way_.back() != name))
    config_.warnings.push_back(text.warning(fmt::format(
        "this shows the word {0}; for the source's value write {{expr: {1}}}, and for the word "
        "write {{text: {1}}}",
        quote(typed), yaml_text(typed))));
  return reading;
}

Reading SourceReader::read_constant(const Yaml& text, const std::optional<Target>& target) {
  const std::string typed =
      text.is_empty() ? "" : text.text("a value, or a source such as {time: auto}", longest_value);
  warn_of_template(text);
  if (!target) return parse_reading(typed);
  const Setting setting{renderer_.names().name_of(*target), typed};
  return text.blaming([&] { return renderer_.read({&setting, 1}).front().reading; });
}

void SourceReader::warn_of_template(const Yaml& text) {
  const std::string typed = text.is_empty() ? "" : text.text("a text");
  const std::size_t open = std::min(typed.find("{{"), typed.find("{%"));
  if (open != std::string::npos && typed.find('}', open) != std::string::npos)
    config_.warnings.push_back(text.warning(
        "this is taken as text, braces and all; to work out a value, write it under 'expr', "
        "without {{ and }}"));
}

std::size_t SourceReader::read_text(const Yaml& text, const Target& target) {
  return list_.add({.expression = constant(read_bare(text, target))});
}

std::string SourceReader::read_time_format(const Value& value,
                                           const std::optional<Target>& target) const {
  using Names = std::vector<std::string>;
  TimeStyle style;
  if (const auto hours = value.keys.find("hours"))
    style.twelve_hours = hours->choice("clock", {"24", "12"}) == 1;
  if (const auto seconds = value.keys.find("seconds")) style.seconds = seconds->flag();
  std::string given = value.what.text("auto, or a strftime format such as \"%H:%M\"", 256);
  if (given.find('%') != std::string::npos) return given;
  const bool is_time = value.origin == "time";
  const std::size_t order = value.what.choice(
      value.origin + " format", is_time ? Names{"auto"} : Names{"auto", "day-month", "month-day"});
  if (!target || takes(*target) != Takes::text)
    value.what.fail("only a field can show the " + value.origin +
                    "; elsewhere, give a format such as \"%H\"");
  const Typeface face = renderer_.face(*target);
  const auto format = is_time ? time_format(face, style) : date_format(face, order == 2);
  if (!format)
    value.what.fail(fmt::format("the field's {} cannot hold the {}; give a format such as \"%H\"",
                                count_of(face.cell_count(), "cell"), value.origin));
  return *format;
}

void SourceReader::read_fed(const Value& value, const std::optional<Target>& target,
                            Source& source) {
  const FeedSpec feed =
      read_feed(*value.feed, {value.what, value.keys, config_, renderer_.names()});
  source.feed = value.what.blaming([&] { return list_.add_feed(feed); });
  source.pick = read_pick(value.keys);
  Pick& pick = source.pick;
  pick.takes_tree = (!target || value.is_list) && !value.has({"line", "word", "number"}) &&
                    source.stages.need == Stages::Need::anything;
  // Home Assistant pushes the current state, so a failure voids the earlier reading, and an empty
  // text counts as a value. The last good reading is kept only if the source has `valid`.
  const bool is_state = feed.is_from_home_assistant() && feed.is(FeedKind::Way::watched);
  source.voids_on_failure = is_state && !value.has({"valid"});
  pick.is_verbatim =
      feed.is(FeedKind::Way::variable) || (is_state && !value.has({"word", "number"}));
  if (target && takes(*target) == Takes::text) {
    const Typeface face = renderer_.face(*target);
    pick.own_units.assign(face.unit_names().begin(), face.unit_names().end());
  }
  pick.unit = source.stages.unit;
  if (!pick.unit.empty()) pick.own_units.push_back(pick.unit);
  source.what = describe(feed) +
                (pick.path.empty() ? "" : ", path " + quote(join(pick.path, "."))) +
                (pick.line.empty() ? "" : ", line " + quote(pick.line));
  source.is_dated = !feed.kind->is_fresh_when_read || source.stale;
  source.is_fetched = !feed.is(FeedKind::Way::variable);
  source.may_be_silent = feed.kind->may_be_silent;
  if (const auto initial = value.keys.find("initial")) {
    source.initial = initial->text("a value", longest_value);
    warn_of_template(*initial);
  }
  if (feed.is(FeedKind::Way::polled) && !value.has({"stale"}))
    source.stale = 3 * feed.every + feed.timeout;
}

std::size_t SourceReader::read(const Value& value, const std::optional<Target>& target,
                               const std::string& name) {
  Source source{.stages = read_stages(value, target)};
  if (const auto stale = value.keys.find("stale"))
    source.stale = stale->parsed("a time", parse_interval);
  if (value.feed != nullptr) {
    read_fed(value, target, source);
  } else if (value.origin == "expr") {
    source.expression = parse(value.what);
    source.what = "expression " + quote(value.what.text(""));
  } else {
    // With `min` or `max`, the value is drawn as a bar on a matrix. It is then not checked as the
    // target's text, as the matrix may have no room for one.
    const bool takes_text = target && takes(*target) == Takes::text;
    source.expression =
        value.is_time()
            ? formatted_now(read_time_format(value, target))
            : constant(read_constant(
                  value.what, value.has({"min", "max"}) && takes_text ? std::nullopt : target));
    source.what = value.is_time() ? "the clock" : "text " + quote(value.what.text(""));
  }
  if (!name.empty()) source.what = fmt::format("source {}, {}", quote(name), source.what);

  const auto keep = value.keys.find("keep");
  if (const std::size_t kept_one =
          keep ? keep->choice("reading to keep", {"latest", "min", "max"}) : 0) {
    const std::size_t latest = list_.add(std::move(source));
    source = {.what = list_[latest].what, .expression = kept(latest, kept_one == 2)};
  }
  source.name = name;
  return list_.add(std::move(source));
}

}  // namespace segbridge
