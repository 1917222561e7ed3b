#include "bridge/source/topic.hpp"

#include <algorithm>

#include "renderer/text/error.hpp"
#include "renderer/text/text.hpp"
#include "renderer/text/unicode.hpp"

namespace segbridge {

std::string check_topic_filter(const std::string& filter) {
  if (filter.empty() || filter.size() > 1024 ||
      std::ranges::any_of(decode_utf8(filter), is_control))
    throw InputError("expected a topic, not " + quote(filter));
  for (std::size_t at = 0; (at = filter.find_first_of("+#", at)) != std::string::npos; ++at) {
    const bool last = at + 1 == filter.size();
    if ((at > 0 && filter[at - 1] != '/') ||
        (!last && (filter[at] == '#' || filter[at + 1] != '/')))
      throw InputError(
          "a wildcard is a whole level, and # the last, as in tele/+/SENSOR or home/#; " +
          quote(filter) + " has one elsewhere");
  }
  return filter;
}

bool topic_matches(std::string_view filter, std::string_view topic) {
  // A wildcard at the start does not match the broker's own topics, which start with `$`.
  if (topic.starts_with('$') && !filter.starts_with('$')) return false;
  while (filter != "#") {
    const std::size_t wanted = filter.find('/');
    const std::size_t given = topic.find('/');
    const std::string_view level = filter.substr(0, wanted);
    if (level != "+" && level != topic.substr(0, given)) return false;
    if (wanted == std::string_view::npos) return given == std::string_view::npos;
    filter.remove_prefix(wanted + 1);
    if (given == std::string_view::npos) return filter == "#";
    topic.remove_prefix(given + 1);
  }
  return true;
}

}  // namespace segbridge
