// What outlasts a restart: remembered variables, alarms and history. All its times are times of
// day.
#pragma once

#include "bridge/service/variables.hpp"
#include "renderer/expression/history.hpp"
#include "renderer/page/alarms.hpp"

namespace segbridge {

class Service;

struct SavedAlarm {
  std::string name;
  AlarmSetting configured, setting;
  std::int64_t rung = 0;
  std::optional<Millis> snoozed_until;
  std::optional<std::int64_t> skipped;
  bool is_spent = false;

  bool operator==(const SavedAlarm&) const = default;
};

/// What one call of `latch` or of a window remembers.
struct SavedMemory {
  std::string identity;  ///< Its source's identity, in decimal.
  std::optional<bool> held;
  std::string unit;
  std::vector<History::Span> spans;
};

struct SavedState {
  std::vector<Remembered> variables;
  std::vector<SavedAlarm> alarms;
  std::optional<Millis> saved;
  std::vector<SavedMemory> history;
};

bool has_history(const Service& service);

/// Takes the variables and the alarms, which is cheap enough to do after every scene.
SavedState settings_of(Service& service, Moment now);
/// Takes the whole state. Histories are made coarser if they have too many spans in all.
SavedState state_of(Service& service, Moment now);
/// Merges neighbouring spans until the state has about `most_spans`, or two for each window.
void coarsen(SavedState& state, std::size_t most_spans);

/// Restores the parts of a saved state that the service still uses.
void restore_state(const SavedState& state, Service& service);

}  // namespace segbridge
