// segbridge import: a layout from the maker's pin table.
#include <unistd.h>

#include <algorithm>
#include <filesystem>

#include <fmt/core.h>

#include "renderer/file/input_file.hpp"
#include "renderer/text/quantity.hpp"
#include "renderer/text/text.hpp"
#include "tools/cli/console.hpp"
#include "tools/cli/new_layout.hpp"
#include "tools/commands/commands.hpp"
#include "tools/workshop/table/interpret.hpp"

namespace segbridge {
namespace {

/// Parses a list such as `0-5,9,13`. A range may run downwards.
std::vector<int> parse_numbers(const std::string& text) {
  std::vector<int> numbers;
  for (const std::string_view range : split(text, ", ")) {
    const std::size_t dash = range.find('-');
    const int last = integer_between(range.substr(dash + 1), 0, 511);
    for (int number = integer_between(range.substr(0, dash), 0, 511);;
         number += number < last ? 1 : -1) {
      if (std::ranges::count(numbers, number) > 0)
        throw InputError(fmt::format("{} is given twice", number));
      numbers.push_back(number);
      if (number == last) break;
    }
  }
  if (numbers.empty()) throw InputError("expected numbers, as in 0-5,9,13");
  return numbers;
}

std::vector<tables::FieldSplit> split_of(const Arguments& arguments) {
  std::vector<tables::FieldSplit> fields;
  for (const std::string& word : arguments.all("--field")) {
    const std::size_t equals = word.find('=');
    if (equals == std::string::npos)
      throw InputError("--field: expected NAME=DIGITS, as in top=1-4, not " + quote(word));
    fields.push_back({word.substr(0, equals), parse_numbers(word.substr(equals + 1))});
  }
  return fields;
}

/// Finds the bias in a title such as "1/4 duty, 1/2 bias".
std::optional<Bias> bias_in(const std::string& text) {
  std::string packed = lower_case(text);
  std::erase_if(packed, [](char c) { return c == ' ' || c == ':' || c == '='; });
  for (const bool after : {false, true}) {
    for (const Bias bias : {Bias::half, Bias::third}) {
      const std::string name = name_of(bias);
      if (packed.find(after ? "bias" + name : name + "bias") != std::string::npos &&
          packed.find("duty" + name + "bias1/") == std::string::npos)
        return bias;
    }
  }
  return std::nullopt;
}

void choose_drive(ChipSpec& chip, const Arguments& arguments, const std::string& text,
                  tables::PinTable& table) {
  if (!chip.has(feature::bias_command)) return;
  const std::optional<Bias> given = arguments.parsed("--bias", parse_bias);
  chip.choose_drive(table.commons, given               ? given
                                   : table.commons > 1 ? bias_in(text)
                                                       : std::nullopt);
  if (!given)
    table.assume(fmt::format("The bias is {}; if the glass is faint, try 'segbridge doctor'.",
                             name_of(chip.bias)));
}

void require_pins(const std::vector<tables::PinTable::Entry>& entries, const ChipSpec& chip,
                  const tables::PinTable& table) {
  for (const tables::PinTable::Entry& entry : entries) {
    const std::string fault = fault_in(entry.bit, chip);
    if (!fault.empty())
      table.refuse(entry.cell,
                   quote(entry.cell.text) + ": " + fault + "; see --chip, --first-seg and --segs");
  }
}

/// Prints the table's assumptions and warnings, and adds them to the layout as comments.
void tell_decisions(const tables::PinTable& table, Draft& draft) {
  draft.comments = {"From the pin table " + std::filesystem::path(table.file).filename().string() +
                    "."};
  for (const std::string& assumption : table.assumptions) {
    draft.comments.push_back(assumption);
    warn("assumed: " + assumption);
  }
  for (const std::string& warning : table.warnings) {
    draft.comments.push_back("Warning: " + warning);
    warn("warning: " + warning);
  }
}

tables::PinTable read_table(const std::string& text, const std::string& file,
                            const tables::Soldering& soldering) {
  try {
    return tables::read_pin_table(text, file, soldering);
  } catch (const InputError& error) {
    throw InputError(
        std::string(error.what()) +
        ". Without a table, 'segbridge learn' and 'segbridge map' can find the wiring");
  }
}

int import_table(const Arguments& arguments) {
  refuse_to_replace(arguments);
  ChipSpec chip = chip_named(arguments.text("--chip", "ht1621"), arguments.text("--package"));
  const tables::Soldering soldering{
      .first_seg = arguments.integer("--first-seg", 0, Frame::max_segs - 1),
      .reversed = arguments.has("--reverse"),
      .segs = arguments.parsed("--segs", parse_numbers).value_or(std::vector<int>{}),
      .coms = arguments.parsed("--coms", parse_numbers).value_or(std::vector<int>{}),
      .chip_segs = chip.profile->segs};
  const tables::Lettering lettering =
      arguments.parsed("--letters", tables::parse_lettering).value_or(tables::Lettering{});
  const std::vector<tables::FieldSplit> split = split_of(arguments);
  InputFile file(arguments.text("TABLE", "-"));
  std::error_code absent;
  if (std::filesystem::equivalent(file.name(), arguments.text("--output"), absent))
    throw InputError("-o names the table itself; choose another file");
  if (isatty(file.descriptor()) != 0) warn("paste the table, then press Enter and Ctrl-D");
  const std::string text = read_text(file, 1U << 20U);
  tables::PinTable table = read_table(text, file.name(), soldering);
  if (!file.code_page().empty()) table.assume("The text's encoding is " + file.code_page() + ".");
  const std::vector<tables::PinTable::Entry> entries = table.entries;
  Draft draft = interpret(table, split, lettering);
  choose_drive(chip, arguments, text, table);
  require_pins(entries, chip, table);
  add_head(draft, arguments, chip);
  if (table.commons == 1 && chip.commons > 1)
    table.warn(fmt::format("{} scans {} COMs, so a static glass may be faint.", chip.name(),
                           chip.commons));
  tell_decisions(table, draft);
  save_and_draw(draft, arguments,
                Report().texts("assumptions", table.assumptions).texts("warnings", table.warnings));
  return 0;
}

}  // namespace

Subcommand import_command() {
  return {
      "import",
      "Make a layout from a pin table",
      {"segbridge import pins.csv -o meter.yaml",
       "segbridge import pins.md -o meter.yaml --first-seg 9 --field top=1-4 --field bottom=8-5"},
      Options{{"TABLE", "", "CSV, TSV, Markdown or text; standard input if it is - or left out"},
              {"--bias", "1/2|1/3", "The glass's bias (default 1/3, or 1/2 with two COMs)"},
              {"--first-seg", "N", "The lowest SEG in use"},
              {"--reverse", "", "The last segment pin is on the lowest SEG"},
              {"--segs", "LIST", "Each segment pin's SEG, as 0-5,9,13"},
              {"--coms", "LIST", "Each of the glass's COMs on the chip, as 3-0"},
              {"--letters", "LIST", "The maker's letters for strokes, as G=g1,K=g2,N=l"},
              {"--field", "NAME=DIGITS", "A field and its digits from the left; may be repeated"}} +
          new_layout_options(),
      import_table};
}

}  // namespace segbridge
