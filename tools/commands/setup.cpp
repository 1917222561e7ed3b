// segbridge setup: from the installed package to a running appliance. It asks first, and writes
// last.
#include <fmt/core.h>
#include <unistd.h>

#include <filesystem>
#include <optional>

#include "renderer/file/data_files.hpp"
#include "renderer/file/yaml.hpp"
#include "renderer/layout/read_layout.hpp"
#include "renderer/reading/local_time.hpp"
#include "renderer/text/text.hpp"
#include "renderer/text/unicode.hpp"
#include "tools/cli/console.hpp"
#include "tools/cli/panel_options.hpp"
#include "tools/commands/commands.hpp"
#include "tools/commands/setup/host.hpp"
#include "tools/commands/setup/job.hpp"
#include "tools/commands/setup/new_files.hpp"
#include "tools/commands/setup/system_service.hpp"
#include "tools/commands/setup/trial.hpp"
#include "tools/commands/setup/wires.hpp"

namespace segbridge {
namespace {

Query glass_question() {
  Query question{.flag = "--layout",
                 .text = "Which glass?",
                 .hint =
                     "For another, type its layout's file. 'segbridge import' and 'segbridge "
                     "map' make one.",
                 .usual = "six-digit"};
  for (const std::string& name : data_names("layouts")) {
    try {
      const Layout layout = load_layout(name);
      question.choices.push_back(
          {name, fmt::format("{} ({})", layout.description, chip_for(layout).profile->name)});
    } catch (const InputError& error) {
      warn(error.what());
    }
  }
  return question;
}

class Setup {
 public:
  explicit Setup(const Arguments& arguments)
      : arguments_(arguments),
        interview_(arguments),
        config_(std::filesystem::absolute(arguments.text("--config", system_config))
                    .lexically_normal()),
        files_(config_.parent_path(), for_service()) {}

  int run() {
    check_flags();
    print_lines(describe(host_));
    choose_glass();
    const Job job = choose_job(interview_, layout_);
    if (!choose_and_try_bus()) {
      warn("nothing was changed. Once the glass lights, run setup again");
      return 1;
    }
    add_config(job);
    const std::string replaced = join(files_.replaced(), " and ");
    if (!replaced.empty() &&
        !interview_.confirm("--replace", "Replace " + replaced + ", and keep a copy?")) {
      warn("nothing was changed; --config writes to another file");
      return 1;
    }
    const bool enable =
        has_unit_ && interview_.confirm("--enable", "Run it now, and at every boot?");

    print("\n");
    print_lines(files_.save());
    print_lines(enable ? start() : how_to_start());
    if (!job.advice.empty()) print_lines({job.advice});
    return 0;
  }

 private:
  /// Whether the configuration goes into the service's folder. Any file there is for a systemd
  /// unit, which must be able to read it.
  bool for_service() const {
    return config_.parent_path() == std::filesystem::path(system_config).parent_path();
  }

  /// Refuses a wrong flag before the first question is asked, and before any pin is touched.
  void check_flags() const {
    for (const std::string flag : {"--pause-service", "--shows", "--replace"})
      arguments_.parsed(flag, parse_yes);
    arguments_.parsed("--bus", parse_bus);
    arguments_.parsed("--timezone", check_time_zone);
    arguments_.parsed("--hours", [](const std::string& text) {
      return choose("clock", text, {"24", "12"});
    });
    volts_of(arguments_);
    if (std::filesystem::exists(config_) && !std::filesystem::is_regular_file(config_))
      throw InputError({config_.string()}, "this is not a file; give --config a file's name");
    if (arguments_.parsed("--enable", parse_yes).value_or(false) && !has_unit_) {
      throw InputError(config_ == system_config
                           ? "--enable: segbridge.service is not installed"
                           : fmt::format("--enable: the service reads only {}", system_config));
    }
  }

  void choose_glass() {
    const Query question =
        arguments_.has("--layout") ? Query{.flag = "--layout"} : glass_question();
    interview_.settle(question, [&](const std::string& name) {
      layout_ = load_layout(name);
      chip_for(layout_);
      given_layout_ = layout_key_ = name;
      if (!std::filesystem::is_regular_file(name)) return;
      const std::filesystem::path file = std::filesystem::absolute(name).lexically_normal();
      std::error_code absent;
      if (std::filesystem::equivalent(file, config_, absent))
        throw InputError(
            {file.string()},
            "the configuration would overwrite this layout; give --config another file");
      const bool hidden = for_service() && !file.string().starts_with("/etc/segbridge/");
      layout_key_ = hidden ? files_.add_layout(file) : file.string();
    });
  }

  /// Asks for the bus, and returns whether the test picture shows. If it does not, this runs
  /// `segbridge doctor`.
  bool choose_and_try_bus() {
    std::optional<UnitPause> pause;
    std::optional<Panel> panel;
    interview_.settle(bus_question(host_, chip_for(layout_)), [&](const std::string& bus) {
      const BusOptions options{.bus = parse_bus(bus), .volts = volts_of(arguments_)};
      panel.emplace(layout_, options);
      wires_ = wire_table(host_, options);
      if (!pause && !options.is_emulated() && geteuid() == 0 && unit_is_running() &&
          interview_.confirm("--pause-service", "The service runs. Stop it during the test?"))
        pause.emplace();
      panel->controller();
      bus_ = bus;
    });
    if (!wires_.empty()) {
      print("\nWire it so. To do that with the power off, press Ctrl-C and come back.\n");
      print_lines(wires_);
    }
    if (panel && shows_test_picture(*panel, interview_)) return true;
    panel.reset();
    print(
        "\nThen 'segbridge doctor' looks for the cause. If other segments light, the layout is "
        "for another glass.\n");
    doctor_command().run(Arguments({{"--layout", {given_layout_}},
                                    {"--bus", {bus_}},
                                    {"--volts", {arguments_.text("--volts", "3")}}}));
    return false;
  }

