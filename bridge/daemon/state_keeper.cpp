#include "bridge/daemon/state_keeper.hpp"

#include <algorithm>
#include <utility>

#include "renderer/reading/local_time.hpp"

namespace segbridge {
namespace {

using namespace std::chrono_literals;

/// How far a variable or an alarm may run ahead of its limit of one write a minute. With 9 minutes,
/// its first ten changes in a row are each saved at once.
constexpr std::chrono::minutes write_credit{9};

bool is_same(const Remembered& one, const Remembered& other) {
  return one.name == other.name &&
         (one.value == other.value || (one.value->text() == other.value->text() &&
                                       one.value->reading() == other.value->reading()));
}

bool is_same(const SavedAlarm& one, const SavedAlarm& other) { return one == other; }

/// Adds the names of the items that are in only one of the lists, or differ between them.
template <typename Item>
void add_differing(const std::vector<Item>& some, const std::vector<Item>& others,
                   const char* prefix, std::vector<std::string>& names) {
  if (std::ranges::equal(some, others,
                         [](const Item& one, const Item& other) { return is_same(one, other); }))
    return;
  for (const auto& [here, there] : {std::pair(&some, &others), std::pair(&others, &some)}) {
    for (const Item& item : *here) {
      if (std::ranges::none_of(*there, [&](const Item& other) { return is_same(item, other); }) &&
          std::ranges::count(names, prefix + item.name) == 0)
        names.push_back(prefix + item.name);
    }
  }
}

}  // namespace

StateKeeper::StateKeeper(Service& service, const World& world, StateStore& store)
    : service_(service),
      world_(world),
      store_(store),
      soon_(service.live().loop()),
      hourly_(service.live().loop()),
      retry_(service.live().loop()) {
  StateStore::Loaded loaded = store.load();
  service.report("state file, reading", {loaded.what, loaded.why});
  is_usable_ = loaded.is_usable;
  if (!is_usable_) {
    const auto never = std::make_shared<Saving>(Saving{.failure = loaded.what + ": " + loaded.why});
    service.secure_alarms_through([never] { return std::shared_ptr(never); });
    return;
  }
  if (loaded.state) {
    service.witness().restored(*loaded.state);
    restore_state(*loaded.state, service);
    if (loaded.state->saved) earliest_boot_ = *loaded.state->saved - service.now().uptime;
    // An alarm that the file lacks counts as a change, as it needs its record to ring late after a
    // power cut. A variable that is no longer in the configuration does not count as one.
    handed_ = {service.variables().remembered(), std::move(loaded.state->alarms)};
  }
  changes_ = service.scenes().subscribe([this] { note_change(); });
  service.secure_alarms_through([this] { return secure_alarms(); });
}

std::vector<std::string> StateKeeper::changed_names() const {
  const SavedState settings = settings_of(service_, service_.now());
  std::vector<std::string> names;
  add_differing(settings.variables, handed_.variables, "variable ", names);
  add_differing(settings.alarms, handed_.alarms, "alarm ", names);
  return names;
}

/// Returns the state to save. If the clock is not set yet and is behind the state file, the history
/// is dated from the file's time instead, so that it is not backdated.
SavedState StateKeeper::whole_state() const {
  const Moment now = service_.now();
  const Moment at_least{now.uptime, earliest_boot_ + now.uptime};
  const bool is_behind =
      now.wall < at_least.wall && (!is_clock_set(now.wall) || world_.awaits_time_service());
  SavedState state = state_of(service_, is_behind ? at_least : now);
  state.alarms = settings_of(service_, now).alarms;
  return state;
}

std::shared_ptr<Saving> StateKeeper::secure_alarms() {
  if (!failed_ && settings_of(service_, service_.now()).alarms == handed_.alarms) return writing_;
  if (!awaited_) awaited_ = std::make_shared<Saving>();
  if (writing_) return awaited_;
  save();
  return writing_;
}

void StateKeeper::note_change() {
  if (!hourly_.pending() && has_history(service_)) hourly_.after(1h, [this] { save(); });
  if (writing_ || retry_.pending()) return;
  std::optional<Loop::Clock::time_point> first;
  for (const std::string& name : changed_names())
    first = std::min(first.value_or(rested_[name]), rested_[name]);
  if (first) soon_.at(*first - write_credit, [this] { save(); });
}

void StateKeeper::save() {
  if (writing_) return;
  const auto now = service_.live().loop().now();
  for (const std::string& name : changed_names()) {
    auto& rested = rested_[name];
    if (rested - write_credit <= now) rested = std::max(rested, now) + 1min;
  }
  soon_.cancel();
  retry_.cancel();
  handed_ = settings_of(service_, service_.now());
  writing_ = awaited_ ? std::move(awaited_) : std::make_shared<Saving>();
  store_.save(whole_state(), [this](const std::string& failure) { end_write(failure); });
}

void StateKeeper::end_write(const std::string& failure) {
  const std::shared_ptr<Saving> ended = std::move(writing_);
  service_.report("state file, writing", {"state file", failure});
  if (!failure.empty()) retry_.after(failed_ ? 30s : 5s, [this] { save(); });
  failed_ = !failure.empty();
  if (awaited_) save();
  note_change();
  ended->failure = failure;
  ended->ended.notify();
}

void StateKeeper::finish() {
  if (!is_usable_ || !(failed_ || writing_ || !changed_names().empty() || has_history(service_)))
    return;
  if (const std::string failure = store_.save_at_once(whole_state()); !failure.empty())
    service_.live().reply("state file: " + failure);
}

}  // namespace segbridge
