#include "renderer/file/yaml.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>

#include "renderer/file/input_file.hpp"
#include "renderer/text/text.hpp"
#include "renderer/text/unicode.hpp"

namespace segbridge {
namespace {

std::string_view advice_on_tag(const YamlNode& node) {
  if (node.tag == "!secret") return "; keep a secret in a file, by 'token_file' or 'password_file'";
  return node.tag == "!" || node.text.empty() ? "; in an expression, write 'not' for '!'" : "";
}

}  // namespace

Yaml Yaml::load(const std::filesystem::path& path, std::size_t limit_bytes) {
  InputFile file(path);
  return parse(read_text(file, limit_bytes), file.name());
}

Yaml Yaml::parse(const std::string& text, const std::string& file) {
  return {parse_yaml_tree(text, file), std::make_shared<File>(File{file, text}), ""};
}

Yaml Yaml::about(std::string subject) const { return {node_, file_, std::move(subject)}; }

void Yaml::fail_within(std::size_t offset, std::string_view cause) const {
  const std::string_view text = file_->text;
  std::size_t at = 0;
  for (int line = 1; line < node_->line; ++line) at = text.find('\n', at) + 1;
  at = std::min(at + static_cast<std::size_t>(node_->column) - 1, text.size());
  if (text.substr(at).starts_with('|') || text.substr(at).starts_with('>'))
    at = text.find('\n', at);
  if (at < text.size() && (text[at] == '"' || text[at] == '\'')) ++at;
  // The value's characters stand in the file in the same order, as quotes, escapes and folded lines
  // only add others between them. So search for each in turn.
  for (std::size_t i = 0; i <= offset && i < node_->text.size() && at < text.size(); ++i) {
    if (trim(node_->text.substr(i, 1)).empty()) continue;
    at = text.find(node_->text[i], at);
    if (i < offset && at < text.size()) ++at;
  }
  if (at > text.size()) fail(cause);
  const std::string_view before = text.substr(0, at);
  fail_at({file_->name, static_cast<int>(std::ranges::count(before, '\n')) + 1,
           static_cast<int>(decode_utf8(before.substr(before.rfind('\n') + 1)).size()) + 1},
          cause);
}

void Yaml::fail_at(const Place& place, std::string_view cause) const {
  const std::string tag =
      node_->tag.empty()
          ? ""
          : fmt::format("; {} has no meaning here{}", quote(node_->tag), advice_on_tag(*node_));
  throw InputError(place,
                   fmt::format("{}{}{}{}", subject_, subject_.empty() ? "" : ": ", cause, tag));
}

std::string Yaml::warning(std::string_view cause) const {
  return fmt::format("{}: {}{}{}", to_string(place()), subject_, subject_.empty() ? "" : ": ",
                     cause);
}

std::vector<std::string> Yaml::warnings_on_tags() const {
  std::vector<std::string> warnings;
  // There is no recursion, as a chain of aliases can be much deeper than the text.
  for (std::vector<std::shared_ptr<const YamlNode>> left = {node_}; !left.empty();) {
    const Yaml value(std::move(left.back()), file_, subject_);
    left.pop_back();
    const YamlNode& node = *value.node_;
    left.insert(left.end(), node.children.rbegin(), node.children.rend());
    if (node.tag.empty()) continue;
    std::string line =
        value.warning(fmt::format("{} has no meaning here, so the value is the text after it{}",
                                  quote(node.tag), advice_on_tag(node)));
    if (warnings.size() < 100 && std::ranges::count(warnings, line) == 0)
      warnings.push_back(std::move(line));
  }
  return warnings;
}

void Yaml::expected(std::string_view what) const {
  std::string found = quote(node_->text);
  if (is_empty()) found = "nothing";
  if (is_list()) found = "a list of " + count_of(node_->children.size(), "item");
  if (is_map()) found = "keys and values";
  fail(fmt::format("expected {}, but found {}", what, found));
}

std::string Yaml::text(std::string_view what, std::size_t longest) const {
  if (node_->type != YamlNode::Type::text) expected(what);
  if (node_->text.size() > longest) expected(fmt::format("at most {} bytes", longest));
  return node_->text;
}

bool Yaml::flag() const {
  const auto value = parse_switch(node_->text);
  if (!value) expected("true or false");
  return *value;
}

std::string Yaml::path(std::string_view what) const {
  const std::string name = text(what, 4096);
  if (name.empty()) expected(what);
  return std::filesystem::absolute(folder() / name).lexically_normal().string();
}

int Yaml::integer(std::string_view what, int least, int most) const {
  const auto value = parse_integer(trim(node_->text));
  if (!value) expected(fmt::format("a whole number for {}", what));
  if (*value < least || *value > most) expected(fmt::format("{} from {} to {}", what, least, most));
  return static_cast<int>(*value);
}

double Yaml::real(std::string_view what, double least, double most) const {
  const auto value = parse_real(trim(node_->text));
  if (!value || *value < least || *value > most) {
    expected(fmt::format("{} from {} to {}", what, least, most));
  }
  return *value;
}

std::size_t Yaml::choice(std::string_view what, const std::vector<std::string>& choices) const {
  if (node_->type != YamlNode::Type::text) expected(fmt::format("the name of a {}", what));
  return parsed(what, [&](const std::string& word) { return choose(what, trim(word), choices); });
}

std::vector<Yaml> Yaml::items(std::string_view what, std::size_t most) const {
  if (!is_list()) expected(what);
  if (node_->children.size() > most) expected(fmt::format("at most {} items", most));
  return list_of<Yaml>(node_->children,
                       [&](const auto& child) { return Yaml(child, file_, subject_); });
}

bool Yaml::is_merge(bool fixed_keys) const {
  const auto merges = [&](const std::shared_ptr<const YamlNode>& node) {
    return node->type == YamlNode::Type::map && (fixed_keys || node->has_anchor);
  };
  return is_list() ? !node_->children.empty() && std::ranges::all_of(node_->children, merges)
                   : merges(node_);
}

std::vector<Yaml::Entry> Yaml::entries(std::string_view what, bool fixed_keys) const {
  if (is_list() && node_->children.empty()) return {};
  if (!is_map()) expected(what);
  std::vector<Entry> entries;
  entries.reserve(node_->children.size() / 2);
  std::unordered_map<std::string_view, int> first_lines(node_->children.size());
  for (std::size_t i = 0; i < node_->children.size(); i += 2) {
    const YamlNode& name = *node_->children[i];
    auto& [key, value] = entries.emplace_back(
        Entry{{node_->children[i], file_, subject_}, {node_->children[i + 1], file_, subject_}});
    if (const std::string& last = node_->children[i == 0 ? 0 : i - 1]->text;
        i > 0 && value.is_empty() && std::ranges::count(last, '(') > std::ranges::count(last, ')'))
      entries[entries.size() - 2].value.fail(
          "a comma splits this value inside {...}; put the expression in quotes");
    key.text("a key (put it in quotes if it is a symbol)");
    if (const auto [first, fresh] = first_lines.try_emplace(name.text, name.line); !fresh)
      key.fail(fmt::format("{} is given twice, first on line {}", quote(name.text), first->second));
    // The parser gives a missing value the position of whatever follows it. Use the key's position
    // instead.
    if (value.is_empty())
      value.node_ = std::make_shared<YamlNode>(YamlNode{.line = name.line, .column = name.column});
  }
  const auto merge =
      std::ranges::find(entries, "<<", [](auto& entry) { return entry.key.node_->text; });
  if (merge == entries.end() || !merge->value.is_merge(fixed_keys)) return entries;
  const Yaml maps = merge->value;
  entries.erase(merge);
  for (const Yaml& map : maps.is_list() ? maps.items(what) : std::vector{maps}) {
    for (Entry& entry : map.entries(what, fixed_keys)) {
      if (first_lines.try_emplace(entry.key.node_->text, 0).second)
        entries.push_back(std::move(entry));
    }
  }
  return entries;
}

Keys::Keys(const Yaml& map, const std::vector<std::string>& known) : map_(map) {
  for (const auto& [key, value] :
       map.entries("keys and values, such as " + known.front() + ": ...", true)) {
    const std::string word = key.text("a key");
    if (value.is_empty() && word.find(':') != std::string::npos) {
      key.fail(quote(word) + " needs a space after its colon");
    }
    if (value.is_empty() && parse_integer(word))
      key.fail("a comma splits a value inside {...}; put that value in quotes");
    const std::string& name = known[key.choice("key", known)];
    if (!values_.emplace(name, value).second) key.fail(quote(name) + " is given twice");
  }
}

std::optional<Yaml> Keys::find(const std::string& key) const {
  const auto found = values_.find(key);
  if (found == values_.end() || found->second.is_empty()) return std::nullopt;
  return found->second;
}

Yaml Keys::require(const std::string& key, std::string_view example) const {
  if (auto value = find(key)) return *value;
  const auto blank = values_.find(key);
  (blank == values_.end() ? map_ : blank->second)
      .fail(fmt::format("'{0}' is missing; add it, as in '{0}: {1}'", key, example));
}

void refuse_other_format(const Yaml& document, int format) {
  if (!document.is_map()) return;
  for (const auto& [key, value] : document.entries("keys and values")) {
    if (lower_case(key.text("a key")) != "format") continue;
    const int found = value.integer("format", 1, 9999);
    if (found != format) {
      value.fail(fmt::format("format {} needs a newer segbridge; this one reads format {}", found,
                             format));
    }
  }
}

std::string yaml_text(const std::string& text) {
  const auto is_word = [](unsigned char c) { return std::isalnum(c) != 0 || c == '_' || c == '-'; };
  const bool plain = !text.empty() && text.front() != '-' && std::ranges::all_of(text, is_word);
  if (plain && lower_case(text) != "null") return text;
  std::string quoted = "\"";
  for (const char32_t code : decode_utf8(text)) {
    if (code == U'"' || code == U'\\') quoted += '\\';
    // A no-break space is escaped, because the reader would take it for a plain space.
    quoted += code == U'\n' ? "\\n"
              : is_control(code) || code == U'\u00A0'
                  ? fmt::format("\\u{:04x}", static_cast<unsigned>(code))
                  : encode_utf8(code);
  }
  return quoted + '"';
}

}  // namespace segbridge
