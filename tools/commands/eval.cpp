// segbridge eval: works out an expression, on given values or on those of the running service.
#include "bridge/os/wall_timer.hpp"
#include "bridge/remote/socket/socket_client.hpp"
#include "bridge/source/readers.hpp"
#include "renderer/file/input_file.hpp"
#include "renderer/page/question.hpp"
#include "renderer/page/source_graph.hpp"
#include "renderer/reading/local_time.hpp"
#include "renderer/text/unicode.hpp"
#include "tools/cli/console.hpp"
#include "tools/cli/preview.hpp"
#include "tools/cli/serving.hpp"
#include "tools/commands/commands.hpp"
#include "tools/workshop/scenario/scenario_time.hpp"

namespace segbridge {
namespace {

/// Evaluates the expression without a service. Each NAME=VALUE becomes a source that is read like a
/// client's value, and each NAME=@FILE one that is read like a file.
Json evaluate_here(const Arguments& arguments) {
  use_time_zone(arguments.parsed("--timezone", check_time_zone).value_or(""));
  Moment now{{}, moment_now().wall};
  now.wall = arguments
                 .parsed("--at",
                         [&](const std::string& text) { return parse_coming_time(text, now.wall); })
                 .value_or(now.wall);
  Dashboard dashboard;
  std::vector<std::string> payloads;
  for (const std::string& word : arguments.all("NAME=VALUE")) {
    const std::string name = word.substr(0, word.find('='));
    if (name == word || !is_source_name(name))
      throw InputError("expected NAME=VALUE or NAME=@FILE, not " + quote(word) +
                       "; put the expression in quotes");
    if (std::ranges::count(dashboard.sources, name, &Source::name) > 0)
      throw InputError(quote(name) + " is given twice");
    const std::string value = word.substr(name.size() + 1);
    const bool is_file = value.starts_with('@');
    payloads.push_back(is_file ? read_text(value.substr(1), longest_file) : value);
    dashboard.sources.push_back({.name = name,
                                 .what = "source " + quote(name),
                                 .feed = dashboard.feeds.size(),
                                 .pick = {.takes_tree = true, .is_verbatim = !is_file}});
    dashboard.feeds.push_back(dashboard.feeds.size());
  }
  const std::string text = arguments.text("EXPRESSION");
  Expression expression;
  try {
    expression = parse_question(text, dashboard, [&](Expression call) {
      dashboard.sources.push_back({.expression = std::move(call)});
      return dashboard.sources.size() - 1;
    });
  } catch (const ExpressionError& error) {
    throw InputError(with_column(error, text));
  }
  for (const std::string& warning : warnings_on(expression, dashboard)) warn(warning);
  SourceGraph sources(dashboard, nullptr, now);
  for (std::size_t feed = 0; feed < payloads.size(); ++feed)
    sources.take(feed, payload_event(payloads[feed]), now);
  sources.settle(now);
  return parse_json(report_answer(sources.ask(expression, now)).json());
}

Json ask_service(const Arguments& arguments) {
  if (arguments.has("NAME=VALUE") || arguments.has("--at") || arguments.has("--timezone"))
    throw InputError(
        "the service has its own values, time and zone, so give none of those with it");
  return SocketClient(socket_of(arguments))
      .ask(Report().text("op", "eval").text("expr", arguments.text("EXPRESSION")))
      .json;
}

int evaluate_words(const Arguments& arguments) {
  const bool asks =
      arguments.has("--service") || arguments.has("--socket") || arguments.has("--instance");
  const Json reply = asks ? ask_service(arguments) : evaluate_here(arguments);
  const Json* const reason = reply.find("reason");
  if (arguments.has("--json")) {
    print(json_text(reply) + "\n");
  } else if (reason != nullptr) {
    warn("none: " + reason->text);
  } else {
    print_lines({printable(reply.find("value")->text)});
    if (const Json* const note = reply.find("note")) warn(note->text);
  }
  return reason != nullptr ? 1 : 0;
}

}  // namespace

Subcommand eval_command() {
  return {"eval",
          "Print the value of an expression",
          {"segbridge eval 'a + b' a=1.5kW b=300W",
           "segbridge eval 'weather.current.temperature_2m' weather=@answer.json",
           "segbridge eval 'between(\"22:00\", \"6:00\")' --at 23:10",
           "segbridge eval --service 'outside < 2'"},
          Options{{"EXPRESSION", "", "As in a configuration", Option::Count::required},
                  {"NAME=VALUE", "", "A source and its payload; NAME=@FILE reads that from a file",
                   Option::Count::any},
                  {"--at", "TIME", "The time of 'now', as 2027-01-04 06:45 or 6:45"},
                  {"--timezone", "ZONE", "The time zone (default the machine's)"},
                  {"--service", "", "Ask the running service, which has its sources"},
                  json_option()} +
              socket_options(),
          evaluate_words};
}

}  // namespace segbridge
