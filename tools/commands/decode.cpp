// segbridge decode: replays a capture in the emulator.
#include <fmt/core.h>

#include <set>
#include <utility>

#include "renderer/text/text.hpp"
#include "renderer/text/unicode.hpp"
#include "tools/cli/capture_options.hpp"
#include "tools/cli/console.hpp"
#include "tools/cli/panel_options.hpp"
#include "tools/cli/preview.hpp"
#include "tools/cli/progress.hpp"
#include "tools/cli/summary.hpp"
#include "tools/commands/commands.hpp"
#include "tools/commands/decode/dumps.hpp"
#include "tools/commands/decode/reading_printer.hpp"
#include "tools/workshop/capture/settler.hpp"

namespace segbridge {
namespace {

// The JSON's lists are cut off at these lengths, so that memory does not grow with the capture. Its
// counts still cover the whole capture.
constexpr std::size_t most_commands = 100000;
constexpr std::size_t most_transactions = 10000;

double seconds(Time time) { return std::chrono::duration<double>(time).count(); }

/// The commands, transactions and addresses seen so far, for the report at the end.
struct Tally {
  std::vector<std::uint8_t> commands;
  std::vector<Report> transactions;
  std::set<int> addresses;
  std::uint64_t command_count = 0;
  std::uint64_t transaction_count = 0;

  void add(const SeenTransaction& seen) {
    for (const std::uint8_t code : seen.commands) {
      if (command_count++ < most_commands) commands.push_back(code);
    }
    addresses.insert(seen.addresses.begin(), seen.addresses.end());
    if (transaction_count++ >= most_transactions) return;
    transactions.push_back(Report().integer("ns", seen.start.count()).text("name", seen.name));
  }
};

std::string address_ranges(const std::set<int>& addresses) {
  if (addresses.empty()) return "none written";
  return ranges_of(*addresses.rbegin() + 1, [&](int at) { return addresses.contains(at); });
}

void print_summary(const Replay& replay, const Tally& tally, bool has_bias) {
  constexpr std::size_t most_lines = 10;
  std::string ram;
  for (const std::uint8_t nibble : replay.ram()) ram += fmt::format(" {:X}", nibble);
  const auto drive = replay.drive();
  const Violations violations = replay.violations();
  print_lines({"", "Transactions: " + std::to_string(tally.transaction_count),
               "Bias:         " +
                   (drive ? fmt::format("{}, with {}", has_bias ? name_of(drive->bias) : "none",
                                        count_of(static_cast<unsigned>(drive->commons), "common"))
                          : "not set in this capture"),
               "Addresses:    " + address_ranges(tally.addresses), "RAM:         " + ram,
               "Violations:   " + std::to_string(violations.count())});
  const std::vector<std::string> lines = violations.summary();
  for (std::size_t i = 0; i < lines.size() && i < most_lines; ++i) print_lines({"  " + lines[i]});
}

void print_json(const Replay& replay, const Tally& tally, std::uint64_t frames, bool has_bias) {
  Report report, channels;
  report.numbers("ram", replay.ram())
      .numbers("commands", tally.commands)
      .count("command_count", tally.command_count);
  report_violations(replay.violations(), report);
  const auto drive = replay.drive();
  if (drive && has_bias) report.text("bias", name_of(drive->bias));
  if (drive) report.integer("commons", drive->commons);
  report.numbers("addresses", tally.addresses)
      .count("frames", frames)
      .count("lost_edges", replay.lost_edges());
  for (const auto& [pin, name] : replay.channels().names) channels.text(lower_case(pin), name);
  print(report.object("channels", channels)
            .objects("transactions", tally.transactions)
            .count("transaction_count", tally.transaction_count));
}

class Decoding {
 public:
  explicit Decoding(const Arguments& arguments)
      : json_(arguments.has("--json")), silent_(json_ || arguments.has("--quiet")) {
    if (arguments.has("--layout") || arguments.has("--png") || arguments.has("--svg")) {
      Layout layout = layout_of(arguments);
      if (const auto chip = arguments.find("--chip")) layout.chip.value = *chip;
      preview_.emplace(arguments, glass_.emplace(std::move(layout)));
    }
    const ChipSpec chip = glass_ ? glass_->chip() : chip_named(arguments.text("--chip", "ht1621"));
    has_bias_ = !chip.has(feature::leds);
    replay_ = replay_for(capture_.emplace(arguments.text("TRACE")), chip, arguments);
    if (arguments.has("--readings")) printer_.emplace(*glass_);
  }

