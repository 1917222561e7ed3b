#include "tools/workshop/capture/vcd_reader.hpp"

#include <fmt/core.h>

#include <cmath>
#include <utility>

#include "renderer/text/error.hpp"
#include "renderer/text/text.hpp"

namespace segbridge {
namespace {

constexpr std::size_t longest_word = 65536;
constexpr std::uint64_t longest_header = 16U << 20U;
constexpr std::size_t most_signals = 100000;

bool is_space(char byte) { return static_cast<unsigned char>(byte) <= ' '; }
bool starts_in(std::string_view word, std::string_view set) {
  return set.find(word[0]) != set.npos;
}

}  // namespace

VcdReader::VcdReader(InputFile& file, std::string text) : file_(file), text_(std::move(text)) {
  // Anything between sections is passed over, such as the META line that sigrok-cli starts with.
  for (std::string keyword; (keyword = lower_case(word())) != "$enddefinitions";) {
    if (keyword.empty())
      throw InputError({file_.name()},
                       "this is not a VCD file (it has no $enddefinitions), a sigrok session "
                       "(.sr), or a CSV file with a column such as 'Time [s]'");
    if (keyword == "$timescale") {
      read_timescale();
    } else if (keyword == "$var") {
      read_variable();
    } else if (keyword.starts_with('$') && keyword != "$end") {
      rest_of_section();
    }
  }
  in_header_ = false;
  if (tick_ns_ == 0) fail("the header has no $timescale, so the times cannot be read");
}

void VcdReader::fail(const std::string& cause) const {
  throw InputError({file_.name(), line_}, cause);
}

bool VcdReader::refill() {
  if (in_header_ && file_.bytes_read() > longest_header)
    fail("this is not a VCD file: it has no $enddefinitions in its first 16 MiB");
  const auto piece = file_.read();
  if (!piece) return false;
  text_.erase(0, at_);
  text_ += *piece;
  at_ = 0;
  return true;
}

std::string_view VcdReader::word() {
  do {
    for (; at_ < text_.size() && is_space(text_[at_]); ++at_) line_ += text_[at_] == '\n' ? 1 : 0;
  } while (at_ == text_.size() && refill());
  std::size_t length = 0;
  do {
    while (at_ + length < text_.size() && !is_space(text_[at_ + length])) ++length;
    if (length > longest_word) fail("this is not a VCD file: it has a word of over 64 KiB");
  } while (at_ + length == text_.size() && refill());
  at_ += length;
  return std::string_view(text_).substr(at_ - length, length);
}

std::vector<std::string> VcdReader::rest_of_section() {
  std::vector<std::string> words;
  for (std::string_view next = word(); !next.empty() && lower_case(next) != "$end"; next = word()) {
    if (words.size() < 8) words.emplace_back(next);
  }
  return words;
}

void VcdReader::read_timescale() {
  const std::string text = join(rest_of_section(), "");
  const std::size_t digits = std::min(text.find_first_not_of("0123456789."), text.size());
  const auto count = parse_real(text.substr(0, digits));
  const auto unit = find_choice(text.substr(digits), {"fs", "ps", "ns", "us", "ms", "s"});
  if (!count || *count <= 0 || !unit)
    fail(fmt::format("the $timescale {} is not a time such as 1 us", quote(text)));
  tick_ns_ = *count * std::pow(1000.0, static_cast<double>(*unit) - 2);
}

void VcdReader::read_variable() {
  // The words are the type, the width, the code and the name.
  std::vector<std::string> words = rest_of_section();
  if (words.size() < 4) fail("a $var needs a type, a width, a code and a name");
  if (wires_.size() == most_signals || channels_.size() == most_signals)
    fail(fmt::format("a trace holds at most {} signals", most_signals));
  const std::size_t wire =
      wires_.try_emplace(words[2], words[1] == "1" ? wires_.size() : wide).first->second;
  words.erase(words.begin(), words.begin() + 3);
  if (wire != wide) channels_.push_back({join(words, " "), wire});
}

void VcdReader::read_time(std::string_view digits) {
  if (is_cut_short()) return;
  const auto ticks = parse_integer(digits);
  const double nanoseconds = ticks ? static_cast<double>(*ticks) * tick_ns_ : -1;
  if (nanoseconds < 0 || nanoseconds > latest_ns)
    fail(fmt::format("{} is not a usable time", quote(digits)));
  const bool whole = tick_ns_ == std::floor(tick_ns_) && tick_ns_ < latest_ns;
  const Time time{whole ? *ticks * static_cast<std::int64_t>(tick_ns_) : std::llround(nanoseconds)};
  if (time < now_) fail(fmt::format("time runs backwards at #{}", digits));
  now_ = time;
}

std::size_t VcdReader::wire_of(std::string_view code) const {
  const auto wire = wires_.find(std::string(code));
  if (wire == wires_.end() && !is_cut_short())
    fail(fmt::format("no $var declares the signal {}", quote(code)));
  return wire == wires_.end() ? wide : wire->second;
}

std::optional<Change> VcdReader::next() {
  for (;;) {
    const bool is_drained =
        text_.size() - at_ < 8 && trim(std::string_view(text_).substr(at_)).empty();
    if (has_just_drained(is_drained)) return Change{now_, Change::drained, false};
    const std::string_view next = word();
    if (next.empty()) return std::nullopt;
    if (next.front() == '#') {
      read_time(next.substr(1));
    } else if (next.front() == '$') {
      if (lower_case(next) == "$comment") rest_of_section();
    } else if (const bool is_scalar = starts_in(next, "01xXzZ");
               is_scalar || starts_in(next, "bBrR")) {
      const bool level = (is_scalar ? next.front() : next.back()) != '0';
      const std::size_t wire = wire_of(is_scalar ? next.substr(1) : word());
      if (wire != wide) return Change{now_, wire, level};
    } else {
      fail(fmt::format("expected a time or a value, but found {}", quote(next)));
    }
  }
}

}  // namespace segbridge
