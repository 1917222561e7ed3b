#include "bridge/ht1621/bus/vcd_writer.hpp"

#include <fmt/core.h>

namespace segbridge {
namespace {

using namespace std::chrono_literals;

/// The dump's unit of time. Every datasheet time is a multiple of it, and a finer one would only
/// make sigrok, which takes a sample for each tick, work harder.
constexpr Time tick = 10ns;

char code_of(std::size_t signal) { return static_cast<char>('a' + signal); }

}  // namespace

VcdWriter::VcdWriter(const std::filesystem::path& path, int chips)
    : file_(path), chips_(chips), levels_(levels_of({})) {
  std::vector<std::string> names = {"CS", "WR", "DATA", "RD"};
  for (int chip = 1; chip < chips; ++chip) names.push_back(fmt::format("CS{}", chip));
  file_.write(fmt::format(
      "$version segbridge $end\n$timescale {} ns $end\n$scope module bus $end\n", tick.count()));
  for (std::size_t i = 0; i < names.size(); ++i)
    file_.write(fmt::format("$var wire 1 {} {} $end\n", code_of(i), names[i]));
  file_.write("$upscope $end\n$enddefinitions $end\n#0\n");
  for (std::size_t i = 0; i < names.size(); ++i) file_.write(fmt::format("1{}\n", code_of(i)));
}

std::vector<bool> VcdWriter::levels_of(Levels levels) const {
  std::vector<bool> all = {(levels.selected & 1U) == 0, levels.wr, levels.data, levels.rd};
  for (int chip = 1; chip < chips_; ++chip) all.push_back(((levels.selected >> chip) & 1U) == 0);
  return all;
}

void VcdWriter::observe(std::span<const Sample> waveform) {
  if (failure_) return;
  std::string text;
  for (const Sample& sample : waveform) {
    const std::vector<bool> levels = levels_of(sample.levels);
    if (levels == levels_) continue;
    text += fmt::format("#{}\n", sample.time / tick);
    for (std::size_t i = 0; i < levels.size(); ++i) {
      if (levels[i] != levels_[i]) text += {levels[i] ? '1' : '0', code_of(i), '\n'};
    }
    levels_ = levels;
    last_ = sample.time;
  }
  try {
    file_.write(text);
  } catch (const std::system_error&) {
    failure_ = std::current_exception();
  }
}

void VcdWriter::finish() {
  if (failure_) std::rethrow_exception(failure_);
  // Decoders only see the last edge if some time follows it.
  file_.write(fmt::format("#{}\n", (last_ + 10us) / tick));
  file_.commit();
}

}  // namespace segbridge
