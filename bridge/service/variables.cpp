#include "bridge/service/variables.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "renderer/text/error.hpp"

namespace segbridge {
namespace {

constexpr std::size_t most_stored_items = 1000;

/// Returns the reading with its times stopped at `wall`. Its size and depth are limited, as an
/// action such as `set: {all: [all, x]}` would otherwise grow it without end.
Reading stopped(Reading reading, Millis wall, int depth, std::size_t& items) {
  if (depth > deepest_variable || items++ > most_stored_items)
    throw InputError(fmt::format("a variable holds at most {} items, in {} levels of lists",
                                 most_stored_items, deepest_variable));
  if (reading.ticking) reading.ticking = {0, reading.ticking->rest_at(wall)};
  if (reading.quoted == Quoted::in_expression) reading.quoted = Quoted::in_data;
  if (reading.as<List>() == nullptr) return reading;
  Collection list = **reading.as<List>();
  for (Reading& item : list.as_items()) item = stopped(item, wall, depth + 1, items);
  for (Reading& key : list.keys ? std::span(*list.keys) : std::span<Reading>())
    key = stopped(key, wall, depth + 1, items);
  return list_reading(std::move(list));
}

}  // namespace

Reading to_store(const Reading& reading, Millis wall) {
  std::size_t items = 0;
  return stopped(reading, wall, 0, items);
}

std::size_t Variables::index_of(const std::string& name) const {
  const auto found = std::ranges::find(variables_, lower_case(name),
                                       [](const Variable& one) { return lower_case(one.name); });
  return static_cast<std::size_t>(found - variables_.begin());
}

void Variables::load(const std::vector<FeedSpec>& feeds) {
  std::vector<Variable> next;
  for (std::size_t feed = 0; feed < feeds.size(); ++feed) {
    if (!feeds[feed].is(FeedKind::Way::variable)) continue;
    Variable& variable = next.emplace_back(Variable{feeds[feed].what, feed, feeds[feed].remember});
    if (const std::size_t old = index_of(variable.name); old < variables_.size()) {
      variable.lasting = variables_[old].lasting;
      variable.until = variables_[old].until;
    }
  }
  variables_ = std::move(next);
  await_expiry();
}

std::optional<std::size_t> Variables::feed_of(const std::string& name) const {
  const std::size_t index = index_of(name);
  return index < variables_.size() ? std::optional(variables_[index].feed) : std::nullopt;
}

std::vector<std::string> Variables::passing_names() const {
  std::vector<std::string> names;
  for (const Variable& variable : variables_) {
    if (!variable.remember) names.push_back(variable.name);
  }
  return names;
}

std::vector<Remembered> Variables::remembered() const {
  std::vector<Remembered> values;
  for (const Variable& variable : variables_) {
    if (variable.remember && variable.lasting.payload)
      values.push_back({variable.name, variable.lasting.payload});
  }
  return values;
}

void Variables::restore(const Remembered& earlier) {
  const std::size_t index = index_of(earlier.name);
  if (index < variables_.size() && variables_[index].remember && !earlier.value->text().empty())
    assign(variables_[index], {.payload = earlier.value}, std::nullopt);
}

void Variables::set(std::span<const Setting> settings, std::optional<Millis> duration) {
  const auto until = duration ? std::optional(loop_.moment().uptime + *duration) : std::nullopt;
  handlers_.together([&] {
    for (const Setting& setting : settings) {
      assign(variables_.at(index_of(*setting.name)),
             setting.value.empty()
                 ? FeedEvent{FeedEvent::Type::no_value}
                 : payload_event(setting.value,
                                 setting.reading ? std::optional(*setting.reading) : std::nullopt),
             until);
    }
  });
  await_expiry();
}

void Variables::assign(Variable& variable, FeedEvent event, std::optional<Millis> until) {
  event.written = loop_.moment().uptime;
  // A word such as `unavailable` does not count as refused. It voids the value, so it must replace
  // the lasting one, or the old value would come back after a restart.
  const bool refused = handlers_.event(variable.feed, event) && event.payload &&
                       !means_no_value(event.payload->text());
  if (refused && !until) return;  // A refused value with a duration still gets its expiry.
  variable.until = until;
  if (!until) variable.lasting = std::move(event);
}

void Variables::await_expiry() {
  std::optional<Millis> first;
  for (const Variable& variable : variables_) keep_earlier(first, variable.until);
  if (!first) return expiry_.cancel();
  expiry_.after(*first - loop_.moment().uptime, [this, first] {
    handlers_.together([&] {
      for (Variable& variable : variables_) {
        if (variable.until != first) continue;
        variable.until.reset();
        handlers_.event(variable.feed, variable.lasting);
      }
    });
    await_expiry();
  });
}

}  // namespace segbridge
