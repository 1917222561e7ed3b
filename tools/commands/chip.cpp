// segbridge chip: each function of the datasheets.
#include <bit>

#include "renderer/text/text.hpp"
#include "tools/commands/chip/job.hpp"
#include "tools/commands/commands.hpp"

namespace segbridge {
namespace {

using Count = Option::Count;
using JobOnChip = void (*)(const Arguments&, ChipJob&);

/// Parses words that are each a number from 0 to 15, or a hexadecimal digit.
Nibbles parse_nibbles(const std::vector<std::string>& words) {
  Nibbles nibbles;
  const std::string all = join(words, " ");
  for (const std::string_view word : split(all, " ,")) {
    const auto value =
        parse_integer(word.size() == 1 ? "0x" + std::string(word) : std::string(word));
    if (!value || *value < 0 || *value > 15)
      throw InputError("a nibble is 0 to 15, or 0 to F, not " + quote(word));
    nibbles.push_back(static_cast<std::uint8_t>(*value));
  }
  return nibbles;
}

int address_of(const Arguments& arguments) {
  return arguments.integer("ADDRESS", 0, 255).value_or(0);
}

bool switch_of(const Arguments& arguments) {
  return choose("state", arguments.text("STATE"), {"off", "on"}) == 1;
}

void read(const Arguments& arguments, ChipJob& job) {
  const int address = address_of(arguments);
  const int rest = arguments.has("ADDRESS") ? 1 : job.chip().spec().nibbles();
  Nibbles nibbles;
  with_retries([&] {
    nibbles = job.chip().read(address, arguments.integer("COUNT", 1, 255).value_or(rest));
  });
  job.tell_nibbles(address, nibbles);
}

void write(const Arguments& arguments, ChipJob& job) {
  const Nibbles nibbles = parse_nibbles(arguments.all("NIBBLE"));
  with_retries([&] { job.chip().write(address_of(arguments), nibbles); });
  job.tell_nibbles(address_of(arguments), nibbles);
}

void modify(const Arguments& arguments, ChipJob& job) {
  if (!arguments.has("--set") && !arguments.has("--clear") && !arguments.has("--toggle")) {
    throw InputError("say which bits to change, with --set, --clear or --toggle");
  }
  const auto mask = [&](const std::string& key) -> unsigned {
    const Nibbles given = parse_nibbles({arguments.text(key, "0")});
    if (given.size() != 1) throw InputError(key + " takes one nibble");
    return given.front();
  };
  const auto change = [set = mask("--set"), clear = mask("--clear"),
                       toggle = mask("--toggle")](unsigned nibble) {
    return static_cast<std::uint8_t>(((nibble & ~clear) | set) ^ toggle);
  };
  // This is not retried after a failure, because a retry could toggle the bits twice.
  job.tell_nibbles(address_of(arguments),
                   job.chip().modify(address_of(arguments),
                                     arguments.integer("COUNT", 1, 255).value_or(1), change));
}

void timer(const Arguments& arguments, ChipJob& job) {
  const std::size_t choice = choose("rate", arguments.text("HZ"),
                                    {"1", "2", "4", "8", "16", "32", "64", "128", "off", "clear"});
  job.await_irq([&] {
    if (choice < 8) job.three_wire_chip().start_time_base(static_cast<Rate>(choice));
    if (choice == 8) job.three_wire_chip().stop_time_base();
    if (choice == 9) job.three_wire_chip().clear_time_base();
  });
}

void watchdog(const Arguments& arguments, ChipJob& job) {
  const std::vector<std::string> choices = {"4",   "2",    "1",    "1/2", "1/4",
                                            "1/8", "1/16", "1/32", "off", "feed"};
  std::string word = arguments.text("SECONDS");
  for (std::size_t i = 3; i < 8; ++i) {
    if (parse_real(word) == 4.0 / (1U << i)) word = choices[i];
  }
  const std::size_t choice = choose("time-out", word, choices);
  job.await_irq([&] {
    if (choice < 8) job.three_wire_chip().start_watchdog(static_cast<Rate>(choice));
    if (choice == 8) job.three_wire_chip().stop_watchdog();
    if (choice == 9) job.three_wire_chip().feed_watchdog();
  });
}

void irq(const Arguments& arguments, ChipJob& job) {
  const std::size_t choice = choose("state", arguments.text("STATE"), {"off", "on", "wait"});
  job.await_irq(
      [&] {
        if (choice < 2) job.three_wire_chip().set_irq(choice == 1);
      },
      choice == 2 ? 1 : 0);
}

/// Runs `send` with retries. Use it only for a function that can safely be sent twice.
template <JobOnChip send>
void retried(const Arguments& arguments, ChipJob& job) {
  with_retries([&] { send(arguments, job); });
}

void display(const Arguments& arguments, ChipJob& job) {
  job.chip().set_display(switch_of(arguments));
}
void normal(const Arguments& /*arguments*/, ChipJob& job) { job.three_wire_chip().normal(); }
void quiet(const Arguments& /*arguments*/, ChipJob& job) { job.three_wire_chip().stop_tone(); }

void clock(const Arguments& arguments, ChipJob& job) {
  job.chip().set_clock(parse_clock(arguments.text("SOURCE")));
}

void power(const Arguments& arguments, ChipJob& job) {
  const bool down = choose("state", arguments.text("STATE"), {"down", "up", "off", "on"}) % 2 == 0;
  down ? job.chip().power_down() : job.chip().wake();
}

void bias(const Arguments& arguments, ChipJob& job) {
  const Bias wanted = parse_bias(arguments.text("BIAS"));
  const int usual = wanted == Bias::none ? 1 : job.chip().spec().commons;
  job.chip().set_bias(wanted, arguments.integer("COMMONS", 0, 255).value_or(usual));
}

void contrast(const Arguments& arguments, ChipJob& job) {
  job.chip().tune({.contrast = arguments.integer("LEVEL", 0, darkest_contrast)});
}

void frame_rate(const Arguments& arguments, ChipJob& job) {
  job.chip().tune({.frame_rate = arguments.integer("HZ", 1, 1000)});
}

void beep(const Arguments& arguments, ChipJob& job) {
  job.beep(parse_beep(arguments.text("PATTERN", "100")));
}

Subcommand function(const std::string& name, const std::string& summary, const std::string& example,
                    const Options& options, JobOnChip body) {
  const auto run = [body](const Arguments& arguments) {
    ChipJob job(arguments);
    body(arguments, job);
    job.finish();
    return 0;
  };
  return {
      name, summary, {"segbridge chip " + name + " " + example}, options + chip_job_options(), run};
}

}  // namespace

Subcommand chip_command() {
  const Option address{"ADDRESS", "", "The first address", Count::required};
  const Option count{"COUNT", "", "How many nibbles (default 1)"};
  const Options waiting = {
      {"--wait", "N", "Wait for this many IRQ edges, and print their times"},
      {"--timeout", "SECONDS|off", "Fail if no edge comes for this long (default 10)"}};
  const auto word = [](const std::string& name, const std::string& help) {
    return Options{{name, "", help, Count::required}};
  };
  return {
      .name = "chip",
      .summary = "Use one function of the chip, leaving the rest as it is",
      .examples = {"segbridge chip beep 80,40,80", "segbridge chip read 0 12 --show 12.345"},
      .children = {
          function("read", "Read the RAM; needs RD, or an I2C chip that can be read",
                   "0 12 --show 12.345",
                   {{"ADDRESS", "", "The first address (default: the whole RAM)"}, count}, read),
          function("write", "Write nibbles to successive addresses", "4 F 0 A",
                   {address, {"NIBBLE", "", "0 to 15, or 0 to F; bit 0 is D0", Count::some}},
                   write),
          function("modify", "Change bits by read-modify-write; needs RD",
                   "6 --set 1 --show 12.345",
                   {address,
                    count,
                    {"--set", "NIBBLE", "Bits to set"},
                    {"--clear", "NIBBLE", "Bits to clear"},
                    {"--toggle", "NIBBLE", "Bits to invert"}},
                   modify),
          function("display", "Turn the LCD on or off; the RAM is kept", "off",
                   word("STATE", "on or off"), retried<display>),
          function("power", "Power the chip down, or wake it", "down", word("STATE", "down or up"),
                   retried<power>),
          function("normal", "Leave the maker's test mode", "--chip ht1621", {}, retried<normal>),
          function("clock", "Choose the clock source", "crystal",
                   word("SOURCE", "rc, crystal or external"), retried<clock>),
          function("bias", "Set the bias and the commons", "1/2 3",
                   word("BIAS", "1/2, 1/3, 1/4 or static, as the chip has them") +
                       Options{{"COMMONS", "", "1, 2, 3, 4 or 8 (default: the layout's)"}},
                   retried<bias>),
          function("contrast", "Set the contrast of a Holtek or Vinka I2C chip",
                   "12 --chip ht16c21", word("LEVEL", "0 to 15, which is the darkest"),
                   retried<contrast>),
          function("framerate", "Set how often an I2C chip scans the glass", "160 --chip ht16c21",
                   word("HZ", "80 or 160; on the bu9796 80, 71, 64 or 50"), retried<frame_rate>),
          function("beep", "Sound the buzzer", "80,40,80@4k",
                   {{"PATTERN", "",
                     "Milliseconds on and off in turn, then @2k or @4k (default 100@2k)"}},
                   beep),
          function("quiet", "Silence a buzzer that another program left on", "--chip ht1621", {},
                   retried<quiet>),
          function("timer", "Run the time base on IRQ", "8 --wait 3",
                   word("HZ", "1, 2, 4 ... 128, off or clear") + waiting, timer),
          function("watchdog", "Run the watchdog on IRQ", "1/4 --wait 1",
                   word("SECONDS", "4, 2, 1, 1/2 ... 1/32, off or feed") + waiting, watchdog),
          function("irq", "Switch the IRQ output, or wait for it", "off",
                   word("STATE", "on, off or wait") + waiting, irq),
      }};
}

}  // namespace segbridge
