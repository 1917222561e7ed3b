#include "bridge/service/service.hpp"

#include <algorithm>
#include <utility>

#include "renderer/reading/local_time.hpp"
#include "renderer/text/error.hpp"
#include "renderer/text/text.hpp"

namespace segbridge {

Service::Service(LivePanel& live, World& world, const Appliance& appliance, Witness* witness)
    : live_(live),
      world_(world),
      witness_(witness != nullptr ? witness : &nobody_),
      feeds_(live.loop(), world,
             {.event =
                  [this](std::size_t feed, const FeedEvent& event) {
                    witness_->fed(feed, event);
                    return take(feed, event);
                  },
              .frame =
                  [this](std::size_t feed, const Frame& frame) {
                    director_->sources().frame_of(feed) = frame;
                    sender_.invalidate();
                  },
              .log = [this](const std::string& line) { say(line); },
              .together = std::bind_front(&Service::take_pushed, this)}),
      variables_(live.loop(), {.event = std::bind_front(&Service::take, this),
                               .together = std::bind_front(&Service::as_one_change, this)}),
      sender_(live, std::bind_front(&Service::direct, this),
              std::bind_front(&Service::after_scene, this)),
      announcer_(live.panel().controller().ram()),
      after_sends_(live.sends().subscribe([this] { after_wire(); })),
      after_failures_(live.failures().subscribe([this] { after_wire(); })),
      actions_(*this, world),
      controls_(*this, actions_, world) {
  load(appliance, renderer(), [] {});
}

void Service::load(const Appliance& appliance, Renderer& glass, const Callback& last_step) {
  if (appliance.home_assistant) world_.require_home_assistant();
  feeds_.load(appliance.feeds, glass, last_step);
  secrets_.add(secrets_in(appliance.feeds));
  variables_.load(appliance.feeds);
  use_time_zone(appliance.time_zone);
  witness_->loaded(appliance);
  director_ = std::make_unique<Director>(glass, appliance.dashboard, now(), director_.get());
  has_scene_ = false;
  alarm_beeps_ = appliance.alarm_beeps;
  announcer_.forget_targets();
  live_.use_buzzer(appliance.buzzer);
  controls_.load(appliance);
  use_home_assistant(appliance.home_assistant);
}

void Service::use_home_assistant(const std::optional<HomeAssistantSettings>& settings) {
  if (settings) secrets_.add({settings->token});
  const std::string what =
      "Home Assistant" + (settings ? " " + quote(origin_of_url(settings->url), 250) : "");
  world_.use_home_assistant(settings, [this, what](const std::string& failure) {
    const std::string owner = "home assistant";
    if (const auto old = outer_problems_.find(owner);
        old != outer_problems_.end() && old->second.what == what && failure.empty())
      say(what + " works again");
    report(owner, {what, failure});
  });
}

void Service::reload(const Appliance& appliance, std::unique_ptr<Renderer> glass) {
  if (chip_for(glass->layout()) != live_.panel().chip()) {
    // Another chip means that the bus is closed and opened afresh, so the frame must be sent again.
    // That holds even if the opening fails.
    live_.stop_beep();
    sender_.forget_sent();
  }
  sender_.invalidate_soon();
  // After the swap, `glass` holds the old renderer, and keeps it alive while the old director needs
  // it.
  load(appliance, *glass, [&] { live_.panel().swap_glass(glass); });
  controls_.start();
  ++reloads_;
}

void Service::start() {
  witness_->started(*this);
  controls_.start();
  sender_.start();
}

bool Service::take(std::size_t feed, const FeedEvent& event) {
  const bool failed = director_->sources().take(feed, event, now());
  if (pushed_events_) {
    ++*pushed_events_;
  } else {
    sender_.invalidate_soon();
  }
  if (only_frame_ && feeds_.all_heard()) show_once();
  return failed;
}

/// Takes the events that `change` pushes as one change. They are all in when it returns, so the
/// scene need not wait for a timer.
void Service::take_pushed(const Callback& change) {
  pushed_events_ = 0;
  try {
    as_one_change(change);
  } catch (const std::exception&) {
    Loop::rethrow_later();
  }
  const bool had_events = pushed_events_ != 0U;
  pushed_events_.reset();
  if (had_events) sender_.invalidate();
}

void Service::as_one_change(const Callback& change) {
  director_->sources().as_one_change(change, [this] { return now(); });
}

Reading Service::ask(const Expression& expression) {
  flush();
  const Moment moment = now();
  director_->sources().settle(moment);
  return director_->sources().ask(expression, moment);
}

void Service::show_once() {
  only_frame_.emplace(live_.loop()).after(std::chrono::seconds(feeds_.all_heard() ? 0 : 5), [this] {
    if (!feeds_.all_heard()) say("a source gave no reading within 5 s");
    sender_.start();
    live_.loop().stop();
  });
}

std::vector<std::string> Service::set(Update update) {
  std::vector<std::string> warnings = take_update(std::move(update));
  invalidate();
  return warnings;
}

std::vector<std::string> Service::take_update(Update update) {
  if (update.beep && !live_.can_beep()) live_.panel().chip().require(feature::beep, "beep");
  const auto variables = std::stable_partition(
      update.settings.begin(), update.settings.end(),
      [&](const Setting& setting) { return !setting.name || !variables_.feed_of(*setting.name); });
  for (const Setting& setting : std::span(variables, update.settings.end())) {
    if (setting.drawing)
      throw InputError(
          quote(*setting.name) +
          " is a variable, which takes text, a number, true, false or null, not a drawing");
  }
  std::vector<std::string> warnings =
      director_->post({update.settings.begin(), variables}, update.overlay, now());
  set_variables({variables, update.settings.end()}, update.overlay.duration);
  // The beep is left out while an alarm sounds, so that it does not cut the alarm short.
  if (update.beep && sounding_alarm_.empty()) beep(*update.beep, "");
  return warnings;
}

void Service::beep(const BeepPattern& pattern, const std::string& alarm) {
  witness_->beeped(pattern, alarm);
  live_.beep(pattern);
}

void Service::set_variables(std::span<const Setting> settings, std::optional<Millis> duration) {
  if (settings.empty()) return;
  variables_.set(settings, duration);
  for (const Setting& setting : settings) {
    const auto note =
        [this, feed = *variables_.feed_of(*setting.name)](const std::vector<Binding>& bindings) {
          for (const Binding& binding : bindings) {
            if (director_->sources().depends_on(binding.source, feed))
              announcer_.note_command(binding.target);
          }
        };
    note(director_->dashboard().base);
    for (const Page& page : director_->dashboard().pages) note(page.bindings);
  }
}

void Service::clear(const std::vector<std::string>& names,
                    const std::optional<std::string>& owner) {
  std::vector<Target> targets;
  std::vector<Setting> emptied;
  for (const std::string& name : names) {
    if (!variables_.feed_of(name)) {
      targets.push_back(*renderer().names().target_of({name}));
    } else if (!owner) {
      emptied.push_back({name});
    }
  }
  for (const Target& target : targets) director_->clear(target, owner);
  set_variables(emptied, std::nullopt);
  invalidate();
}

void Service::clear_all() {
  for (const Target& target : renderer().names().targets()) director_->clear(target);
  director_->alarms().stop();
  live_.stop_beep();
  clear(variables_.passing_names());
}

Scene Service::direct(Moment now) {
  if (!only_frame_) controls_.follow_rules(now);
  // The clock is read again, as a rule's action may have taken time, and the sources' time must not
  // go back.
  const Moment later = this->now();
  Scene scene = director_->at(later);
  if (scene.next) *scene.next += later.uptime - now.uptime;
  // An alarm or a time of day may have come between the two readings of the clock. The next scene
  // then follows at once, so that its rule does not wait.
  if (!only_frame_ && controls_.has_rule_waiting()) scene.next = Millis(1);
  has_scene_ = false;
  return scene;
}

/// Decides which alarm sounds. An alarm that starts takes the buzzer. When it ends, the buzzer goes
/// to another alarm that still rings.
void Service::sound_alarm(const Scene& scene) {
  const AlarmClock& alarms = director_->alarms();
  const auto sounds = [&](const AlarmState& state) {
    return state.ringing_until && state.alarm.name == sounding_alarm_;
  };
  if (!sounding_alarm_.empty() && std::ranges::none_of(alarms.states(), sounds)) {
    sounding_alarm_.clear();
    live_.stop_beep();
  }
  if (only_frame_ || !live_.can_beep()) return;
  std::vector<std::size_t> in_turn = scene.alarms;
  for (std::size_t alarm = 0; !live_.is_beeping() && alarm < alarm_beeps_.size(); ++alarm)
    in_turn.push_back(alarm);
  const auto first = std::ranges::find_if(in_turn, [&](std::size_t alarm) {
    return alarms.states()[alarm].ringing_until && alarm_beeps_[alarm];
  });
  if (first == in_turn.end()) return;
  sounding_alarm_ = alarms.states()[*first].alarm.name;
  beep(*alarm_beeps_[*first], sounding_alarm_);
}

void Service::after_scene(const Scene& scene) {
  has_scene_ = true;
  publish();
  witness_->shown(scene);
  for (const std::string& warning : scene.warnings) say(warning);
  sound_alarm(scene);
  scenes_.notify();
}

/// Publishes what a refresh, a retry or a beep has changed between scenes. That can only be the RAM
/// and the problems.
void Service::after_wire() {
  if (has_scene_ && (ram() != announcer_.news().ram || problems() != announcer_.news().problems))
    publish();
}

/// Returns the emulator's RAM. If the bus could not be opened again, there is no emulator, and this
/// returns the RAM that was last published.
Nibbles Service::ram() const {
  return live_.panel().is_open() ? live_.panel().controller().ram() : announcer_.news().ram;
}

void Service::publish() {
  ChangeAnnouncer::News news{sender_.is_asleep(), reloads_, director_->page(), problems(),
                             director_->messages().list(false)};
  news.alarms = director_->alarm_statuses();
  news.values.reserve(director_->targets().size());
  for (const Target& target : director_->targets())
    news.values.emplace_back(target, director_->presenter().value(target));
  news.ram = ram();
  announcer_.publish(std::move(news), renderer().names(), sender_.is_behind());
}

std::string Service::shown(const Target& target) const {
  return announcer_.news().asleep && is_a<BacklightRef>(target) ? "off" : renderer().shown(target);
}

std::vector<Problem> Service::problems() const {
  std::vector<Problem> all;
  for (const auto& [owner, problem] : outer_problems_) all.push_back(problem);
  all.insert(all.end(), {{"bus", live_.failure()},
                         {"backlight", live_.panel().backlight_failure()},
                         {"buzzer", live_.buzzer_failure()}});
  all.insert(all.end(), director_->problems().begin(), director_->problems().end());
  std::erase_if(all, [](const Problem& problem) { return problem.why.empty(); });
  for (Problem& problem : all)
    problem = {secrets_.masked(problem.what), secrets_.masked(problem.why)};
  return all;
}

void Service::set_problem(const std::string& owner, Problem problem) {
  const auto old = outer_problems_.find(owner);
  if (old == outer_problems_.end() ? problem.why.empty() : old->second == problem) return;
  outer_problems_.erase(owner);
  if (!problem.why.empty()) outer_problems_[owner] = std::move(problem);
  invalidate_soon();
}

void Service::report(const std::string& owner, const Problem& problem) {
  const bool is_new = !outer_problems_.contains(owner) || outer_problems_[owner] != problem;
  set_problem(owner, problem);
  if (is_new && !problem.why.empty()) say(problem.what + ": " + problem.why);
}

void Service::end_problems(const std::string& start) {
  std::erase_if(outer_problems_, [&](const auto& entry) { return entry.first.starts_with(start); });
}

}  // namespace segbridge
