// Runs an appliance on a glass: readings and messages go to the director, and its scenes to the
// panel.
#pragma once

#include "bridge/service/appliance.hpp"
#include "bridge/service/change_announcer.hpp"
#include "bridge/service/controls.hpp"
#include "bridge/service/feeds.hpp"
#include "bridge/service/scene_sender.hpp"
#include "bridge/service/variables.hpp"
#include "bridge/service/witness.hpp"

namespace segbridge {

struct Update {
  std::vector<Setting> settings;
  Overlay overlay;
  std::optional<BeepPattern> beep;
};

/// A write of the state file. Unless it has a `failure`, it has not ended yet.
struct Saving {
  Notifier ended;
  std::string failure;
};

class Service {
 public:
  /// Nothing is sent before start(). The world and any witness must outlive the service.
  Service(LivePanel& live, World& world, const Appliance& appliance, Witness* witness = nullptr);

  /// Switches to another appliance and to the glass that it was read for. If this throws, neither
  /// changes. Messages that fit the new glass stay, and so do the readings of unchanged sources.
  void reload(const Appliance& appliance, std::unique_ptr<Renderer> glass);

  void start();
  /// Sends one frame once the feeds have answered, and then stops the loop. Call it in place of
  /// start().
  void show_once();

  /// Applies the whole update, or throws InputError and applies none of it. Returns the warnings.
  std::vector<std::string> set(Update update);
  /// As set(), but the caller must have the next scene sent.
  std::vector<std::string> take_update(Update update);
  /// Takes the messages, and clients' readings, off these names. If `owner` is given, only that
  /// owner's messages are taken off. Throws InputError for an unknown name.
  void clear(const std::vector<std::string>& names, const std::optional<std::string>& owner = {});
  /// Takes all messages off, and the clients' readings that are not remembered, and stops an alarm.
  void clear_all();

  /// Runs the callback, and takes all the readings that it gives as one change. No rule and no
  /// history sees a part of it.
  void as_one_change(const Callback& change);

  /// Evaluates an expression of parse_question() now.
  Reading ask(const Expression& expression);

  /// Has the alarms saved at once, unless they are already. Returns the write that will put them on
  /// the disk, or null if there is nothing to wait for.
  std::shared_ptr<Saving> secure_alarms() const { return secure_ ? secure_() : nullptr; }
  void secure_alarms_through(std::function<std::shared_ptr<Saving>()> secure) {
    secure_ = std::move(secure);
  }

  // These ask for a new scene. invalidate() sends it at once if the wire is free, and
  // invalidate_soon() sends it in a later turn of the loop.
  void invalidate() { sender_.invalidate(); }
  void invalidate_soon() { sender_.invalidate_soon(); }
  /// Sends now what is waiting for the wire.
  void flush() { sender_.flush(); }

  /// The current problems: those of the bus, the backlight and the sources, and those given to
  /// set_problem().
  std::vector<Problem> problems() const;
  /// Records a problem of something outside the service, such as the broker. An empty `why` ends
  /// the problem.
  void set_problem(const std::string& owner, Problem problem);

  /// As set_problem(), and a new problem also goes into the log.
  void report(const std::string& owner, const Problem& problem);
  /// Ends the problems of each owner whose name starts with `start`.
  void end_problems(const std::string& start);

  /// The secrets that the feeds send out, and so may bring back. Readings keep them, so whatever
  /// publishes a reading must mask it. problems() and say() do so already.
  const Secrets& secrets() const { return secrets_; }
  /// Writes a line to the log.
  void say(const std::string& line) { live_.say(secrets_.masked(line)); }

  /// Notifies after each scene, whether or not it changed anything.
  Notifier& scenes() { return scenes_; }
  ActionRunner& actions() { return actions_; }
  Controls& controls() { return controls_; }
  const Controls& controls() const { return controls_; }
  Director& director() { return *director_; }
  const Director& director() const { return *director_; }
  ChangeAnnouncer& announcer() { return announcer_; }
  const ChangeAnnouncer& announcer() const { return announcer_; }
  Feeds& feeds() { return feeds_; }
  Variables& variables() { return variables_; }
  const Variables& variables() const { return variables_; }
  Witness& witness() const { return *witness_; }
  Moment now() const { return live_.loop().moment(); }
  /// The moment at which this run of the service began.
  Moment started() const { return started_; }
  /// The target's text or state on the glass, as `get` has it under `shows`.
  std::string shown(const Target& target) const;
  LivePanel& live() const { return live_; }
  Renderer& renderer() const { return live_.panel().renderer(); }

 private:
  void load(const Appliance& appliance, Renderer& glass, const Callback& last_step);
  void use_home_assistant(const std::optional<HomeAssistantSettings>& settings);
  bool take(std::size_t feed, const FeedEvent& event);
  void take_pushed(const Callback& change);
  void set_variables(std::span<const Setting> settings, std::optional<Millis> duration);
  void beep(const BeepPattern& pattern, const std::string& alarm);
  Scene direct(Moment now);
  void sound_alarm(const Scene& scene);
  void after_scene(const Scene& scene);
  void after_wire();
  Nibbles ram() const;
  void publish();

  LivePanel& live_;
  World& world_;
  Moment started_ = now();
  Witness nobody_;
  Witness* witness_;
  Secrets secrets_;
  std::unique_ptr<Director> director_;
  Feeds feeds_;
  Variables variables_;
  SceneSender sender_;
  ChangeAnnouncer announcer_;
  Notifier scenes_;
  std::vector<std::optional<BeepPattern>> alarm_beeps_;
  std::string sounding_alarm_;  ///< The name of the alarm that has the buzzer, if any.
  std::map<std::string, Problem> outer_problems_;
  std::uint64_t reloads_ = 0;
  /// Whether the director's latest scene has been sent. Until then, there is nothing to publish.
  bool has_scene_ = false;
  std::optional<unsigned> pushed_events_;  ///< Counts the events while take_pushed() runs.
  std::optional<Timer> only_frame_;
  Notifier::Subscription after_sends_, after_failures_;
  std::function<std::shared_ptr<Saving>()> secure_;
  ActionRunner actions_;
  Controls controls_;
};

}  // namespace segbridge
