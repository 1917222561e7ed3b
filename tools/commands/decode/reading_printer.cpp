#include "tools/commands/decode/reading_printer.hpp"

#include "renderer/file/json.hpp"
#include "renderer/text/text.hpp"
#include "tools/cli/console.hpp"

namespace segbridge {

std::string ReadingPrinter::line(const SettledFrame& frame, bool is_timed,
                                 const std::function<std::string()>& where) {
  Report report, values;
  if (is_timed) report.real("time", std::chrono::duration<double>(frame.time).count());
  const Frame written = frame_of(frame.written, chip_);
  for (const auto& [name, value] : reader_.read(frame.glass, written)) values.text(name, value);
  report.object("values", values);
  std::vector<Bit> strays = reader_.stray_bits(frame.glass, written);
  std::erase_if(strays, [&](Bit bit) { return !fault_in(bit, chip_).empty(); });
  const std::string list = join(texts_of(strays, [](Bit bit) { return to_string(bit); }), ", ");
  if (!strays.empty()) report.tree("unknown_bits", parse_json("[" + list + "]"));
  const std::size_t known = warned_.size();
  warned_.insert(strays.begin(), strays.end());
  if (warned_.size() > known)
    warn(where() +
         ": bits are set which the layout lacks, so a digit, a sign or a point may be missing from "
         "the values: " +
         list);
  return report.numbers("ram", frame.ram).json() + "\n";
}

}  // namespace segbridge
