#include "tools/workshop/scenario/deeds.hpp"

#include <utility>

namespace segbridge {

Deeds::Deeds(const Scenario& scenario) {
  for (const ScenarioStep& step : scenario.steps) {
    if (const auto* const did = std::get_if<DidStep>(std::get_if<CheckStep>(&step.what)))
      texts_.insert(did->text);
  }
}

void Deeds::add(const std::string& line) {
  std::set<std::string_view> matching;
  for (const std::string& text : texts_) {
    if (line.find(text) != std::string::npos) matching.insert(text);
  }
  if (!matching.empty()) lines_.try_emplace(std::move(matching), line);
}

std::optional<std::string> Deeds::take(const std::string& text) {
  is_checked_ = true;
  std::optional<std::string> found;
  std::erase_if(lines_, [&](const auto& entry) {
    if (entry.first.contains(text)) found = entry.second;
    return entry.first.contains(text);
  });
  return found;
}

void Deeds::end_row() {
  if (is_checked_) lines_.clear();
  is_checked_ = false;
}

}  // namespace segbridge
