// segbridge simulate: runs an appliance through a scenario, on a clock that does not wait.
#include <fmt/core.h>

#include "bridge/service/status.hpp"
#include "renderer/file/output_file.hpp"
#include "renderer/preview/picture.hpp"
#include "renderer/reading/local_time.hpp"
#include "renderer/text/unicode.hpp"
#include "tools/cli/console.hpp"
#include "tools/cli/progress.hpp"
#include "tools/commands/commands.hpp"
#include "tools/workshop/scenario/animation.hpp"
#include "tools/workshop/scenario/read_scenario.hpp"
#include "tools/workshop/scenario/scenario_time.hpp"
#include "tools/workshop/scenario/simulation.hpp"
#include "tools/workshop/scenario/timeline.hpp"

namespace segbridge {
namespace {

/// How many failures are described. Later ones are only counted, as they mostly follow from these.
constexpr std::size_t most_failures_told = 20;

Scenario scenario_of_options(const Arguments& arguments) {
  Scenario scenario = scenario_for(Yaml::load(arguments.text("--config")),
                                   arguments.parsed("--timezone", check_time_zone).value_or("UTC"));
  const Millis now = std::chrono::floor<std::chrono::seconds>(moment_now().wall);
  scenario.start =
      arguments
          .parsed("--at", [&](const std::string& text) { return parse_coming_time(text, now); })
          .value_or(now);
  scenario.span = arguments.parsed("--for", parse_wait).value_or(std::chrono::minutes(10));
  scenario.steps.push_back({.what = WaitStep{scenario.span}});
  return scenario;
}

std::vector<Scenario> scenarios_of(const Arguments& arguments) {
  const std::vector<std::string> files = arguments.all("SCENARIO");
  if (files.empty() != arguments.has("--config"))
    throw InputError("give either a scenario or --config; see 'segbridge simulate --help'");
  const std::string ending =
      lower_case(std::filesystem::path(arguments.text("--animation")).extension().string());
  if (!ending.empty() && ending != ".svg")
    throw InputError("--animation writes an SVG, so end its name with .svg");
  if (files.empty()) return {scenario_of_options(arguments)};
  for (const char* option : {"--at", "--for", "--timezone"}) {
    if (arguments.has(option))
      throw InputError(fmt::format(
          "{} goes with --config; a scenario has its own start, steps and time zone", option));
  }
  if (files.size() > 1 && (arguments.has("--png") || arguments.has("--animation")))
    throw InputError("--png and --animation take one scenario");
  return list_of<Scenario>(files, [](const std::string& file) {
    return read_scenario(Yaml::load(file, longest_scenario));
  });
}

std::string describe_failure(const FailedCheck& check) {
  std::string text =
      printable(fmt::format("{}: at {}: {}", to_string(check.place), check.time, check.what)) +
      "\n";
  for (const std::string& line : check.glass) text += "  " + line + "\n";
  for (const Problem& problem : check.problems)
    text += printable("  problem: " + problem.what + ": " + problem.why) + "\n";
  return text + (check.problems.empty() ? "  There are no problems.\n" : "");
}

Report report_failure(const FailedCheck& check) {
  Report report;
  report.integer("line", check.place.line)
      .integer("column", check.place.column)
      .text("time", check.time)
      .text("what", check.what);
  report_problems(check.problems, report);
  return report;
}

/// One scenario's run, with all that it prints and saves.
class SimulationRun {
 public:
  /// Opens the picture files, so that a bad path is found before a long run.
  SimulationRun(const Arguments& arguments, const Scenario& scenario)
      : scenario_(scenario),
        json_(arguments.has("--json")),
        quiet_(arguments.has("--quiet")),
        progress_(scenario.span.count()) {
    if (const auto path = arguments.find("--png")) png_.emplace(*path);
    if (const auto path = arguments.find("--animation")) svg_.emplace(*path);
  }

