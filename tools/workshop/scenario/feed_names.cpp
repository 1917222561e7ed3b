#include "tools/workshop/scenario/feed_names.hpp"

#include <algorithm>

#include "bridge/daemon/feed_kinds.hpp"
#include "bridge/source/topic.hpp"

namespace segbridge {
namespace {

/// Returns the feed that a source reads, either directly or through `keep`.
std::optional<std::size_t> feed_behind(const Dashboard& dashboard, const Source& source) {
  const Function* const function = source.expression.function;
  if (function == nullptr || function->name != "keep") return source.feed;
  return dashboard.sources[source.expression.operands.front().source].feed;
}

std::string spelling_of(const FeedSpec& feed) {
  if (feed.is_entity() && !feed.of.empty()) return feed.what + " " + feed.of;
  return feed.words.empty() ? feed.what : join(feed.words, " ");
}

/// Returns the spelling with its kind's key in front, as in `humidity auto`. That tells apart feeds
/// that are spelt alike.
std::string full_spelling_of(const FeedSpec& feed) {
  const auto row =
      std::ranges::find(feed_rows(), feed.kind, [](const FeedRow& one) { return &one.kind; });
  return row == feed_rows().end() ? "" : std::string(row->name) + " " + spelling_of(feed);
}

bool is_spelt(const FeedSpec& feed, const std::string& name, const std::filesystem::path& folder) {
  if (feed.is(FeedKind::Way::alarms) || feed.is(FeedKind::Way::mirror)) return false;
  if (feed.is(FeedKind::Way::variable)) return lower_case(feed.what) == lower_case(name);
  const std::string path = (folder / name).lexically_normal().string();
  return feed.what == name || feed.what == path || spelling_of(feed) == name ||
         spelling_of(feed) == path || full_spelling_of(feed) == name;
}

std::vector<std::size_t> feeds_where(const Appliance& appliance,
                                     const std::function<bool(const FeedSpec&)>& holds) {
  std::vector<std::size_t> found;
  for (std::size_t feed = 0; feed < appliance.feeds.size(); ++feed) {
    if (holds(appliance.feeds[feed])) found.push_back(feed);
  }
  return found;
}

[[noreturn]] void refuse_feed_name(const Appliance& appliance, const std::string& name) {
  std::vector<std::string> names;
  for (const Source& source : appliance.dashboard.sources) {
    if (!source.name.empty() && feed_behind(appliance.dashboard, source))
      names.push_back(source.name);
  }
  for (const FeedSpec& feed : appliance.feeds) {
    if (!feed.kind->is_private && is_spelt(feed, feed.what, {}) && !find_choice(feed.what, names))
      names.push_back(feed.what);
  }
  throw InputError("the configuration reads no " + quote(name) + "; " +
                   (names.empty() ? "name one of its sources, or a topic, path, address or command"
                                  : suggest(name, names)));
}

}  // namespace

std::vector<std::size_t> feeds_on_topic(const Appliance& appliance, const std::string& topic) {
  if (topic.find_first_of("+#") != std::string::npos) return {};
  return feeds_where(appliance, [&](const FeedSpec& feed) {
    return feed.is(FeedKind::Way::topic) && topic_matches(feed.what, topic);
  });
}

std::vector<std::size_t> feeds_named(const Appliance& appliance, const std::string& name,
                                     const std::filesystem::path& folder) {
  const Dashboard& dashboard = appliance.dashboard;
  if (const auto number = name.starts_with('#') ? parse_integer(name.substr(1)) : std::nullopt;
      number >= 1 && number <= std::ssize(appliance.feeds) && *number - 1 != dashboard.alarm_feed)
    return {static_cast<std::size_t>(*number - 1)};
  const auto source = name.empty() ? dashboard.sources.end()
                                   : std::ranges::find(dashboard.sources, name, &Source::name);
  std::vector<std::size_t> found;
  if (const auto feed =
          source != dashboard.sources.end() ? feed_behind(dashboard, *source) : std::nullopt) {
    found = {*feed};
  } else {
    found =
        feeds_where(appliance, [&](const FeedSpec& one) { return is_spelt(one, name, folder); });
  }
  // An entity's id stands for its state and for each of its attributes.
  if (found.size() > 1 && std::ranges::all_of(found, [&](std::size_t feed) {
        return appliance.feeds[feed].is_entity();
      }))
    return found;
  if (found.size() > 1)
    throw InputError(quote(name) + " stands for " + count_of(found.size(), "feed") +
                     "; give the name of a source, or the whole of it, as in " +
                     quote(appliance.feeds[found.back()].kind->is_private
                               ? "command echo 1"
                               : full_spelling_of(appliance.feeds[found.back()])));
  if (found.empty() && source != dashboard.sources.end())
    throw InputError(quote(name) + " is worked out, and not read; give a payload to what it reads");
  if (found.empty() || appliance.feeds[found.front()].is(FeedKind::Way::topic)) {
    auto matching =
        feeds_on_topic(appliance, found.empty() ? name : appliance.feeds[found.front()].what);
    if (!matching.empty()) return matching;
  }
  if (found.empty()) refuse_feed_name(appliance, name);
  return found;
}

std::string name_of_feed(const Appliance& appliance, std::size_t feed) {
  std::vector<std::string> names;
  for (const Source& source : appliance.dashboard.sources) {
    if (!source.name.empty() && feed_behind(appliance.dashboard, source) == feed)
      names.push_back(source.name);
  }
  if (const FeedSpec& spec = appliance.feeds[feed];
      !spec.kind->is_private && spec.what.size() < 200)
    names.insert(names.end(), {spec.what, full_spelling_of(spec)});
  Secrets secrets;
  secrets.add(appliance.secrets);
  for (const std::string& name : names) {
    try {
      if (feeds_named(appliance, name) == std::vector{feed} && !secrets.are_in(name)) return name;
    } catch (const InputError&) {
      // The name is ambiguous, so the next is tried.
    }
  }
  return "#" + std::to_string(feed + 1);
}

}  // namespace segbridge
