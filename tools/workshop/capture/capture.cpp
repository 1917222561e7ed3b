#include "tools/workshop/capture/capture.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "renderer/text/error.hpp"
#include "renderer/text/text.hpp"
#include "tools/workshop/capture/csv_reader.hpp"
#include "tools/workshop/capture/sigrok_reader.hpp"
#include "tools/workshop/capture/vcd_reader.hpp"

namespace segbridge {
namespace {

constexpr std::size_t telling_bytes = 4096;
constexpr std::size_t opening_changes = 200000;
constexpr std::size_t most_active = 16;
constexpr std::size_t most_gaps = 32;

/// A pipe that is silent for this long is taken to have delivered all that the device has sent.
constexpr std::chrono::milliseconds silence{200};

[[noreturn]] void refuse_binary(const InputFile& file) {
  throw InputError({file.name()},
                   "this is a binary file, and no capture that can be read. The formats are VCD, a "
                   "sigrok session (.sr) and CSV: in PulseView, choose Export Value Change Dump, "
                   "and in Saleae Logic, export the raw data as CSV");
}

std::string read_start(InputFile& file) {
  std::string text;
  try {
    for (std::optional<std::string> piece; text.size() < telling_bytes && (piece = file.read());) {
      text += *piece;
      if (std::ranges::count(text, '\n') > 8 && !file.is_ready_within(silence)) break;
    }
  } catch (const InputError&) {
    if (file.bytes_read() == 0) throw;
    refuse_binary(file);
  }
  return text;
}

std::unique_ptr<CaptureReader> reader_for(InputFile& file) {
  if (ZipFile::is_one(file)) return std::make_unique<SigrokReader>(file);
  std::string text = read_start(file);
  const std::string start = text.substr(0, telling_bytes);
  if (start.starts_with("PK\3\4"))
    throw InputError({file.name()}, "a sigrok session cannot be read from a pipe; name its file");
  if (start.starts_with("<SALEAE>") || file.name().ends_with(".logicdata"))
    throw InputError({file.name()},
                     "this is Saleae's own format; in Logic, export the raw data as CSV");
  if (start.find('\0') != std::string::npos && start.find("$end") == std::string::npos)
    refuse_binary(file);
  const bool dump = start.find("$end") != std::string::npos || trim(start).starts_with('$');
  if (!dump && CsvReader::is_one(start)) return std::make_unique<CsvReader>(file, std::move(text));
  return std::make_unique<VcdReader>(file, std::move(text));
}

}  // namespace

Capture::Capture(const std::filesystem::path& path) : file_(path), reader_(reader_for(file_)) {
  for (const Channel& channel : reader_->channels())
    levels_.resize(std::max(levels_.size(), channel.wire + 1), 1);
  read_opening();
}

/// Reads the first changes, from which the channels are guessed. A live capture could take too long
/// to supply them all, so there it stops after a few transactions.
void Capture::read_opening() {
  constexpr std::size_t one_transaction = 60;
  const auto deadline = std::chrono::steady_clock::now() + std::chrono::seconds(1);
  for (std::optional<Change> change;
       opening_.size() < opening_changes && (change = reader_->next());) {
    if (change->wire != Change::drained) {
      opening_.push_back(*change);
    } else if (file_.size() == 0 && opening_.size() >= one_transaction &&
               (!file_.is_ready_within(silence) || std::chrono::steady_clock::now() > deadline)) {
      after_opening_ = change;
      return;
    }
  }
}

std::optional<Channel> Capture::find(const ChannelChoice& choice, const std::string& pin) const {
  const std::vector<std::string> names = channel_names();
  if (choice.contains(pin)) {
    const std::string& chosen = choice.at(pin);
    // Saleae Logic names its channels "Channel 0" and so on, so a bare number finds those too.
    const auto numbered = find_choice("Channel " + chosen, names);
    const bool by_number = numbered && !find_choice(chosen, names);
    return reader_->channels()[by_number ? *numbered : choose("channel", chosen, names)];
  }
  for (const std::string& form : {pin, "/" + pin, "n" + pin, pin + "#", pin + "_n", "~" + pin}) {
    if (const auto index = find_choice(form, names)) return reader_->channels()[*index];
  }
  return std::nullopt;
}

Activity Capture::activity() const {
  // For each wire, bit 0 says that it was seen low, and bit 1 that it was seen high.
  std::vector<unsigned> seen(levels_.size());
  for (const Change& change : opening_) seen[change.wire] |= change.level ? 2U : 1U;
  Activity activity;
  std::vector<unsigned> masks(levels_.size());
  for (const Channel& channel : reader_->channels()) {
    if (seen[channel.wire] != 3 || masks[channel.wire] != 0) continue;
    masks[channel.wire] = 1U << activity.channels.size();
    activity.channels.push_back(channel);
    if (activity.channels.size() == most_active) break;
  }
  unsigned levels = ~0U;
  for (std::size_t i = 0; i < opening_.size(); ++i) {
    const Change& change = opening_[i];
    levels = change.level ? levels | masks[change.wire] : levels & ~masks[change.wire];
    if (i + 1 == opening_.size() || opening_[i + 1].time != change.time)
      activity.levels.push_back(levels);
  }
  return activity;
}

std::optional<Change> Capture::next_change() {
  if (replayed_ < opening_.size()) return opening_[replayed_++];
  if (after_opening_) return std::exchange(after_opening_, std::nullopt);
  const std::optional<Change> change = ended_ ? std::nullopt : reader_->next();
  ended_ = !change;
  return change;
}

std::optional<Time> Capture::step() {
  if (!ahead_) ahead_ = next_change();
  if (!ahead_) return std::nullopt;
  const Time now = ahead_->time;
  drained_ = silent_ = false;
  for (; ahead_ && ahead_->time == now; ahead_ = next_change()) {
    drained_ = ahead_->wire == Change::drained;
    if (!drained_) levels_[ahead_->wire] = ahead_->level ? 1 : 0;
    silent_ = drained_ && !file_.is_ready_within(silence);
    if (!silent_) continue;
    ahead_.reset();
    break;
  }
  // The first gap is left out, because the file's start need not fall on a sample.
  if (steps_++ > 0 && ahead_) {
    const Time gap = ahead_->time - now;
    if (shortest_gaps_.size() < most_gaps || gap < *shortest_gaps_.rbegin())
      shortest_gaps_.insert(gap);
    if (shortest_gaps_.size() > most_gaps) shortest_gaps_.erase(*shortest_gaps_.rbegin());
  }
  return now;
}

bool Capture::is_one_sample(Time pulse) const {
  return std::ranges::all_of(shortest_gaps_, [pulse](Time gap) {
    const auto samples = (gap + pulse / 2) / pulse;
    // The tolerance allows for each time having been rounded to a nanosecond.
    return std::chrono::abs(gap - samples * pulse) <= Time{samples + 1};
  });
}

std::string describe_lost_edges(std::uint64_t damaged, std::uint64_t total, std::string_view thing,
                                std::string_view clock, Time period) {
  const double megahertz = 1e3 / static_cast<double>(period.count());
  return fmt::format(
      "the sample rate is too low: at {:.3g} MHz, {} pulses fall between samples. Edges are lost "
      "in "
      "{} of {}, so the result is wrong; capture again at {:.3g} MHz or more",
      megahertz, clock, damaged, count_of(total, thing), std::max(10.0, 4 * megahertz));
}

}  // namespace segbridge
