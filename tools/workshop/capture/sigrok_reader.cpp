#include "tools/workshop/capture/sigrok_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstring>

#include "renderer/text/text.hpp"

namespace segbridge {
namespace {

constexpr std::uint32_t largest_settings = 1U << 20U;
constexpr std::uint64_t most_sample_bytes = std::uint64_t{8} << 30U;

/// How many bytes from `at` on equal the byte `distance` before them. Most of a capture is idle,
/// so this compares in blocks first.
std::size_t repeated_bytes(std::string_view bytes, std::size_t at, std::size_t distance) {
  constexpr std::size_t block = 256;
  std::size_t end = at;
  while (end + block <= bytes.size() &&
         std::memcmp(&bytes[end], &bytes[end - distance], block) == 0)
    end += block;
  while (end < bytes.size() && bytes[end] == bytes[end - distance]) ++end;
  return end - at;
}

}  // namespace

SigrokReader::SigrokReader(const InputFile& file) : place_{file.name()}, zip_(file) {
  std::map<std::string, std::string> settings = read_settings();
  find_chunks(settings["capturefile"]);
  const auto rate = parse_sample_rate(settings["samplerate"]);
  if (!rate)
    throw InputError(place_, fmt::format("the sample rate is {}, so the times cannot be read",
                                         quote(settings["samplerate"])));
  period_ns_ = 1e9 / *rate;
  const auto bytes = parse_integer(settings["unitsize"]);
  if (!bytes || *bytes < 1 || *bytes > 8)
    throw InputError(place_, fmt::format("the unitsize is {}, but a sample has 1 to 8 bytes",
                                         quote(settings["unitsize"])));
  sample_bytes_ = static_cast<std::size_t>(*bytes);
  for (std::size_t wire = 0; wire < 8 * sample_bytes_; ++wire) {
    const auto name = settings.find(fmt::format("probe{}", wire + 1));
    if (name != settings.end()) channels_.push_back({name->second, wire});
  }
}

/// Reads the keys in the member `metadata`. If it lists several devices, only the first is read.
std::map<std::string, std::string> SigrokReader::read_settings() {
  const auto& members = zip_.members();
  const auto metadata = std::ranges::find(members, "metadata", &ZipFile::Member::name);
  if (metadata == members.end()) {
    const bool saleae = std::ranges::count(members, "meta.json", &ZipFile::Member::name) > 0;
    throw InputError(place_,
                     saleae ? "this is Saleae's own format; in Logic, export the raw data as CSV"
                            : "this zip archive is not a sigrok session: it has no 'metadata'. "
                              "Unpack it, or export the capture as VCD");
  }
  if (metadata->size > largest_settings)
    throw InputError(place_, "the session's metadata is over the limit of 1 MiB");
  zip_.open(*metadata);
  std::string text;
  for (std::string_view piece; !(piece = zip_.read()).empty();) text += piece;
  std::map<std::string, std::string> settings;
  for (const std::string_view line : split(text, "\r\n")) {
    if (line.starts_with('[') && settings.contains("capturefile")) break;
    if (const std::size_t equals = line.find('='); equals != std::string_view::npos)
      settings.emplace(trim(line.substr(0, equals)), trim(line.substr(equals + 1)));
  }
  return settings;
}

/// Lists the members that hold the samples. They are named STEM-1, STEM-2 and so on, but an old
/// session has a single one named STEM.
void SigrokReader::find_chunks(const std::string& stem) {
  std::map<std::int64_t, const ZipFile::Member*> numbered;
  const std::string prefix = stem + "-";
  for (const ZipFile::Member& member : zip_.members()) {
    if (member.name == stem) numbered.emplace(1, &member);
    if (!member.name.starts_with(prefix)) continue;
    if (const auto number = parse_integer(member.name.substr(prefix.size())))
      numbered.emplace(*number, &member);
  }
  if (numbered.empty()) throw InputError(place_, "the session has no samples of logic channels");
  std::uint64_t total = 0;
  for (const auto& [number, member] : numbered) {
    chunks_.push_back(member);
    total += member->size;
    if (number != std::ssize(chunks_))
      throw InputError(place_, fmt::format("part {} of the samples is missing", chunks_.size()));
  }
  if (total > most_sample_bytes)
    throw InputError(place_,
                     "unpacked, the samples are over the limit of 8 GiB; save a shorter range, or "
                     "export the capture as VCD");
}

bool SigrokReader::refill() {
  std::string_view piece = zip_.read();
  for (; piece.empty() && opened_ < chunks_.size(); piece = zip_.read())
    zip_.open(*chunks_[opened_++]);
  const std::size_t kept = std::min(at_, sample_bytes_);
  samples_.erase(0, at_ - kept).append(piece);
  at_ = kept;
  return !piece.empty();
}

std::optional<RowReader::Row> SigrokReader::next_row() {
  do {
    const std::size_t idle =
        count_ == 0 ? 0 : repeated_bytes(samples_, at_, sample_bytes_) / sample_bytes_;
    count_ += idle;
    at_ += idle * sample_bytes_;
  } while (at_ + sample_bytes_ > samples_.size() && refill());
  if (at_ + sample_bytes_ > samples_.size()) return std::nullopt;

  const double nanoseconds = static_cast<double>(count_++) * period_ns_;
  if (nanoseconds > latest_ns) throw InputError(place_, "the capture lasts over a century");
  Row row{Time{std::llround(nanoseconds)}};
  for (std::size_t i = 0; i < sample_bytes_; ++i)
    row.levels |= std::uint64_t{static_cast<unsigned char>(samples_[at_++])} << (8 * i);
  return row;
}

}  // namespace segbridge
