#include "bridge/chip/violations.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "renderer/text/text.hpp"

namespace segbridge {

void Violations::add(Rule rule) {
  constexpr std::size_t most_rules = 100;
  count_ += rule.count;
  const auto same = std::ranges::find_if(rules_, [&](const Rule& known) {
    return known.limit == rule.limit && known.what == rule.what;
  });
  if (same != rules_.end()) {
    same->count += rule.count;
    same->worst =
        rule.is_minimum() ? std::min(same->worst, rule.worst) : std::max(same->worst, rule.worst);
  } else if (rules_.size() < most_rules) {
    rules_.push_back(std::move(rule));
  }
}

void Violations::add(Time at, const std::string& what) { add(Rule{.what = what, .first_at = at}); }

void Violations::add_timing(Time at, std::string_view what, Time length, Time limit) {
  add(Rule{.what = std::string(what), .first_at = at, .limit = limit, .worst = length});
}

void Violations::add(const Violations& other) {
  const std::uint64_t total = count_ + other.count_;
  for (const Rule& rule : other.rules_) add(rule);
  count_ = total;
}

std::string Violations::Rule::line() const {
  std::string text = fmt::format("at {} ns: {}", first_at.count(), what);
  if (is_timing())
    text += fmt::format(" was {} ns, {} of {} ns", worst.count(),
                        is_minimum() ? "under the minimum" : "over the maximum", limit.count());
  if (count > 1)
    text += fmt::format(" ({}{} times from then on)", is_timing() ? "the worst of " : "", count);
  return text;
}

std::vector<std::string> Violations::listed() const { return texts_of(rules_, &Rule::line); }

std::vector<std::string> Violations::summary() const {
  std::vector<std::string> lines, times;
  std::uint64_t count = 0;
  for (const Rule& rule : rules_) {
    if (!rule.is_timing()) {
      lines.push_back(rule.line());
      continue;
    }
    count += rule.count;
    times.push_back(fmt::format("{} {} to {} ns ({} {})", rule.what,
                                rule.is_minimum() ? "down" : "up", rule.worst.count(),
                                rule.is_minimum() ? "minimum" : "maximum", rule.limit.count()));
  }
  if (count > 0)
    lines.insert(lines.begin(), fmt::format("{} of timing: {}", count, join(times, ", ")));
  return lines;
}

}  // namespace segbridge
