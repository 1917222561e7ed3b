// segbridge learn: a layout from what a working device showed, or from its driver's digits.
#include <fmt/core.h>

#include <algorithm>

#include "renderer/file/input_file.hpp"
#include "renderer/text/quantity.hpp"
#include "tools/cli/capture_options.hpp"
#include "tools/cli/console.hpp"
#include "tools/cli/new_layout.hpp"
#include "tools/commands/commands.hpp"
#include "tools/workshop/capture/settler.hpp"
#include "tools/workshop/learn/learn.hpp"

namespace segbridge {
namespace {

std::string without_comments(std::string text) {
  for (std::size_t at = 0; (at = text.find('/', at)) != std::string::npos; ++at) {
    const std::string_view end = text[at + 1] == '*' ? "*/" : "\n";
    if (text[at + 1] == '*' || text[at + 1] == '/')
      text.replace(at, std::min(text.find(end, at + 2), text.size()) + end.size() - at, " ");
  }
  return text;
}

/// Parses a byte in any of the forms 125, 0x7D, 0x7Du, 0b1111101 and Arduino's B1111101.
unsigned parse_byte(std::string_view word) {
  if (word.size() > 1 && (word.back() | 0x20) == 'u') word.remove_suffix(1);
  const std::string lower = lower_case(word);
  const std::string bits = lower.substr(lower.starts_with("0b") ? 2 : 1);
  const bool is_binary = (lower.starts_with("0b") || lower.starts_with('b')) && !bits.empty() &&
                         bits.size() <= 8 && bits.find_first_not_of("01") == std::string::npos;
  return static_cast<unsigned>(is_binary ? std::stoi(bits, nullptr, 2)
                                         : integer_between(word, 0, 255));
}

/// The items of an array, without the declaration around them.
std::string items_of_array(const std::string& pasted) {
  std::string text = without_comments(pasted);
  const std::size_t start = text.find('{') != std::string::npos ? text.find('{') : text.find('=');
  if (start != std::string::npos) text.erase(0, start + 1);
  return text.substr(0, start != std::string::npos ? text.find(';') : std::string::npos);
}

/// Takes a C array as it is pasted, with a byte or a pair of nibbles for each digit. Items after
/// the 9 are letters, and are left out.
std::vector<unsigned> parse_digit_bytes(const std::string& text, DumpFormat::Order order) {
  auto bytes = list_of<unsigned>(split(items_of_array(text), ", \t\r\n{}[]();\\"), parse_byte);
  if (bytes.size() >= 20 && std::ranges::max(bytes) < 16) {
    for (std::size_t digit = 0; digit < 10; ++digit) {
      const unsigned first = bytes[2 * digit], second = bytes[2 * digit + 1];
      bytes[digit] = order == DumpFormat::Order::msb ? 16 * first + second : first + 16 * second;
    }
  }
  if (bytes.size() < 10)
    throw InputError(fmt::format("expected the ten bytes for 0 to 9, not {}", bytes.size()));
  bytes.resize(10);
  return bytes;
}

std::vector<DigitAddresses> parse_digit_addresses(const std::string& text) {
  std::vector<DigitAddresses> digits;
  for (const std::string_view word : split(text, ", ")) {
    const std::size_t plus = word.find('+');
    const int first = integer_between(word.substr(0, plus), 0, 255);
    digits.emplace_back(first, plus == std::string_view::npos
                                   ? first + 1
                                   : integer_between(word.substr(plus + 1), 0, 255));
  }
  if (digits.empty()) throw InputError("expected each digit's address from the left, as in 10,8,6");
  return digits;
}

/// Gives each sample the RAM that the glass showed at its time. Returns the capture's drive.
std::optional<DriveMode> look_up_times(Samples& samples, const ChipSpec& chip,
                                       const Arguments& arguments) {
  constexpr double rounding = 1e-6;
  Capture capture(arguments.text("--capture"));
  const std::unique_ptr<Replay> replay = replay_for(capture, chip, arguments);
  std::ranges::stable_sort(samples.rows, {}, &SampleRow::seconds);
  auto next = samples.rows.begin();
  Nibbles shown;
  const auto fill_before = [&](double seconds) {
    for (; next != samples.rows.end() && next->seconds + rounding < seconds; ++next) {
      if (shown.empty())
        throw InputError(
            {samples.file, next->line},
            fmt::format("at {} s the capture has not yet written the glass", next->seconds));
      next->ram = shown;
    }
  };
  Settler settler(*replay, [&](const SettledFrame& frame) {
    fill_before(std::chrono::duration<double>(frame.time).count());
    shown = frame.ram;
  });
  while (const auto seen = replay->next()) settler.add(*seen, capture.is_silent());
  settler.finish();
  fill_before(samples.rows.back().seconds + 1);
  for (const std::string& warning : replay->warnings()) warn(warning);
  return replay->drive();
}

Lesson lesson_from_samples(const Arguments& arguments, ChipSpec& chip, bool& knows_bias) {
  InputFile file(arguments.text("SAMPLES"));
  std::error_code absent;
  if (std::filesystem::equivalent(file.name(), arguments.text("--output"), absent))
    throw InputError("-o names the samples themselves; choose another file");
  Samples samples = read_samples(read_text(file, 8U << 20U), file.name(),
                                 dump_format_of(arguments, chip), arguments.has("--capture"));
  // The advice is given before learning, because dumps that still have their headers often fit no
  // wiring, and learning then throws.
  const std::string advice = samples.headers.advice();
  if (!advice.empty()) warn(advice);
  const auto drive =
      arguments.has("--capture") ? look_up_times(samples, chip, arguments) : std::nullopt;
  if (drive && !knows_bias && chip.has(feature::bias_command)) {
    chip.choose_drive(drive->commons, drive->bias);
    knows_bias = true;
  }
  Lesson lesson = learn(samples, chip);
  lesson.draft.comments = {fmt::format("Learnt from {} in {}.",
                                       count_of(samples.rows.size(), "sample"),
                                       std::filesystem::path(file.name()).filename().string())};
  if (!advice.empty()) lesson.draft.comments.push_back("Beware: " + advice + ".");
  return lesson;
}

Lesson lesson_from_digits(const Arguments& arguments, const ChipSpec& chip) {
  const auto addresses = arguments.parsed("--addresses", parse_digit_addresses);
  if (!addresses || !arguments.has("--bytes"))
    throw InputError(
        "--digits needs --addresses, and --bytes msb or lsb for the bit that the driver sends "
        "first");
  const DumpFormat::Order order = dump_format_of(arguments, chip).order;
  const auto bytes = arguments.parsed(
      "--digits", [&](const std::string& text) { return parse_digit_bytes(text, order); });
  Lesson lesson = learn_from_digits(*bytes, *addresses, order, chip);
  lesson.draft.comments = {"Learnt from a driver's bytes for 0 to 9."};
  return lesson;
}

int learn_layout(const Arguments& arguments) {
  if (arguments.has("SAMPLES") == arguments.has("--digits"))
    throw InputError("give either a table of samples, or --digits");
  for (const char* const key : {"--digits", "--addresses"}) {
    if (arguments.all(key).size() > 1)
      throw InputError(
          fmt::format("{} is given twice, but a driver's table makes one field; learn each field "
                      "into a file of its own, and copy them together",
                      key));
  }
  refuse_to_replace(arguments);
  ChipSpec chip = chip_named(arguments.text("--chip", "ht1621"), arguments.text("--package"));
  chip.count = arguments.integer("--chips", 1, Frame::max_chips).value_or(1);
  chip.choose_drive(arguments.integer("--commons", 1, Frame::max_coms).value_or(chip.commons),
                    arguments.parsed("--bias", parse_bias));
  bool knows_bias = arguments.has("--bias") || !chip.has(feature::bias_command);
  Lesson lesson = arguments.has("--digits") ? lesson_from_digits(arguments, chip)
                                            : lesson_from_samples(arguments, chip, knows_bias);
  const bool is_open = !lesson.open.empty() && !arguments.has("--guess");
  if (is_open || !lesson.misdrawn.empty()) {
    if (!is_open) lesson.open.push_back(lesson.misdrawn);
    for (const std::string& question : lesson.open) warn(question);
    if (arguments.has("--json")) print(Report().texts("open", lesson.open));
    warn(
        is_open
            ? "nothing was written; add those samples, or give --guess to take the likeliest wiring"
            : "nothing was written; add samples that differ more from each other");
    return 1;
  }
  if (!knows_bias)
    lesson.notes.push_back(
        fmt::format("The bias is taken to be {}, which the RAM cannot tell.", name_of(chip.bias)));
  for (const std::string& question : lesson.open)
    lesson.notes.push_back("Guessed: " + question + ".");
  for (const std::string& note : lesson.notes) {
    warn(note);
    lesson.draft.comments.push_back(note);
  }
  if (lesson.draft.fields.empty() && lesson.draft.icons.empty() && lesson.draft.bars.empty())
    throw std::runtime_error("nothing in the samples changes, so nothing was written");
  add_head(lesson.draft, arguments, chip);
  save_and_draw(lesson.draft, arguments,
                Report().texts("notes", lesson.notes).texts("open", lesson.open));
  return 0;
}

}  // namespace

Subcommand learn_command() {
  return {
      "learn",
      "Make a layout from what a working device showed, or from its driver's digits",
      {"segbridge learn samples.csv --bytes lsb --skip 4 -o meter.yaml",
       "segbridge learn times.csv --capture capture.sr -o meter.yaml",
       "segbridge learn --digits 0x7D,0x60,0x3E,0x7A,0x63,0x5B,0x5F,0x70,0x7F,0x7B --addresses "
       "10,8,6 --bytes msb -o meter.yaml"},
      Options{
          {"SAMPLES", "",
           "A table with a column 'ram' of dumps, and one for each field, icon or bar"},
          {"--capture", "FILE", "A capture, in which the column 'time' finds each sample's RAM"},
          {"--digits", "BYTES", "A driver's ten bytes for 0 to 9"},
          {"--addresses", "LIST",
           "Each digit's address from the left; 5+2 where its nibbles are not neighbours"},
          {"--guess", "",
           "Take the likeliest wiring where the samples leave it open, and say so in the layout"},
          {"--bias", "1/2|1/3", "The glass's bias (default: the capture's, or 1/3)"},
          {"--commons", "N", "The glass's commons (default: the capture's, or the chip's usual)"}} +
          dump_options() + channel_options() + new_layout_options(),
      learn_layout};
}

}  // namespace segbridge
