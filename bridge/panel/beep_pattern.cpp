#include "bridge/panel/beep_pattern.hpp"

#include <algorithm>

#include "renderer/text/error.hpp"
#include "renderer/text/names.hpp"

namespace segbridge {

BeepPattern parse_beep(std::string_view text) {
  BeepPattern pattern;
  const std::size_t at = text.find('@');
  if (at != std::string_view::npos)
    pattern.pitch = value_named<Pitch>("pitch", text.substr(at + 1),
                                       {{Pitch::khz2, "2k"}, {Pitch::khz4, "4k"}});
  for (const std::string_view step : split(text.substr(0, at), ", "))
    pattern.steps.emplace_back(parse_integer(step).value_or(0));
  if (pattern.steps.empty() || std::ranges::min(pattern.steps).count() < 1 ||
      std::ranges::max(pattern.steps).count() > 60'000) {
    throw InputError(
        "a beep is milliseconds on and off in turn, each 1 to 60000, as in 80,40,80 or 200@4k, "
        "not " +
        quote(text));
  }
  return pattern;
}

std::string to_string(const BeepPattern& pattern) {
  return join(texts_of(pattern.steps, [](auto step) { return std::to_string(step.count()); }),
              ",") +
         (pattern.pitch == Pitch::khz4 ? "@4k" : "");
}

}  // namespace segbridge
