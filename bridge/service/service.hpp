// Runs an appliance on a glass: readings and messages go to the director, and its scenes to the
// panel.
#pragma once

#include "bridge/service/action_runner.hpp"
#include "bridge/service/appliance.hpp"
#include "bridge/service/change_announcer.hpp"
#include "bridge/service/feeds.hpp"
#include "bridge/service/scene_sender.hpp"

namespace segbridge {

struct Update {
  std::vector<Setting> settings;
  Overlay overlay;
  std::optional<BeepPattern> beep;
};

class Service {
 public:
  /// Nothing is sent before start().
  Service(LivePanel& live, const Appliance& appliance);

  /// Switches to another appliance and to the glass that it was read for. If this throws, neither
  /// changes. Messages that fit the new glass stay, and so do the readings of unchanged sources.
  void reload(const Appliance& appliance, std::unique_ptr<Renderer> glass);

  void start() { sender_.start(); }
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
  void report(const std::string& owner, Problem problem);
  /// Ends the problems of each owner whose name starts with `start`.
  void end_problems(const std::string& start);

  /// Notifies after each scene, whether or not it changed anything.
  Notifier& scenes() { return scenes_; }
  ActionRunner& actions() { return actions_; }
  const ActionRunner& actions() const { return actions_; }
  Director& director() { return *director_; }
  const Director& director() const { return *director_; }
  ChangeAnnouncer& announcer() { return announcer_; }
  const ChangeAnnouncer& announcer() const { return announcer_; }
  Feeds& feeds() { return feeds_; }
  LivePanel& live() const { return live_; }
  Renderer& renderer() const { return live_.panel().renderer(); }

 private:
  void load(const Appliance& appliance, Renderer& glass, const Callback& last_step);
  bool take(std::size_t feed, const FeedEvent& event);
  void set_client(std::size_t feed, const std::string& value, std::optional<Millis> duration);
  Scene direct(Moment now);
  void sound_alarm(const Scene& scene);
  void after_scene(const Scene& scene);
  void publish();

  LivePanel& live_;
  std::unique_ptr<Director> director_;
  Feeds feeds_;
  SceneSender sender_;
  ChangeAnnouncer announcer_;
  Notifier scenes_;
  std::vector<BeepPattern> alarm_beeps_;
  bool alarm_sounds_ = false;
  std::map<std::string, Problem> outer_problems_;
  std::uint64_t reloads_ = 0;
  /// Whether the director has made a scene yet. Before that, there is nothing to publish.
  bool has_scene_ = false;
  std::optional<Timer> only_frame_;
  Notifier::Subscription after_sends_, after_failures_;
  ActionRunner actions_{*this};
};

}  // namespace segbridge