  void add_config(const Job& job) {
    std::string text = fmt::format(
        "# Written by 'segbridge setup', and yours to edit; 'segbridge check' validates it.\n"
        "# 'systemctl reload segbridge' takes up edits; a new bus needs a restart.\n"
        "# Every key is in /usr/share/doc/segbridge/docs/reference/service.md.\n"
        "format: 1\n\n"
        "# The glass: a name from 'segbridge layouts', or a file.\n"
        "layout: {}\n\n"
        "# {}\n",
        yaml_text(layout_key_), wires_.empty() ? "The emulator." : "The wires:");
    for (const std::string& line : wires_) text += "# " + line + "\n";
    text += "bus: " + yaml_text(bus_) + "\n";
    if (volts_of(arguments_) == Volts::five) text += "volts: 5\n";
    text += "\n# To keep the glass dark at night:\n# sleep: {from: \"23:00\", until: \"6:00\"}\n\n";
    text += job.keys;
    if (!job.password.empty()) {
      files_.add("mqtt-password", job.password + "\n", true);
      text += "  password_file: mqtt-password\n";
    }
    for (const Job::File& file : job.files) files_.add(file.name, file.content, file.is_secret);
    files_.add(config_.filename(), text);
  }

  static std::vector<std::string> start() {
    if (!enable_unit()) return {"The service will start at the next boot."};
    return {"The service runs, and starts at every boot.", "Try: sudo segbridge set 12.3 --for 5",
            "To do without sudo: sudo adduser $USER segbridge, and log in again"};
  }

  std::vector<std::string> how_to_start() const {
    if (!has_unit_ && for_service() && config_ != system_config)
      return {
          printable("To run it: sudo systemctl enable --now segbridge@" + config_.stem().string())};
    if (!has_unit_) return {printable("To run it: segbridge serve --config " + config_.string())};
    return {"To run it: sudo systemctl enable segbridge && sudo systemctl restart segbridge"};
  }

  const Arguments& arguments_;
  Interview interview_;
  std::filesystem::path config_;
  NewFiles files_;
  bool has_unit_ = config_ == system_config && unit_is_installed();
  Host host_ = survey_host();
  Layout layout_;
  std::string given_layout_;
  std::string layout_key_;  ///< The layout's name or path, as the configuration gives it.
  std::string bus_;
  std::vector<std::string> wires_;
};

}  // namespace

Subcommand setup_command() {
  return {"setup",
          "Go from a new install to a running appliance; a flag answers each question",
          {"sudo segbridge setup",
           "sudo segbridge setup --layout six-digit --job clock --bus spi:/dev/spidev0.0 --yes",
           "segbridge setup --config trial.yaml"},
          {{"--layout", "NAME|FILE", "The glass; see 'segbridge layouts'"},
           {"--job", "JOB", "clock, thermometer, dashboard, home-assistant or alarm-clock"},
           {"--alarm", "HH:MM", "For the alarm clock"},
           {"--buttons", "LINES", "Its three or two buttons, as GPIO17,GPIO22,GPIO27, or none"},
           {"--backlight", "LIGHT", "Its backlight, as led:lcd, which is then dim at night"},
           {"--buzzer", "LINE", "Its buzzer, as GPIO13, or chip"},
           {"--sensor", "NAME|PATH", "The thermometer's sensor"},
           {"--url", "URL", "Home Assistant's address, to show its entities"},
           {"--token-file", "FILE", "Its long-lived access token"},
           {"--ca-file", "FILE", "Its certificates, in place of the system's"},
           {"--entity", "FIELD=ID", "An entity to show; give it once for each field",
            Option::Count::any},
           {"--broker", "HOST[:PORT]", "Home Assistant's MQTT broker; mqtts://HOST for TLS"},
           {"--username", "NAME", "For the broker"},
           {"--password-file", "FILE", "For the broker"},
           {"--bus", "BUS", "As for 'segbridge show'"},
           {"--pause-service", "yes|no", "Stop a running service during the test picture"},
           {"--shows", "yes|no", "Whether the test picture shows"},
           {"--replace", "yes|no", "Replace files that are there; the old ones are kept"},
           {"--enable", "yes|no", "Run the service now, and at every boot"},
           {"-y,--yes", "", "Take the usual answer wherever no flag gives one"},
           {"--config", "FILE", std::string("What to write (default ") + system_config + ")"},
           volts_option(),
           {"--hours", "12|24", "For the clock"},
           {"--timezone", "ZONE", "For the clock (default: the system's)"},
           {"-F,--fahrenheit", "", "For the thermometer"}},
          [](const Arguments& arguments) { return Setup(arguments).run(); }};
}

}  // namespace segbridge
