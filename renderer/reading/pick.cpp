#include "renderer/reading/pick.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>

#include "renderer/file/json.hpp"
#include "renderer/reading/among_words.hpp"
#include "renderer/reading/conversion.hpp"
#include "renderer/reading/failure_text.hpp"
#include "renderer/text/error.hpp"

namespace segbridge {
namespace {

using Cause = None::Cause;

bool is_word_letter(char letter) {
  return is_ascii_letter(letter) || is_digit(letter) || letter == '_';
}

bool matches(Tree node, const Pick::Match& match) {
  if (Tree whole = step_into(node, join(match.path, "."))) {
    node = std::move(whole);
  } else {
    for (const std::string& step : match.path) node = node ? step_into(node, step) : nullptr;
  }
  if (!node || !node->is_scalar()) return false;
  const auto number = parse_real(node->text);
  return node->text == match.value || (number && number == parse_real(match.value));
}

/// Finds the node that has all the values of `where`: the payload itself, or else its first such
/// item if it is a list. Returns null if there is none.
Tree select_where(const Tree& root, const std::vector<Pick::Match>& where) {
  const auto has_all = [&](const Tree& node) {
    return std::ranges::all_of(where, [&](const auto& match) { return matches(node, match); });
  };
  if (!root || has_all(root)) return root;
  if (root->type != Json::Type::list) return nullptr;
  for (const Json& item : root->children) {
    if (Tree node(root, &item); has_all(node)) return node;
  }
  return nullptr;
}

/// Parses the picked text. A text that is too long is cut off, but never within a number, since the
/// part that is left would be a wrong number.
Reading parse_picked(std::string_view text, const Pick& keys) {
  if (means_no_value(text)) return none("it says " + quote(trim(text)));
  if (text.size() > longest_value) {
    const std::size_t last = text.substr(0, longest_value).find_last_not_of("0123456789.,:'-");
    if (last == std::string_view::npos) return none("it is over the limit of 1 KiB for a value");
    text = text.substr(0, last + 1);
  }
  return parse_reading(text, keys.own_units);
}

Reading pick_number(std::string_view text, const Pick& keys) {
  if (keys.number == 0 || means_no_value(text)) return parse_picked(text, keys);
  const std::string plain = with_plain_signs(text);
  const std::vector<WrittenNumber> numbers = numbers_in(plain);
  const auto place = static_cast<std::size_t>(std::abs(keys.number));
  if (place > numbers.size())
    return none(quote(text) + " has only " + count_of(numbers.size(), "number"),
                Cause::failed_read);
  const WrittenNumber& number = numbers[keys.number > 0 ? place - 1 : numbers.size() - place];
  if (number.before.starts_with("<?") && number.before.find("?>") == std::string_view::npos)
    return refuse_markup(text);
  const JudgedNumber judged = judge_number(number, keys.unit);
  if (numbers.size() == 1 && judged.sort != JudgedNumber::Sort::right &&
      reports_failure(plain, numbers, !keys.unit.empty()))
    return refuse_report(text);
  return parse_picked(judged.reading.typed, keys);
}

Reading pick_word(const Payload& text, const Pick& keys) {
  const std::vector<std::string_view>& pieces = keys.word == 0 ? text.lines() : text.words();
  const std::size_t index = std::max<std::size_t>(keys.word, 1) - 1;
  // Take the next word too if it is a unit that changes the number. Otherwise a source in W would
  // lose the `kW` of `power 1.5 kW`.
  if (keys.word > 0 && index + 1 < pieces.size() && is_digit(pieces[index].back()) &&
      !keys.unit.empty()) {
    const std::string_view next = pieces[index + 1];
    const auto conversion = conversion_between(next, keys.unit);
    const bool is_rate = next.find('/') != std::string_view::npos && is_known_unit(next);
    if ((conversion ? conversion->shift != 0 : is_rate) && pieces[index].end()[0] == ' ')
      return pick_number(fmt::format("{} {}", pieces[index], next), keys);
  }
  if (index < pieces.size()) return pick_number(pieces[index], keys);
  return none(pieces.empty() ? "it is empty" : "it has only " + count_of(pieces.size(), "word"),
              Cause::failed_read);
}

/// Finds the first line that starts with the name. The name must end where a word ends, so
/// `node_load1` does not match `node_load15`. A line whose name goes on, as `battery.charge.low`
/// does after `battery.charge`, counts only if no line has just that name.
std::optional<std::string_view> line_named(const Payload& payload, std::string_view name) {
  std::optional<std::string_view> with_longer_name;
  for (const std::string_view line : payload.lines()) {
    if (!line.starts_with(name)) continue;
    const std::string_view rest = line.substr(name.size());
    if (rest.empty() || !is_word_letter(name.back())) return line;
    if (is_word_letter(rest[0])) continue;
    const bool goes_on =
        rest.size() > 1 && is_among(rest.substr(0, 1), {".", "-", "/"}) && is_word_letter(rest[1]);
    if (!goes_on) return line;
    if (!with_longer_name) with_longer_name = line;
  }
  return with_longer_name;
}

Reading pick_line(const Payload& payload, const Pick& keys) {
  const auto line = line_named(payload, keys.line);
  if (!line) return none("no line starts with " + quote(keys.line), Cause::absent);
  // Markup is usually refused as an error page. But this line was asked for by name, so
  // `<t>21.5</t>` gives its number.
  Pick rest = keys;
  if (keys.number == 0 && is_markup(*line) && numbers_in(*line).size() == 1) rest.number = 1;
  return pick_word(Payload(std::string(*line)), rest);
}

Reading pick_path(Tree node, const Pick& keys) {
  for (const std::string& step : keys.path) {
    if (node->type == Json::Type::null) break;
    Tree child = step_into(node, step);
    if (!child) return none(explain_missing(*node, step), Cause::absent);
    node = std::move(child);
  }
  if (node->type == Json::Type::boolean && keys.word == 0 && keys.number == 0)
    return reading_of(node);
  if (node->is_scalar()) return pick_word(Payload(node->text), keys);
  if (node->type == Json::Type::null || keys.takes_tree) return reading_of(node);
  return none("the path leads to a list or an object, not to text or a number", Cause::failed_read);
}

}  // namespace

JsonPath parse_json_path(const std::string& path) {
  JsonPath steps;
  std::string_view rest = trim(path);
  if (rest.starts_with('$')) rest.remove_prefix(1);
  while (!(rest = trim(rest)).empty()) {
    const bool quoted = rest.front() == '"' || rest.front() == '\'';
    const std::size_t end =
        quoted ? rest.find(rest.front(), 1) : std::min(rest.find_first_of(".[]"), rest.size());
    if (end == std::string_view::npos) throw InputError("a quote is not closed in " + quote(path));
    if (quoted || end > 0)
      steps.emplace_back(quoted ? rest.substr(1, end - 1) : trim(rest.substr(0, end)));
    rest.remove_prefix(std::min(end + 1, rest.size()));
  }
  if (steps.empty())
    throw InputError(R"(expected a path such as sensor.values[0] or '["PM2.5"]', not )" +
                     quote(path));
  return steps;
}

Tree step_into(const Tree& parent, const std::string& step) {
  const Json* child = parent->find(step);
  if (parent->type == Json::Type::list) {
    const auto size = std::ssize(parent->children);
    const std::int64_t place = parse_integer(step).value_or(size);
    if (place >= -size && place < size)
      child = &parent->children[static_cast<std::size_t>(place < 0 ? size + place : place)];
  }
  return child == nullptr ? nullptr : Tree(parent, child);
}

std::string explain_missing(const Json& parent, const std::string& step) {
  constexpr std::size_t most_names = 200;
  const std::string lack = "the JSON has no " + quote(step);
  if (parent.type == Json::Type::list)
    return lack + ", in a list of " + count_of(parent.children.size(), "item");
  std::vector<std::string> names;
  for (const Json& member : parent.children) {
    if (member.name.starts_with(step + "."))
      return lack + R"(; a name with a point is written ["NAME"], and it has )" +
             quote(member.name);
    if (names.size() < most_names) names.push_back(member.name.substr(0, 64));
  }
  return lack + (names.empty() ? "" : "; " + suggest(step, names));
}

Reading pick(const Payload& payload, const Pick& keys) {
  if (payload.reading()) return *payload.reading();
  if (!keys.where.empty()) {
    if (const Tree node = select_where(payload.json(), keys.where)) return pick_path(node, keys);
    return none("no payload has had the values of 'where'", Cause::absent);
  }
  if (means_no_value(payload.text())) return parse_picked(payload.text(), keys);
  if (!keys.path.empty() && !trim(payload.text()).empty()) {
    return payload.json() ? pick_path(payload.json(), keys)
                          : none(payload.json_error(), Cause::failed_read);
  }
  if (!keys.line.empty()) return pick_line(payload, keys);
  if ((keys.word != 0 || keys.number != 0) && is_web_page(payload.text()))
    return refuse_markup(trim(payload.text()));
  if (keys.takes_tree && payload.looks_like_json()) {
    if (payload.json()) return {payload.json()};
    // Tell broken JSON from a text that only starts with a bracket. Such a text closes its bracket,
    // as `[ok]` does.
    const std::string_view text = trim(payload.text());
    if (text.starts_with('{') || text.find(']') == std::string_view::npos ||
        trim(text.substr(1)).find_first_of("{\"") == 0)
      return none(payload.json_error(), Cause::failed_read);
  }
  return keys.is_verbatim ? parse_picked(payload.text(), keys) : pick_word(payload, keys);
}

Reading number_in(const Reading& reading) { return number_among_words(reading, {}); }

}  // namespace segbridge