  /// Returns whether all checks held.
  bool run() {
    if (json_) output_ = R"({"timeline":[)";
    std::vector<Audience*> audience;
    if (!quiet_) audience.push_back(json_ ? static_cast<Audience*>(&as_json_) : &as_text_);
    if (svg_) audience.push_back(&animation_);
    simulate(scenario_, {.audience = audience,
                         .failed = [this](const FailedCheck& check) { fail(check); },
                         .refused =
                             [this](const Place& place, const std::string& why) {
                               flush();
                               warn(to_string(place) + ": " + why);
                             },
                         .progress = [this](Millis done) { progress_.update(done.count()); },
                         .ended = [this](Service& service) { end(service); }});
    return failed_ == 0;
  }

 private:
  void write(const std::string& text) {
    output_ += text;
    if (output_.size() < 4096) return;
    progress_.erase();
    print(std::exchange(output_, {}));
  }

  void flush() {
    as_text_.end_stretch();
    progress_.erase();
    if (!json_) print(std::exchange(output_, {}));
  }

  void fail(const FailedCheck& check) {
    if (++failed_ > most_failures_told) return;
    failures_.push_back(report_failure(check));
    flush();
    print_aside(describe_failure(check));
  }

  void end(Service& service) {
    flush();
    const Renderer& renderer = service.renderer();
    if (png_)
      png_->write(draw_png(renderer.layout(), renderer.artwork(), service.live().panel().glass()));
    if (svg_) svg_->write(animation_.svg());
    for (auto* const file : {&png_, &svg_}) {
      if (*file) (*file)->commit();
    }
    if (const auto time = animation_.cut_at())
      warn(fmt::format("the animation ends at {}, as it holds at most {} pictures", *time,
                       Animation::most_pictures));
    const auto checks =
        static_cast<std::size_t>(std::ranges::count_if(scenario_.steps, &ScenarioStep::is_check));
    if (json_) {
      const Report summary = Report()
                                 .text("file", scenario_.file)
                                 .flag("ok", failed_ == 0)
                                 .count("checks", checks)
                                 .count("failed", failed_)
                                 .objects("failures", failures_);
      print(output_ + "]," + summary.json().substr(1) + "\n");
    } else if (checks > 0 && (failed_ > 0 || !quiet_)) {
      print_aside(printable(scenario_.file) + ": " +
                  (failed_ > 0
                       ? fmt::format("{} of {} failed\n", failed_, count_of(checks, "check"))
                       : count_of(checks, "check") + " held\n"));
    }
  }

  const Scenario& scenario_;
  bool json_, quiet_;
  Progress progress_;
  std::optional<OutputFile> png_, svg_;
  std::string output_;
  TextTimeline as_text_{[this](const std::string& text) { write(text); }};
  JsonTimeline as_json_{[this](const std::string& text) { write(text); }};
  Animation animation_;
  std::size_t failed_ = 0;
  std::vector<Report> failures_;
};

int simulate_scenarios(const Arguments& arguments) {
  bool all_held = true;
  for (const Scenario& scenario : scenarios_of(arguments))
    all_held = SimulationRun(arguments, scenario).run() && all_held;
  return all_held ? 0 : 1;
}

}  // namespace

Subcommand simulate_command() {
  return {
      "simulate",
      "Run an appliance through its days in a moment, and check what it does",
      {"segbridge simulate examples/scenarios/alarm-clock.yaml",
       "segbridge simulate --config examples/alarm-clock.yaml --at \"mon 6:44\" --for 10m",
       "segbridge simulate week.yaml --quiet --animation week.svg"},
      {{"SCENARIO", "", "A file of steps and checks", Option::Count::any},
       {"--config", "FILE", "Run this configuration, without a scenario"},
       {"--at", "TIME", "With --config: the start, as 2027-01-04 06:44 or 6:44 (default now)"},
       {"--for", "TIME", "With --config: how long it runs (default 10m)"},
       {"--timezone", "ZONE", "With --config: the zone, unless the file names one (default UTC)"},
       {"--json", "", "Print the timeline as JSON, with nothing folded"},
       {"-q,--quiet", "", "Print no timeline"},
       {"--png", "FILE", "Save a picture of the glass at the end"},
       {"--animation", "FILE", "Save the run as an animated SVG"}},
      simulate_scenarios};
}

}  // namespace segbridge
