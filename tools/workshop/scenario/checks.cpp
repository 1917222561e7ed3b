#include "tools/workshop/scenario/checks.hpp"

#include <fmt/core.h>

#include "renderer/page/question.hpp"

namespace segbridge {
namespace {

/// Names a source for the message of a failed assertion. An assertion can read only named sources,
/// calls that keep a history, and the alarms.
std::string name_in_assertion(const Source& source) {
  const Function* const function = source.expression.function;
  if (!source.name.empty()) return source.name;
  return function != nullptr ? fmt::format("its {}()", function->name) : "alarms";
}

/// Compares the texts. The zero before an hour counts as padding, so `6:45` matches `06:45`.
bool shows_as_wanted(const std::string& shown, const std::string& wanted) {
  return shown == wanted || (wanted.find(':') == 1 && shown == "0" + wanted);
}

struct Judge {
  std::string operator()(const ExpectStep& step) const {
    std::vector<std::string> misses;
    for (const auto& [target, wanted] : step.shows) {
      if (const std::string shown(trim(service.shown(target))); !shows_as_wanted(shown, wanted))
        misses.push_back(fmt::format("expected {} to show {}, but it shows {}",
                                     service.renderer().names().name_of(target), quote(wanted, 200),
                                     quote(shown, 200)));
    }
    return join(misses, "; ");
  }

  std::string operator()(const AssertStep& step) const {
    const Reading value = service.ask(step.expression);
    if (truth_of(value) == true) return {};
    std::string found = value.as<None>() != nullptr ? "none: " + value.as<None>()->reason : "false";
    const Director& director = service.director();
    for (const std::size_t source : sources_in(step.expression))
      found += fmt::format("; {} is {}", name_in_assertion(director.dashboard().sources[source]),
                           quote(answer_text(director.sources().value(source)), 200));
    return fmt::format("expected {} to be true, but it is {}", quote(step.text, 200), found);
  }

  std::string operator()(const ProblemsStep& step) const {
    const std::size_t count = service.problems().size();
    return count == step.count
               ? ""
               : fmt::format("expected {}, but found {}", count_of(step.count, "problem"), count);
  }

  std::string operator()(const AsleepStep& step) const {
    if (service.announcer().news().asleep == step.is_asleep) return {};
    return step.is_asleep ? "expected the display to be asleep, but it is on"
                          : "expected the display to be on, but it is asleep";
  }

  std::string operator()(const DidStep& step) const {
    const auto line = deeds.take(step.text);
    if (line.has_value() == step.is_wanted) return {};
    if (line)
      return "expected nothing with " + quote(step.text) +
             " in its line, but the service did: " + *line;
    return "expected a beep, a command or a message with " + quote(step.text) +
           " in its line, but there was none";
  }

  Service& service;
  Deeds& deeds;
};

}  // namespace

std::string judge(const CheckStep& check, Service& service, Deeds& deeds) {
  return std::visit(Judge{service, deeds}, check);
}

}  // namespace segbridge
