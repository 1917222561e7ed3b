// Reads the actions of a button, a rule or an alarm.
#pragma once

#include "bridge/daemon/config.hpp"
#include "bridge/daemon/read_sources.hpp"

namespace segbridge {

/// The most buttons and alarms in a configuration, and the most actions in one list.
constexpr std::size_t most_controls = 64;

/// Reads a list of days as the bits of AlarmSetting::days.
unsigned read_days(const Yaml& value);
/// Fails at the value unless the chip or a `buzzer` can make a sound. `advice` ends the error.
void require_sound(const Yaml& value, const Config& config, std::string_view purpose,
                   std::string_view advice = {});

class ActionReader {
 public:
  /// The configuration must already have its pages, its alarms and its named sources.
  ActionReader(const GlassNames& names, SourceReader& sources, const Config& config)
      : names_(names), sources_(sources), config_(config) {}

  /// Reads one action or a list of them.
  Actions read_all(const std::optional<Yaml>& value);

 private:
  Action read(const Yaml& value);
  Argument read_argument(const Yaml& value, std::string_view what,
                         const std::function<void(const std::string&)>& check);
  Decide read_decision(const Yaml& value);
  std::string read_variable(const Yaml& key) const;
  SetValues read_set(const Yaml& value);
  ChangeAlarm read_change(const Yaml& value);
  RunCommand read_program(const Yaml& value) const;
  Publish read_publish(const Yaml& value);

  const GlassNames& names_;
  SourceReader& sources_;
  const Config& config_;
};

}  // namespace segbridge
