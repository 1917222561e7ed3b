#include "tools/workshop/capture/three_wire_replay.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "renderer/text/text.hpp"

namespace segbridge {
namespace {

/// The most commands or nibbles kept of one transaction, which is endless if CS is stuck low.
constexpr std::size_t most_words = 1024;

}  // namespace

SeenTransaction ThreeWireReplay::Content::seen(const Profile& profile) const {
  SeenTransaction seen{.start = start, .commands = commands, .addresses = addresses};
  std::vector<std::string> words =
      texts_of(commands, [&](std::uint8_t code) { return command_name(code, profile); });
  for (const std::uint8_t nibble : written) words.emplace_back(1, "0123456789ABCDEF"[nibble]);
  if (!commands.empty()) {
    seen.name = join(words, ", ");
  } else if (written.empty()) {
    seen.name = fmt::format("READ {}: {}", address, count_of(read, "nibble"));
  } else {
    seen.name = fmt::format("{} {}: {}", read > 0 ? "READ-MODIFY-WRITE" : "WRITE", address,
                            join(words, " "));
  }
  return seen;
}

ThreeWireReplay::ThreeWireReplay(Capture& capture, const ChipSpec& spec, Volts volts,
                                 const ChannelChoice& choice)
    : capture_(capture),
      channels_(find_channels(capture, choice, spec.count)),
      chips_(static_cast<std::size_t>(spec.count), Emulator(*spec.profile, volts)),
      inputs_(chips_.size()),
      turned_off_(chips_.size()),
      lost_edges_(spec.profile->address_bits) {
  for (std::size_t chip = 0; chip < chips_.size(); ++chip) listen(chip);
}

void ThreeWireReplay::listen(std::size_t chip) {
  chips_[chip].listener().command = [this, chip](Time, std::uint8_t code) {
    if (current_.commands.size() < most_words) current_.commands.push_back(code);
    const std::string name = command_name(code, chips_[chip].state().profile());
    if (name == "SYS DIS" || name == "LCD OFF" || name == "LED OFF")
      turned_off_[chip].insert(name.substr(0, 3));
    if (name == "SYS EN" || name == "LCD ON" || name == "LED ON")
      turned_off_[chip].erase(name.substr(0, 3));
  };
  chips_[chip].listener().nibble = [this, chip](Time, std::size_t address, bool written) {
    if (current_.written.empty() && current_.read == 0) current_.address = address;
    if (written && current_.written.size() < most_words) {
      current_.written.push_back(chips_[chip].ram()[address]);
      current_.addresses.push_back(static_cast<int>(chip * chips_[chip].ram().size() + address));
    }
    current_.read += written ? 0 : 1;
  };
}

/// Gives the chips the levels of one moment, and says whether a CS rose.
bool ThreeWireReplay::apply(Time now) {
  const bool first = !std::exchange(begun_, true);
  ChipInputs pins{.wr = capture_.level(channels_.wr),
                  .rd = !channels_.rd || capture_.level(*channels_.rd),
                  .data = capture_.level(channels_.data)};
  const bool wr_moved = pins.wr != inputs_.front().wr;
  bool ended = false;
  bool idle = true;
  for (std::size_t chip = 0; chip < chips_.size(); ++chip) {
    pins.cs = capture_.level(channels_.cs[chip]);
    const bool was_selected = !std::exchange(inputs_[chip], pins).cs;
    ended = ended || (was_selected && pins.cs);
    idle = idle && pins.cs;
    if (!was_selected && !pins.cs) current_.start = now;
    if (first) chips_[chip].preset(pins);
    chips_[chip].set(now, pins);
  }
  ever_idle_ = ever_idle_ || idle;
  if (!first && !ever_idle_ && wr_moved) started_midway_ = true;
  pins.cs = idle;
  lost_edges_.set(now, pins);
  return ended;
}

std::optional<SeenTransaction> ThreeWireReplay::next() {
  for (bool more = true; more;) {
    const std::optional<Time> now = capture_.step();
    more = now.has_value();
    last_ = now.value_or(last_);
    const bool ended = !now || apply(*now);
    if (ended && (!current_.commands.empty() || !current_.written.empty() || current_.read > 0)) {
      SeenTransaction seen = std::exchange(current_, {}).seen(chips_.front().state().profile());
      seen.end = last_;
      return seen;
    }
    if (now && capture_.is_drained() && std::ranges::all_of(inputs_, &ChipInputs::cs))
      return SeenTransaction{.end = last_};
  }
  return std::nullopt;
}

std::optional<DriveMode> ThreeWireReplay::drive() const {
  const EmulatedModes& modes = chips_.front().state().modes();
  if (modes.commons == 0) return std::nullopt;
  return DriveMode{modes.bias_divisor == 2 ? Bias::half : Bias::third, modes.commons};
}

FoundChannels ThreeWireReplay::channels() const {
  return {
      {{"CS", channels_.cs.front().name}, {"WR", channels_.wr.name}, {"DATA", channels_.data.name}},
      channels_.guessed};
}

std::vector<std::string> ThreeWireReplay::warnings() const {
  std::vector<std::string> warnings;
  if (started_midway_)
    warnings.emplace_back("the capture starts inside a transaction, which is left out");
  if (lost_edges() > 0) warnings.push_back(lost_edges_.describe());
  return warnings;
}

Frame ThreeWireReplay::glass() const {
  Frame frame;
  for (std::size_t chip = 0; chip < chips_.size(); ++chip) {
    const int commons = chips_[chip].state().modes().commons;
    if (turned_off_[chip].empty())
      chips_[chip].light_ram(frame, static_cast<int>(chip),
                             commons == 0 ? Frame::max_coms : commons);
  }
  return frame;
}

}  // namespace segbridge
