#include "renderer/page/dashboard.hpp"

#include <set>

#include "renderer/text/error.hpp"

namespace segbridge {

std::size_t page_named(const Dashboard& dashboard, const std::string& name) {
  std::vector<std::string> names = names_in(dashboard.pages);
  if (const auto page = name.empty() ? std::nullopt : find_choice(name, names)) return *page;
  std::erase(names, "");
  throw InputError("unknown page " + quote(name) + "; " +
                   (names.empty() ? "no page has a 'name'" : suggest(name, names)));
}

std::size_t alarm_named(const Dashboard& dashboard, const std::string& name) {
  if (dashboard.alarms.empty()) throw InputError("the configuration has no 'alarms'");
  return choose("alarm", name, names_in(dashboard.alarms));
}

std::vector<std::size_t> listed_sources(const Dashboard& dashboard) {
  std::vector<std::size_t> listed;
  std::set<Identity> picks;
  for (std::size_t index = 0; index < dashboard.sources.size(); ++index) {
    const Source& source = dashboard.sources[index];
    const bool is_new = source.feed && source.feed != dashboard.alarm_feed &&
                        picks.insert(source.pick_identity).second;
    if (is_new || !source.name.empty()) listed.push_back(index);
  }
  return listed;
}

}  // namespace segbridge
