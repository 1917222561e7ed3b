#include "tools/workshop/scenario/simulation.hpp"

#include "bridge/daemon/configured_service.hpp"
#include "bridge/service/request.hpp"
#include "renderer/preview/terminal.hpp"
#include "tools/workshop/scenario/checks.hpp"
#include "tools/workshop/scenario/feed_names.hpp"
#include "tools/workshop/scenario/narrator.hpp"
#include "tools/workshop/scenario/scenario_time.hpp"
#include "tools/workshop/scenario/simulated_world.hpp"

namespace segbridge {
namespace {

using namespace std::chrono_literals;

BusOptions emulated_bus(const Layout& layout) {
  return {.backlight = layout.has_backlight ? std::optional("sim") : std::nullopt};
}

/// The parts of the service that a restart destroys. It has no periodic refresh, as that changes
/// nothing on the emulator.
struct SimulatedProcess {
  SimulatedProcess(const Config& config, Timebase& clock)
      : panel(config.layout, emulated_bus(config.layout)), live(panel, std::nullopt, &clock) {}

  Panel panel;
  LivePanel live;
  std::optional<ConfiguredService> configured;
  /// The messages that the service has published, which the broker is about to send back to it.
  std::vector<std::pair<std::string, std::string>> echoes;
  Timer echo{live.loop()};
};

class Simulation {
 public:
  Simulation(const Scenario& scenario, const SimulationHandlers& handlers)
      : scenario_(scenario),
        handlers_(handlers),
        config_(scenario.config),
        clock_(scenario.start),
        narrator_(scenario, clock_, handlers.audience),
        world_(clock_, !scenario.is_recorded, std::bind_front(&Narrator::tell_deed, &narrator_)) {
    world_.is_synchronised = scenario.is_synchronised;
    world_.state = scenario.state;
  }

  void run() {
    boot();
    for (const ScenarioStep& step : scenario_.steps) {
      step_ = &step;
      if (!step.is_check()) narrator_.deeds().end_row();
      if (!std::holds_alternative<WaitStep>(step.what))
        narrator_.tell(step.is_check() ? Happening::Kind::check : Happening::Kind::step, step.text);
      std::visit([this](const auto& what) { take(what); }, step.what);
      pass(0ms);
    }
    handlers_.ended(service());
  }

 private:
  Service& service() { return process_->configured->service(); }
  Place place() const { return {scenario_.file, step_->line, step_->column}; }

  void boot() {
    LivePanel& live = process_.emplace(*config_, clock_).live;
    live.speak_through([this](const std::string& line) { narrator_.tell_log(line); });
    process_->configured.emplace(live, *config_,
                                 ConfiguredService::Surroundings{world_, &world_, &narrator_});
    narrator_.watch(&service());
    service().actions().publish_through(std::bind_front(&Simulation::publish, this));
    process_->configured->start(*config_);
    pass(0ms);
  }

  void pass(Millis time) {
    constexpr unsigned calls_per_report = 1024;
    const Millis until = clock_.elapsed() + time;
    for (bool goes_on = true; goes_on;) {
      try {
        goes_on = clock_.make_next_call(until);
      } catch (const std::exception& error) {
        // The daemon also logs such an exception and keeps running.
        narrator_.tell_log(error.what());
      }
      if (++calls_ % calls_per_report == 0) handlers_.progress(clock_.elapsed());
    }
  }

  /// Plays the broker, which sends a message back to those of the service's own sources whose
  /// topics match.
  bool publish(const std::string& topic, const std::string& payload, bool retain) {
    narrator_.tell_deed(Happening::Kind::publish, topic + (payload.empty() ? "" : " " + payload));
    if (scenario_.is_recorded) return true;
    for (const std::size_t feed :
         retain ? feeds_on_topic(*config_, topic) : std::vector<std::size_t>())
      world_.retain(config_->feeds[feed], payload_event(payload));
    process_->echoes.emplace_back(topic, payload);
    process_->echo.after({}, [this] {
      for (const auto& [echoed, text] : std::exchange(process_->echoes, {}))
        deliver(list_of<FeedStep::Delivery>(feeds_on_topic(*config_, echoed),
                                            [event = payload_event(text)](std::size_t feed) {
                                              return FeedStep::Delivery{feed, event};
                                            }));
    });
    return true;
  }

  void deliver(const std::vector<FeedStep::Delivery>& change) {
    service().as_one_change([&] {
      for (auto [feed, event, age] : change) {
        if (age) event.written = clock_.moment().uptime - *age;
        world_.deliver(config_->feeds[feed], event);
      }
    });
  }

  void take(const WaitStep& step) { pass(step.time); }

  void take(const FeedStep& step) {
    for (const auto& change : step.changes) deliver(change);
    if (!step.variables.empty()) service().set({step.variables});
  }

  void take(const PushStep& step) {
    world_.move_contact(step.button, true);
    pass(step.time);
    world_.move_contact(step.button, false);
  }

  void take(const ButtonStep& step) {
    service().controls().push(config_->buttons[step.button], step.push);
    service().secure_alarms();
  }

  void take(const RequestStep& step) {
    const Answer result = answer_json(service(), step.request);
    narrator_.tell(Happening::Kind::reply, result.json);
    if (!result.error.empty())
      handlers_.refused(place(), "the service refused the request: " + result.error);
  }

  void take(const OutageStep& step) {
    if (step.is_power_cut) narrator_.tell_darkness();
    if (!step.is_power_cut) process_->configured->finish();
    narrator_.watch(nullptr);
    process_.reset();
    world_.end_write();
    pass(step.time);
    if (step.is_power_cut) clock_.reboot();
    if (step.behind) {
      clock_.step(-step.time - *step.behind);
      world_.is_synchronised = false;
    }
    boot();
  }

  void take(const ClockStep& step) {
    clock_.step(step.by);
    if (!step.synchronises) return;
    world_.is_synchronised = true;
    process_->configured->look_at_clock();
  }

  void take(const ReloadStep& step) {
    if (!step.config) {
      process_->configured->refuse_reload(step.refusal);
      return handlers_.refused(place(), "the service refused the configuration: " +
                                            narrator_.without_folders(step.refusal));
    }
    config_ = step.config;
    process_->configured->reload(*config_, std::make_unique<Renderer>(config_->layout));
  }

  void take(const CheckStep& check) {
    const std::string what = judge(check, service(), narrator_.deeds());
    if (what.empty()) return;
    const auto shortened = [&](const Problem& problem) {
      return Problem{narrator_.without_folders(problem.what),
                     narrator_.without_folders(problem.why)};
    };
    handlers_.failed({place(), plain_time(clock_.moment().wall), narrator_.without_folders(what),
                      draw_terminal(service().renderer().layout(), process_->panel.glass(), {}),
                      list_of<Problem>(service().problems(), shortened)});
  }

  const Scenario& scenario_;
  const SimulationHandlers& handlers_;
  std::shared_ptr<const Config> config_;
  VirtualClock clock_;
  Narrator narrator_;
  SimulatedWorld world_;
  std::optional<SimulatedProcess> process_;
  const ScenarioStep* step_ = nullptr;
  std::uint64_t calls_ = 0;
};

}  // namespace

void simulate(const Scenario& scenario, const SimulationHandlers& handlers) {
  Simulation(scenario, handlers).run();
}

}  // namespace segbridge
