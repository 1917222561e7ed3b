// A scenario as it has been read: an appliance, and the steps that happen to it.
#pragma once

#include <variant>

#include "bridge/daemon/config.hpp"
#include "bridge/daemon/saved_state.hpp"
#include "renderer/file/json.hpp"

namespace segbridge {

constexpr std::size_t longest_scenario = 8U << 20U;
constexpr Millis longest_span = std::chrono::hours(24 * 3660);

/// The types of the step `event`, with which a recording says what `give` and `fail` cannot.
constexpr NameTable<FeedEvent::Type> feed_event_names = {
    {FeedEvent::Type::payload, "payload"},           {FeedEvent::Type::repeated, "repeated"},
    {FeedEvent::Type::failed_read, "failed"},        {FeedEvent::Type::no_value, "void"},
    {FeedEvent::Type::disconnected, "disconnected"}, {FeedEvent::Type::replaced, "replaced"}};

struct WaitStep {
  Millis time;
};

/// Feeds deliver events, and variables are set.
struct FeedStep {
  struct Delivery {
    std::size_t feed = 0;  ///< An index into the feeds of the configuration that is in force.
    FeedEvent event;
    std::optional<Millis> age;  ///< How long ago the payload was written.
  };
  /// Each inner list is one change, as one MQTT message is for all the feeds that match it.
  std::vector<std::vector<Delivery>> changes;
  std::vector<Setting> variables;
};

struct PushStep {
  std::string button;
  Millis time;  ///< How long the contact is closed.
};

/// One event of a button, as a recording has it. It takes no time.
struct ButtonStep {
  std::size_t button = 0;
  Push push = Push::press;
};

struct RequestStep {
  Json request;
};

struct OutageStep {
  Millis time;
  bool is_power_cut = false;
  /// For a machine without an RTC, how far before the cut its clock starts again.
  std::optional<Millis> behind;
};

struct ClockStep {
  Millis by;
  bool synchronises = false;
};

struct ReloadStep {
  std::shared_ptr<const Config> config;  ///< It is null for a bad file.
  std::string refusal;                   ///< What is wrong with a bad file.
};

struct ExpectStep {
  std::vector<std::pair<Target, std::string>> shows;
};

struct AssertStep {
  std::string text;
  Expression expression;
};

struct ProblemsStep {
  std::size_t count = 0;
};

struct AsleepStep {
  bool is_asleep = true;
};

struct DidStep {
  std::string text;
  bool is_wanted = true;
};

using CheckStep = std::variant<ExpectStep, AssertStep, ProblemsStep, AsleepStep, DidStep>;

struct ScenarioStep {
  using What = std::variant<WaitStep, FeedStep, PushStep, ButtonStep, RequestStep, OutageStep,
                            ClockStep, ReloadStep, CheckStep>;

  int line = 0, column = 0;
  std::string text;  ///< The step in short, for the timeline.
  What what;

  bool is_check() const { return std::holds_alternative<CheckStep>(what); }
};

struct Scenario {
  std::string file;
  std::shared_ptr<const Config> config;
  Millis start{};
  Millis span{};  ///< How much time passes in all.
  bool is_synchronised = true;
  /// Whether the steps hold every delivery. A feed is then not read again by itself, and the broker
  /// does not send back what the service publishes.
  bool is_recorded = false;
  std::optional<SavedState> state;
  std::vector<ScenarioStep> steps;
  /// The folders of its files. They are left out of the output, which must be the same anywhere.
  std::vector<std::string> folders;
};

}  // namespace segbridge
