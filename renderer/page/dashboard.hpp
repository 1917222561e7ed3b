// What a glass is to show over time: sources, pages that bind them to names, sleep, and alarms.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "renderer/expression/expression.hpp"
#include "renderer/fit/fit.hpp"
#include "renderer/page/alarms.hpp"
#include "renderer/reading/pick.hpp"
#include "renderer/reading/stages.hpp"
#include "renderer/values/drawing.hpp"
#include "renderer/values/target.hpp"

namespace segbridge {

/// A hash of a feed's or a source's definition, by which it is recognised after a reload.
using Identity = std::uint64_t;

/// One path of readings. It starts at a feed, which is a file, a topic or the like that the bridge
/// reads, or else at an expression.
struct Source {
  std::string name;  ///< The source's name under `sources`. Other sources have an empty name.
  /// How the log names the source: "sensor 'sht3x'". If this is empty, its failures are not
  /// reported.
  std::string what;
  Identity identity = 0;

  std::optional<std::size_t> feed;
  Pick pick;
  Identity pick_identity = 0;  ///< The identity of the feed and the pick alone.
  /// Whether a reading's age counts from when its payload was written, and not from when it was
  /// read.
  bool is_dated = true;
  /// Whether the service fetches the feed, so that a reading is likely soon after a start. A
  /// client's variable is not fetched.
  bool is_fetched = false;
  /// Whether the feed may stay silent without that counting as a problem.
  bool may_be_silent = false;
  /// Whether any failure voids the last reading at once, and does not leave it until it is stale.
  bool voids_on_failure = false;
  std::optional<std::string> initial;  ///< The value to use while no client has set one.

  /// The source's expression. It may read only sources that come earlier in the list.
  Expression expression;

  /// Whether the source uses `now`, directly or through a source that it reads.
  bool reads_clock = false;

  Stages stages;
  std::optional<Millis> stale;
};

enum class Blink { never, whole, separators };

struct Binding {
  Target target;
  std::size_t source = 0;

  std::optional<std::size_t> decimals;
  Affixes affixes;
  bool hides_unit = false;  ///< Whether a number shows without the unit that it came with.
  /// Whether a number's leading zeros, which a meter pads it with, are left out.
  bool trims_zeros = false;
  /// Whether the unit in `affixes` follows a text as well as a number.
  bool text_takes_unit = true;
  Blink blink = Blink::never;
  /// The source that says when to blink. Without one, `blink` always applies.
  std::optional<std::size_t> blink_when;
  /// How a matrix draws the reading. It is null for a reading that shows as text.
  std::shared_ptr<const Drawing> drawing;
};

struct Page {
  std::string name;
  /// How long the page shows. With `nullopt`, it stays until it is turned.
  std::optional<Millis> duration = Millis(5000);
  /// The source of the page's condition. The page is skipped unless that is true.
  std::optional<std::size_t> when;
  /// Whether the page shows as soon as its condition is true, and stays until it is turned.
  bool interrupts = false;
  std::vector<Binding> bindings;      ///< The page's bindings, in the order of drawing.
  std::optional<std::size_t> mirror;  ///< The feed whose frames lie under the bindings.
};

/// The time in which the display sleeps, in minutes since local midnight.
struct Sleep {
  int from = 0;
  int until = 0;
};

struct Dashboard {
  std::vector<Identity> feeds;
  std::vector<Source> sources;
  std::vector<Binding> base;  ///< The top-level `show`, which lies under every page.
  std::vector<Page> pages;
  std::optional<Sleep> sleep;
  std::vector<Alarm> alarms;
  std::optional<std::size_t> alarm_feed;  ///< The feed that receives the alarms' states.
  std::vector<std::size_t> watched;       ///< The sources of the conditions of rules and alarms.
  Millis scroll_step{300};
};

// These find an index by name, in any letter case. They throw InputError with the choices.
std::size_t page_named(const Dashboard& dashboard, const std::string& name);
std::size_t alarm_named(const Dashboard& dashboard, const std::string& name);

/// The sources that are listed for users: those with a name, and one for each thing that is picked
/// from a feed.
std::vector<std::size_t> listed_sources(const Dashboard& dashboard);

}  // namespace segbridge
