// What a button or a rule does.
#pragma once

#include <string>
#include <variant>
#include <vector>

#include "bridge/port/contact.hpp"
#include "bridge/source/home_assistant/settings.hpp"
#include "renderer/page/alarm_setting.hpp"
#include "renderer/reading/moment.hpp"
#include "renderer/text/names.hpp"

namespace segbridge {

/// The actions that are one word. Clients may ask for these, and for a page.
enum class Verb { next, previous, wake, snooze, stop };
constexpr NameTable<Verb> verb_names = {{Verb::next, "next"},
                                        {Verb::previous, "previous"},
                                        {Verb::wake, "wake"},
                                        {Verb::snooze, "snooze"},
                                        {Verb::stop, "stop"}};

/// An action's argument. It is the text, or else the value that a source has when the action runs.
struct Argument {
  std::string text;
  std::optional<std::size_t> source;
};

struct ShowPage {
  Argument name;
};

struct Beep {
  Argument pattern;
};

/// An action that sets values. Each pair holds the name of a variable or a target, and the source
/// of its new value.
struct SetValues {
  std::vector<std::pair<std::string, std::size_t>> values;
};

struct ChangeAlarm {
  Argument name;
  std::vector<std::pair<const AlarmKey*, Argument>> keys;
  std::optional<unsigned> days;
};

struct RunCommand {
  std::vector<std::string> words;
  std::string time_zone;
};

struct Publish {
  std::string topic;
  Argument payload;
  bool retain = false;
};

struct Decide;
using Action = std::variant<Verb, ShowPage, SetValues, ChangeAlarm, Beep, RunCommand, Publish,
                            HomeAssistantCall, Decide>;
using Actions = std::vector<Action>;

/// An action that runs one of two lists, or neither if its condition is none.
struct Decide {
  std::size_t condition = 0;
  Actions if_true, if_false;
};

/// The things that a person does with a button.
enum class Push { press, hold, double_press, repeat, release };
constexpr NameTable<Push> push_names = {{Push::press, "press"},
                                        {Push::hold, "hold"},
                                        {Push::double_press, "double"},
                                        {Push::repeat, "repeat"},
                                        {Push::release, "release"}};

struct Button {
  std::string name;
  ContactSpec contact;
  Actions press, hold, double_press, release;
  bool repeats = false;  ///< Whether `press` runs again and again while the button is held.
};

struct Rule {
  std::string what;  ///< How a problem names it, as in "rule 2".
  /// The source of the rule's condition. Without `every`, the rule fires each time that turns true.
  std::optional<std::size_t> when;
  std::optional<Millis> every;
  Actions actions;
};

}  // namespace segbridge
