// Decides what the glass shows at a moment, and when that can next change. It reads no clock.
#pragma once

#include "renderer/page/messages.hpp"
#include "renderer/page/pager.hpp"
#include "renderer/page/presenter.hpp"
#include "renderer/page/source_graph.hpp"

namespace segbridge {

struct Scene {
  Moment moment;
  Frame frame;
  bool asleep = false;
  std::vector<std::size_t> alarms;  ///< The alarms that start to ring with this scene.
  std::optional<Millis> next;       ///< How long until something changes by itself.
  /// Warnings about values and sources. Each is given once, and again only after its cause has
  /// cleared and come back.
  std::vector<std::string> warnings;
};

/// How a client's values lie over the page.
struct Overlay {
  int priority = 0;
  std::optional<Millis> duration;
  bool blinks = false;
  std::string owner;
};

class Director {
 public:
  /// If `before` is given, the new director takes over its readings, and those of its messages that
  /// fit this glass.
  Director(Renderer& renderer, Dashboard dashboard, Moment now, const Director* before = nullptr);
  Director(const Director&) = delete;
  Director& operator=(const Director&) = delete;

  SourceGraph& sources() { return sources_; }
  const SourceGraph& sources() const { return sources_; }

  /// Posts all the settings, or throws InputError and posts none. Returns the warnings.
  std::vector<std::string> post(std::span<const Setting> settings, const Overlay& overlay,
                                Moment now);
  /// Removes the messages from the target, and from its parts and single segments. If `owner` is
  /// given, only that owner's messages are removed.
  void clear(const Target& target, const std::optional<std::string>& owner = {});

  AlarmClock& alarms() { return alarms_; }
  const AlarmClock& alarms() const { return alarms_; }
  /// Changes an alarm. If it is due at this very moment, it rings first.
  void change_alarm(std::size_t alarm, const AlarmChange& change, Moment now);
  /// The alarms that have started to ring, and whose actions have not run yet. Whoever runs the
  /// actions empties this list.
  std::vector<std::size_t>& alarms_to_act_on() { return alarms_to_act_on_; }
  /// Goes to the next page, or with -1 to the one before.
  void step_page(int direction, Moment now);
  /// Turns to that page. Throws InputError if the page's `when` is not true.
  void show_page(std::size_t page, Moment now);
  /// Keeps the display on for ten seconds.
  void wake(Moment now);
  bool is_asleep(Moment now) const;
  /// Sets whether the machine's clock may be wrong. While it may, the time on the glass blinks.
  void doubt_clock(bool doubted) { clock_is_doubted_ = doubted; }
  bool doubts_clock() const { return clock_is_doubted_; }

  /// Brings the alarms, the sources and the pages up to that moment, as at() does first.
  void advance(Moment now);
  /// Hands the alarms' states to the sources, as advance() does.
  void tell_alarms(Moment now);
  /// Works out the scene at that moment. A bad reading or message never makes it throw.
  Scene at(Moment now);

  // These accessors describe the last scene.
  const Presenter& presenter() const { return presenter_; }
  /// Every field, icon and bar, and the parts and segments that have a value.
  const std::vector<Target>& targets() const { return targets_; }
  const std::vector<Problem>& problems() const { return problems_; }
  /// The current page, as an index into the dashboard's pages. It is `nullopt` while no page may
  /// show.
  std::optional<std::size_t> page() const { return pager_.page(); }
  const std::vector<AlarmStatus>& alarm_statuses() const { return told_alarms_; }

  const Messages& messages() const { return messages_; }
  const Dashboard& dashboard() const { return dashboard_; }

 private:
  /// What one name shows: a binding, a message, or neither.
  struct Layer {
    Target target;
    const Binding* binding = nullptr;
    const Message* message = nullptr;
  };

  void for_names_of_page(const std::function<void(const Target&)>& step) const;
  std::set<std::size_t> sources_in_use() const;
  void lay_mirror(const Page& page, std::span<const Layer> layers);
  std::vector<Layer> stack_layers(const Page* page) const;
  ShownValue value_of_layer(const Layer& layer, Moment now);
  void wake_at(std::optional<Millis> uptime, Moment now);

  Renderer& renderer_;
  Dashboard dashboard_;
  SourceGraph sources_;
  Presenter presenter_;
  Messages messages_;
  Pager pager_;
  AlarmClock alarms_;
  /// The alarms that have started to ring since the last scene.
  std::vector<std::size_t> starting_alarms_;
  std::vector<std::size_t> alarms_to_act_on_;
  std::vector<AlarmStatus> told_alarms_;
  Millis awake_until_{};
  bool clock_is_doubted_ = false;
  std::vector<Target> targets_;
  std::vector<Problem> problems_;
  Scene scene_;
};

}  // namespace segbridge
