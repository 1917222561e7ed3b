#include "bridge/daemon/saved_state.hpp"

#include <algorithm>

#include "bridge/service/service.hpp"

namespace segbridge {
namespace {

/// A span takes at most 200 bytes, so this limit keeps the file small enough for an SD card and for
/// a Pi Zero.
constexpr std::size_t most_saved_spans = 100'000;

bool is_saved(const Source& source) {
  const Function* const function = source.expression.function;
  return function != nullptr &&
         is_among(function->name, {"latch", "change", "lowest", "highest", "average"});
}

}  // namespace

bool has_history(const Service& service) {
  return std::ranges::any_of(service.director().dashboard().sources, is_saved);
}

SavedState settings_of(Service& service, Moment now) {
  const auto saved_alarm = [&](const AlarmState& state) {
    SavedAlarm alarm{state.alarm.name,   state.alarm.configured, state.setting, state.rung,
                     state.saved_snooze, state.skipped,          state.is_spent};
    if (state.snoozed_until && !state.saved_snooze)
      alarm.snoozed_until = *state.snoozed_until + now.wall - now.uptime;
    return alarm;
  };
  return {service.variables().remembered(),
          list_of<SavedAlarm>(service.director().alarms().states(), saved_alarm), now.wall};
}

SavedState state_of(Service& service, Moment now) {
  SavedState state = settings_of(service, now);
  const std::vector<Source>& sources = service.director().dashboard().sources;
  for (std::size_t source = 0; source < sources.size(); ++source) {
    if (!is_saved(sources[source])) continue;
    const Memory& memory = service.director().sources().memory_of(source);
    SavedMemory& saved =
        state.history.emplace_back(SavedMemory{.identity = std::to_string(sources[source].identity),
                                               .unit = memory.unit,
                                               .spans = memory.history.spans});
    if (const auto* const held = memory.held.as<bool>()) saved.held = *held;
    for (History::Span& span : saved.spans) {
      span.start += now.wall - now.uptime;
      span.end += now.wall - now.uptime;
    }
  }
  coarsen(state, most_saved_spans);
  return state;
}

void coarsen(SavedState& state, std::size_t most_spans) {
  const auto count_within = [&](std::size_t each) {
    std::size_t count = 0;
    for (const SavedMemory& memory : state.history) count += std::min(memory.spans.size(), each);
    return count;
  };
  if (count_within(most_spans + 1) <= most_spans) return;
  std::size_t each = History::resolution;
  while (each > 2 && count_within(each) > most_spans) --each;
  for (SavedMemory& memory : state.history) memory.spans = merged(memory.spans, each);
}

void restore_state(const SavedState& state, Service& service) {
  Director& director = service.director();
  for (const SavedAlarm& alarm : state.alarms)
    director.alarms().restore({.alarm = {alarm.name, alarm.configured},
                               .setting = alarm.setting,
                               .rung = alarm.rung,
                               .skipped = alarm.skipped,
                               .is_spent = alarm.is_spent,
                               .saved_snooze = alarm.snoozed_until,
                               .saved_at = state.saved});
  std::map<std::string_view, const SavedMemory*> memories;
  for (const SavedMemory& memory : state.history) memories[memory.identity] = &memory;
  // Everything is restored as one change, so that the history never records the variables' initial
  // values or the alarms' configured settings.
  const Moment now = service.now();
  service.as_one_change([&] {
    for (const Remembered& variable : state.variables) service.variables().restore(variable);
    director.tell_alarms(now);
    for (std::size_t source = 0; source < director.dashboard().sources.size(); ++source) {
      const auto found =
          memories.find(std::to_string(director.dashboard().sources[source].identity));
      Memory memory;
      if (found != memories.end()) {
        memory.history.spans = found->second->spans;
        memory.unit = found->second->unit;
        if (found->second->held) memory.held = {*found->second->held};
      }
      director.sources().restore(source, std::move(memory), state.saved.value_or(now.wall), now);
    }
  });
}

}  // namespace segbridge
