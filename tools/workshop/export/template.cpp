#include "tools/workshop/export/template.hpp"

#include <algorithm>
#include <cctype>
#include <optional>
#include <vector>

#include "renderer/text/text.hpp"

namespace segbridge {
namespace {

bool is_name_character(char c) {
  return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_';
}

std::optional<std::string> rest_after(std::string_view start, std::string_view text) {
  if (!text.starts_with(start)) return std::nullopt;
  return std::string(text.substr(start.size()));
}

std::string fill_name(std::string_view name, const Blanks& blanks) {
  if (const auto rest = rest_after("EXPORT_", name)) return blanks.texts.at(*rest);
  if (const auto rest = rest_after("GLASS_", name)) return blanks.macro(*rest);
  if (const auto rest = rest_after("glass_", name)) return blanks.prefix + "_" + *rest;
  return std::string(name);
}

std::string fill_line(std::string_view line, const Blanks& blanks) {
  if (const auto file = rest_after("#include \"", line)) {
    const std::string part = file->substr(0, file->find('"'));
    if (!template_text(part).empty()) return fill_template(part, blanks);
  }
  std::string filled;
  while (!line.empty()) {
    const auto length = std::max<std::size_t>(
        static_cast<std::size_t>(std::ranges::find_if_not(line, is_name_character) - line.begin()),
        1);
    filled += fill_name(line.substr(0, length), blanks);
    line.remove_prefix(length);
  }
  return filled + "\n";
}

}  // namespace

std::string Blanks::macro(std::string_view name) const {
  return upper_case(prefix).append("_").append(name);
}

std::string fill_template(std::string_view name, const Blanks& blanks) {
  // For each open `#if`, this says whether its lines are kept. `nullopt` marks an ordinary `#if`,
  // which is left for the compiler.
  std::vector<std::optional<bool>> open;
  std::string filled;
  for (std::string_view rest = template_text(name); !rest.empty();) {
    const std::string_view line = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(std::min(line.size() + 1, rest.size()));
    if (const auto condition = rest_after("#if EXPORT_", line)) {
      open.emplace_back(blanks.conditions.at(*condition));
      continue;
    }
    if (line.starts_with("#if")) open.emplace_back();
    const bool decided = (line == "#else" || line == "#endif") && open.back().has_value();
    if (decided) open.back() = !*open.back();
    if (line == "#endif") open.pop_back();
    if (!decided && std::ranges::count(open, std::optional(false)) == 0)
      filled += fill_line(line, blanks);
  }
  return filled;
}

}  // namespace segbridge