  int run() {
    Progress progress(capture_->file().size());
    const bool is_live = capture_->file().size() == 0;
    Settler settler(*replay_, [this](const SettledFrame& frame) { show(frame); });
    while (const auto seen = replay_->next()) {
      settler.add(*seen, capture_->is_silent());
      if (!seen->name.empty() && !printer_) tally_.add(*seen);
      if (!seen->name.empty() && !silent_ && !glass_)
        output_ += fmt::format("{:12.6f} s  {}\n", seconds(seen->start), seen->name);
      if (output_.size() > 32768 || (is_live && !output_.empty())) {
        progress.erase();
        print(std::exchange(output_, {}));
      }
      progress.update(capture_->bytes_read());
    }
    progress.erase();
    settler.finish();
    print(output_);
    if (glass_) preview_->save(replay_->glass());
    if (!printer_)
      json_ ? print_json(*replay_, tally_, frames_, has_bias_)
            : print_summary(*replay_, tally_, has_bias_);
    for (const std::string& warning : replay_->warnings()) warn(warning);
    return 0;
  }

 private:
  void show(const SettledFrame& frame) {
    ++frames_;
    if (printer_)
      output_ += printer_->line(frame, true,
                                [&] { return fmt::format("at {:.6f} s", seconds(frame.time)); });
    if (silent_ || !glass_ || printer_) return;
    output_ += fmt::format("At {:.6f} s:\n", seconds(frame.time));
    for (const std::string& line :
         draw_terminal(glass_->renderer().layout(), frame.glass, console().style))
      output_ += line + '\n';
  }

  bool json_;
  bool silent_;
  bool has_bias_ = true;
  std::optional<Panel> glass_;
  std::optional<Preview> preview_;
  std::optional<Capture> capture_;
  std::unique_ptr<Replay> replay_;
  Tally tally_;
  std::optional<ReadingPrinter> printer_;
  std::uint64_t frames_ = 0;
  std::string output_;
};

int decode(const Arguments& arguments) {
  if (arguments.has("--readings") && !arguments.has("--layout"))
    throw InputError("--readings needs --layout; 'segbridge learn' can make one");
  if (arguments.has("--dumps") || arguments.has("--frames")) return decode_dumps(arguments);
  if (arguments.has("--bytes") || arguments.has("--skip"))
    throw InputError("--bytes and --skip go with --dumps");
  return Decoding(arguments).run();
}

}  // namespace

Subcommand decode_command() {
  return {
      "decode",
      "Replay a trace or a logic analyser's capture in the emulator",
      {"segbridge decode trace.vcd --chip ht1621",
       "segbridge decode capture.sr --layout six-digit --cs D0 --wr D1 --data D2",
       "segbridge decode capture.sr --layout meter.yaml --readings"},
      Options{
          {"TRACE", "", "A VCD file, a sigrok session (.sr), a CSV export, or - for standard input",
           Option::Count::required},
          {"--chip", "CHIP",
           "The chip that the trace was meant for (default ht1621, or the layout's)"},
          {"--layout", "NAME|FILE", "Draw what the glass showed, in place of listing transactions"},
          {"--readings", "",
           "With --layout, print the values of each settled frame as a line of JSON"},
          {"--dumps", "", "TRACE has a dump of the RAM on each line, in hexadecimal"}} +
          dump_options() + channel_options() + Options{volts_option()} + preview_options(),
      decode};
}

}  // namespace segbridge
