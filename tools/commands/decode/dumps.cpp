#include "tools/commands/decode/dumps.hpp"

#include <fmt/core.h>

#include "renderer/file/input_file.hpp"
#include "renderer/text/text.hpp"
#include "tools/cli/capture_options.hpp"
#include "tools/cli/console.hpp"
#include "tools/cli/panel_options.hpp"
#include "tools/commands/decode/reading_printer.hpp"

namespace segbridge {
namespace {

/// Keeps the RAM from dump to dump, and prints it when it changes.
class DumpDecoder {
 public:
  DumpDecoder(Panel& glass, const DumpFormat& format)
      : chip_(glass.chip()), printer_(glass), format_(format) {}

  /// Takes one line of the file. Throws InputError if the line is not a dump.
  void take(std::string_view line, const Place& place) {
    const Dump dump = parse_dump(line, format_);
    SettledFrame frame = last_;
    // A transaction changes only the addresses that it writes, but a plain dump replaces the whole
    // RAM.
    if (!format_.address_bits) {
      check_plain(dump, place);
      frame = {};
    }
    frame.ram.resize(size_);
    frame.written.resize(size_);
    for (std::size_t at = 0; at < std::min(dump.ram.size(), size_); ++at) {
      if (dump.written[at] == 0) continue;
      frame.ram[at] = dump.ram[at];
      frame.written[at] = dump.written[at];
    }
    if (dump.ram.empty() || (frame.ram == last_.ram && frame.written == last_.written)) return;
    frame.glass = frame_of(frame.ram, chip_);
    last_ = std::move(frame);
    print(printer_.line(last_, false, [&] { return to_string(place); }));
  }

  bool has_printed() const { return !last_.ram.empty(); }

 private:
  void check_plain(const Dump& dump, const Place& place) {
    if (length_ != 0 && length_ != dump.ram.size())
      warn(
          fmt::format("{}: this dump has {}, and the one before had {}; a dump that has lost "
                      "digits may read wrongly",
                      to_string(place), count_of(dump.ram.size(), "nibble"), length_));
    length_ = dump.ram.size();
    headers_.add(dump);
    if (has_advised_ || headers_.advice().empty()) return;
    has_advised_ = true;
    warn(to_string(place) + ": so far, " + headers_.advice());
  }

  ChipSpec chip_;
  std::size_t size_ = ram_image({}, chip_).size();
  ReadingPrinter printer_;
  DumpFormat format_;
  SettledFrame last_;
  std::size_t length_ = 0;
  HeaderWatch headers_;
  bool has_advised_ = false;
};

}  // namespace

int decode_dumps(const Arguments& arguments) {
  constexpr std::size_t longest_line = 65536;
  if (!arguments.has("--readings"))
    throw InputError("--dumps and --frames go with --readings and --layout");
  Panel glass(layout_of(arguments));
  DumpDecoder decoder(glass, dump_format_of(arguments, glass.chip()));
  InputFile file(arguments.text("TRACE"));
  int line_number = 0;
  int status = 0;
  const auto take = [&](std::string_view line) {
    const Place place{file.name(), ++line_number};
    if (split(line, " \t\r,;").empty() || trim(line).starts_with('#')) return;
    try {
      decoder.take(trim(line), place);
    } catch (const InputError& error) {
      warn(to_string(place) + ": " + error.what() + "; the line is left out");
      // A bad line before the first dump is probably a title, so it does not fail the command.
      if (decoder.has_printed()) status = 2;
    }
  };
  std::string text;
  while (const auto piece = file.read()) {
    text += *piece;
    std::size_t at = 0;
    for (std::size_t end = 0; (end = text.find('\n', at)) != std::string::npos; at = end + 1)
      take(std::string_view(text).substr(at, end - at));
    text.erase(0, at);
    if (text.size() > longest_line)
      throw InputError({file.name(), line_number + 1}, "a line is over the limit of 64 KiB");
  }
  take(text);
  if (!decoder.has_printed())
    throw InputError({file.name()}, "no line is a dump of the RAM in hexadecimal");
  return status;
}

}  // namespace segbridge
