#include "tools/workshop/capture/i2c_replay.hpp"

#include <fmt/core.h>

#include "renderer/text/error.hpp"
#include "renderer/text/text.hpp"

namespace segbridge {
namespace {

/// Scores these channels as SCL and SDA. Whole messages raise the score, and broken ones lower it.
long score_i2c(const Activity& activity, std::size_t scl, std::size_t sda) {
  I2cListener listener;
  long score = 0;
  for (const unsigned levels : activity.levels) {
    if (const auto message =
            listener.set({}, ((levels >> scl) & 1U) != 0, ((levels >> sda) & 1U) != 0))
      score += message->whole && !message->bytes.empty() ? 4 : -1;
  }
  return score;
}

std::string hex_bytes(std::span<const std::uint8_t> bytes) {
  std::string text;
  for (const std::uint8_t byte : bytes) text += fmt::format(" {:02X}", byte);
  return text;
}

}  // namespace

I2cReplay::I2cReplay(Capture& capture, const ChipSpec& chip, const ChannelChoice& choice,
                     std::optional<int> address)
    : capture_(capture), profile_(*chip.profile), emulator_(emulate_i2c(profile_, chip.count)) {
  if (address) address_ = chip.i2c_address(address);
  emulator_->preset(chip.drive());
  const auto scl = capture.find(choice, "SCL");
  const auto sda = capture.find(choice, "SDA");
  guessed_ = !scl || !sda;
  if (guessed_) guess_channels(scl, sda);
  scl_ = scl.value_or(scl_);
  sda_ = sda.value_or(sda_);
  if (scl_.wire == sda_.wire)
    throw InputError({capture.file().name()}, "SCL and SDA must be two different channels");
}

void I2cReplay::guess_channels(const std::optional<Channel>& scl,
                               const std::optional<Channel>& sda) {
  const Activity activity = capture_.activity();
  const std::size_t count = activity.channels.size();
  long best = 0;
  int winners = 0;
  for (std::size_t pair = 0; pair < count * count; ++pair) {
    const Channel& clock = activity.channels[pair / count];
    const Channel& data = activity.channels[pair % count];
    if (clock.wire == data.wire || scl.value_or(clock).wire != clock.wire ||
        sda.value_or(data).wire != data.wire)
      continue;
    const long score = score_i2c(activity, pair / count, pair % count);
    if (score <= 0 || score < best) continue;
    winners = score == best ? winners + 1 : 1;
    best = score;
    scl_ = clock;
    sda_ = data;
  }
  if (winners == 1) return;
  throw InputError(
      {capture_.file().name()},
      fmt::format(
          "{}; name them with --scl and --sda. The channels are: {}",
          winners == 0
              ? "no two channels behave as SCL and SDA, as happens if the sample rate is too low"
              : "several channels could be SCL and SDA",
          join(capture_.channel_names(), ", ")));
}

std::optional<SeenTransaction> I2cReplay::next() {
  for (bool more = true; more;) {
    const std::optional<Time> now = capture_.step();
    more = now.has_value();
    const auto message = now ? listener_.set(*now, capture_.level(scl_), capture_.level(sda_))
                             : listener_.take_unfinished();
    if (!message && now && capture_.is_drained() && capture_.level(scl_) && capture_.level(sda_))
      return SeenTransaction{.end = *now};
    if (!message) continue;
    ++messages_;
    ragged_ += message->whole ? 0 : 1;
    if (message->bytes.size() < 2) continue;
    if (auto seen = play(*message)) {
      seen->end = now.value_or(message->start);
      return seen;
    }
  }
  return std::nullopt;
}

std::optional<SeenTransaction> I2cReplay::play(const SeenMessage& message) {
  const int address = message.bytes.front() / 2;
  const bool read = message.bytes.front() % 2 == 1;
  const auto bytes = std::span(message.bytes).subspan(1);
  if (!address_ && !read && profile_.answers_at(address)) address_ = address;
  if (address != address_) {
    other_addresses_.insert(address);
    return std::nullopt;
  }
  if (read) return SeenTransaction{message.start, "READ:" + hex_bytes(bytes)};
  if (!message.answered) unanswered_.add(message.start, "the chip did not acknowledge its address");

  const Heard& heard = emulator_->write(message.start, bytes);
  drive_set_ = drive_set_ || heard.set_drive;
  display_set_ = display_set_ || heard.set_display;
  std::vector<std::string> names(heard.names.begin(), heard.names.end());
  if (!heard.segs.empty())
    names.push_back(fmt::format("WRITE SEG {} to {}", heard.segs.front(), heard.segs.back()));
  SeenTransaction seen{message.start, join(names, ", ") + ":" + hex_bytes(bytes), heard.commands};
  const int each = emulator_->state().drive.commons > 4 ? 2 : 1;
  for (const int seg : heard.segs) {
    for (int i = 0; i < each; ++i) seen.addresses.push_back(seg * each + i);
  }
  return seen;
}

std::optional<DriveMode> I2cReplay::drive() const {
  return drive_set_ ? std::optional(emulator_->state().drive) : std::nullopt;
}

Violations I2cReplay::violations() const {
  Violations all = emulator_->violations();
  all.add(unanswered_);
  return all;
}

std::uint64_t I2cReplay::lost_edges() const {
  const auto pulse = listener_.shortest_pulse();
  return pulse && capture_.is_one_sample(*pulse) ? ragged_ : 0;
}

std::vector<std::string> I2cReplay::warnings() const {
  std::vector<std::string> warnings, others;
  for (const int address : other_addresses_) others.push_back(fmt::format("0x{:02X}", address));
  if (lost_edges() > 0) {
    warnings.push_back(describe_lost_edges(ragged_, messages_, "message", "SCL",
                                           listener_.shortest_pulse().value_or(Time{1})));
  } else if (ragged_ > 0) {
    warnings.push_back(fmt::format(
        "{} of {} ended inside a byte; the capture may have lost edges, or gained some from noise",
        ragged_, count_of(messages_, "message")));
  } else if (!others.empty()) {
    warnings.push_back(
        fmt::format("messages for {} are left out{}", join(others, ", "),
                    address_ ? "" : ", and none is for " + profile_.name + "; see --chip"));
  }
  return warnings;
}

}  // namespace segbridge
