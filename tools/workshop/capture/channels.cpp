#include "tools/workshop/capture/channels.hpp"

#include <fmt/core.h>

#include <map>

#include "renderer/text/error.hpp"
#include "renderer/text/text.hpp"

namespace segbridge {
namespace {

/// Scores each channel as DATA, given these as CS and WR. Valid transactions raise a score, and
/// invalid ones lower it.
std::vector<long> score(const Activity& activity, std::size_t cs, std::size_t wr) {
  std::vector<long> scores(activity.channels.size());
  std::vector<unsigned> latched;
  const auto judge = [&] {
    for (std::size_t data = 0; data < scores.size() && latched.size() >= 3; ++data) {
      const auto bit = [&](std::size_t i) { return (latched[i] >> data) & 1U; };
      const unsigned mode = bit(0) << 2U | bit(1) << 1U | bit(2);
      const std::size_t size = latched.size();
      const bool valid =
          (mode == 4 && size >= 12) || (mode == 5 && size >= 13) || (mode == 6 && size == 9);
      const bool exact = mode == 4 ? size % 9 == 3 : size % 4 == 1;
      scores[data] += valid ? (exact ? 4 : 3) : -1;
    }
    latched.clear();
  };
  unsigned was = ~0U;
  for (const unsigned is : activity.levels) {
    if (((is >> cs) & 1U) != 0) judge();
    if (((~is >> cs) & (is & ~was) >> wr & 1U) != 0) latched.push_back(is);
    was = is;
  }
  judge();
  return scores;
}

struct Pins3 {
  std::optional<Channel> cs, wr, data;
};

Pins3 guess(const Capture& capture, const Pins3& known) {
  const Activity activity = capture.activity();
  const auto allows = [&](const std::optional<Channel>& pin, std::size_t i) {
    return !pin || pin->wire == activity.channels[i].wire;
  };
  const std::size_t count = activity.channels.size();
  std::multimap<long, Pins3, std::greater<>> readings;
  for (std::size_t pair = 0; pair < count * count; ++pair) {
    const std::size_t cs = pair / count;
    const std::size_t wr = pair % count;
    if (cs == wr || !allows(known.cs, cs) || !allows(known.wr, wr)) continue;
    const std::vector<long> scores = score(activity, cs, wr);
    for (std::size_t data = 0; data < count; ++data) {
      if (data == cs || data == wr || !allows(known.data, data) || scores[data] <= 0) continue;
      readings.emplace(scores[data], Pins3{activity.channels[cs], activity.channels[wr],
                                           activity.channels[data]});
    }
  }
  if (!readings.empty() && readings.count(readings.begin()->first) == 1)
    return readings.begin()->second;
  throw InputError({capture.file().name()},
                   fmt::format("{}; name them with --cs, --wr and --data. The channels are: {}",
                               readings.empty() ? "no three channels behave as CS, WR and DATA, as "
                                                  "happens if the sample rate is too low"
                                                : "several channels could be CS, WR and DATA",
                               join(capture.channel_names(), ", ")));
}

}  // namespace

Channels find_channels(const Capture& capture, const ChannelChoice& choice, int chips) {
  Pins3 pins{capture.find(choice, "CS"), capture.find(choice, "WR"), capture.find(choice, "DATA")};
  const bool guessed = !pins.cs || !pins.wr || !pins.data;
  if (guessed && choice.empty() && capture.find({}, "SCL") && capture.find({}, "SDA") &&
      capture.activity().channels.size() < 3)
    throw InputError({capture.file().name()},
                     "this is a capture of I2C; name the chip with --chip or --layout, as its "
                     "address does not tell");
  if (guessed) pins = guess(capture, pins);
  if (pins.cs->wire == pins.wr->wire || pins.cs->wire == pins.data->wire ||
      pins.wr->wire == pins.data->wire) {
    throw InputError({capture.file().name()}, "CS, WR and DATA must be three different channels");
  }
  Channels channels{{*pins.cs}, *pins.wr, *pins.data, capture.find(choice, "RD"), guessed};
  for (int chip = 1; chip < chips; ++chip) {
    const auto cs = capture.find({}, fmt::format("CS{}", chip));
    if (!cs)
      throw InputError(
          {capture.file().name()},
          fmt::format("the layout has {} chips, but no channel is named CS{}", chips, chip));
    channels.cs.push_back(*cs);
  }
  return channels;
}

}  // namespace segbridge
