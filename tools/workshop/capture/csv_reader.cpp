#include "tools/workshop/capture/csv_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <climits>
#include <cmath>
#include <utility>

#include "renderer/text/error.hpp"
#include "renderer/text/text.hpp"

namespace segbridge {
namespace {

constexpr std::size_t longest_line = 65536;
constexpr std::string_view raw_data_advice =
    "export the raw data of the digital channels alone, not analogue channels or an analyser's "
    "results";

/// Splits a line into cells. A separator between quotes counts as text, and empty cells at the end
/// are left out.
void split_cells(std::string_view line, char separator, std::vector<std::string_view>& cells) {
  cells.clear();
  bool quoted = false;
  for (std::size_t start = 0, end = 0; end <= line.size(); ++end) {
    if (end < line.size() && line[end] == '"') quoted = !quoted;
    if (end < line.size() && (quoted || line[end] != separator)) continue;
    std::string_view cell = trim(line.substr(start, end - start));
    if (cell.size() >= 2 && cell.front() == '"' && cell.back() == '"')
      cell = trim(cell.substr(1, cell.size() - 2));
    cells.push_back(cell);
    start = end + 1;
  }
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
}

/// Returns the line's separator, if the line is a row of headings that starts with a time column.
std::optional<char> separator_after_time(std::string_view line) {
  const std::size_t end = line.find_first_of(",;\t|");
  if (end == std::string_view::npos) return std::nullopt;
  std::vector<std::string_view> cells;
  split_cells(line, line[end], cells);
  return cells.size() > 1 && time_unit_ns(cells[0]) ? std::optional(line[end]) : std::nullopt;
}

/// Returns the text after the colon, if the line begins with `start`. It reads remarks such as ";
/// Samplerate: 1 MHz".
std::optional<std::string_view> remark(std::string_view line, std::string_view start) {
  const std::size_t colon = line.find(':');
  if (!line.starts_with(start) || colon == std::string_view::npos) return std::nullopt;
  return line.substr(colon + 1);
}

std::optional<double> stated_rate(std::string_view line) {
  const auto text = remark(line, line.starts_with(';') ? "; Samplerate" : "META samplerate");
  return text ? parse_sample_rate(*text) : std::nullopt;
}

}  // namespace

bool CsvReader::is_one(std::string_view start) {
  return std::ranges::any_of(split(start, "\n"), [](std::string_view line) {
    return separator_after_time(line) || stated_rate(line);
  });
}

CsvReader::CsvReader(InputFile& file, std::string text) : file_(file), text_(std::move(text)) {
  std::optional<double> rate;
  while (const auto line = next_line()) {
    if (const auto stated = stated_rate(*line)) rate = stated;
    if (const auto names = remark(*line, "; Channels")) name_channels(split(*names, ","));
    if (const auto separator = separator_after_time(*line)) {
      separator_ = *separator;
      read_headings(*line);
      return;
    }
    if (rate && !channels_.empty() && line->find_first_not_of("01,") == std::string_view::npos &&
        line->size() == 2 * channels_.size() - 1) {
      // This line is already the first row, so go back to read it again.
      at_ = static_cast<std::size_t>(line->data() - text_.data());
      --line_;
      unit_ns_ = 1e9 / *rate;
      columns_ = channels_.size();
      return;
    }
  }
  fail("the file has no rows of levels");
}

void CsvReader::fail(const std::string& cause) const {
  throw InputError({file_.name(), static_cast<int>(std::min<std::int64_t>(line_, INT_MAX))}, cause);
}

std::optional<std::string_view> CsvReader::next_line() {
  std::size_t end = text_.find('\n', at_);
  for (; end == std::string::npos; end = text_.find('\n')) {
    if (text_.size() - at_ > longest_line) fail("a line is over the limit of 64 KiB");
    const auto piece = file_.read();
    if (!piece) break;
    text_.erase(0, std::exchange(at_, 0)).append(*piece);
  }
  if (at_ == text_.size()) return std::nullopt;
  ++line_;
  const std::size_t start = std::exchange(at_, end == std::string::npos ? text_.size() : end + 1);
  return trim(std::string_view(text_).substr(start, at_ - start));
}

void CsvReader::read_headings(std::string_view line) {
  split_cells(line, separator_, cells_);
  timed_ = true;
  columns_ = cells_.size();
  unit_ns_ = time_unit_ns(cells_[0]).value_or(0);
  if (unit_ns_ == 0)
    fail(
        fmt::format("this is not a VCD file, and as CSV its column {} has no unit; export time "
                    "stamps, under a heading such as 'Time [s]'",
                    quote(cells_[0])));
  if (std::ranges::count(cells_, cells_[0]) > 1)
    fail(fmt::format("there are several time columns; {}", raw_data_advice));
  if (const auto form = find_choice(cells_[1], {"Data[Bin]", "Data[Dec]", "Data[Hex]"})) {
    base_ = *form == 0 ? 2 : *form == 1 ? 10 : 16;
    channels_.clear();
    for (std::size_t wire = 0; wire < 16; ++wire)
      channels_.push_back({fmt::format("Channel {}", wire), wire});
  } else if (cells_[1] != "logic" || channels_.size() != columns_ - 1) {
    // sigrok heads every column "logic", and gives the real names in a remark, which are kept.
    name_channels({cells_.begin() + 1, cells_.end()});
  }
}

void CsvReader::name_channels(const std::vector<std::string_view>& names) {
  if (names.size() > most_wires)
    fail(fmt::format("a CSV capture holds at most {} channels", most_wires));
  channels_.clear();
  for (const std::string_view name : names)
    channels_.push_back({std::string(name), channels_.size()});
}

std::uint64_t CsvReader::read_levels() const {
  std::uint64_t levels = 0;
  if (base_ != 0) {
    std::string digits = lower_case(cells_[1]);
    std::erase(digits, ' ');
    if (digits.starts_with(base_ == 2 ? "0b" : "0x")) digits.erase(0, 2);
    const char* const end = digits.data() + digits.size();
    if (const auto read = std::from_chars(digits.data(), end, levels, base_);
        read.ptr != end || read.ec != std::errc{})
      fail(fmt::format("{} is not a number in base {}", quote(cells_[1]), base_));
    return levels;
  }
  for (const Channel& channel : channels_) {
    const std::string_view cell = cells_[channel.wire + (timed_ ? 1 : 0)];
    if (cell == "0") continue;
    const auto level =
        cell == "1" || cell == "X" || cell == "x" ? 1 : parse_real(cell).value_or(-1);
    if (level != 0 && level != 1)
      fail(fmt::format("{} is {}, not 0 or 1; {}", quote(channel.name), quote(cell),
                       raw_data_advice));
    if (level == 1) levels |= std::uint64_t{1} << channel.wire;
  }
  return levels;
}

Time CsvReader::read_time(bool changed) {
  const auto time = timed_ ? parse_csv_time(cells_[0], unit_ns_)
                           : CsvTime{0, static_cast<double>(rows_) * unit_ns_};
  if (!time) fail(fmt::format("{} is not a time", quote(cells_[0])));
  // Dates, and the negative times before a trigger, are counted from the first row.
  if (rows_ == 0 && (time->date_ns != 0 || time->rest_ns < 0)) origin_ = *time;
  const double passed = time->since(std::exchange(last_, *time));
  if (rows_ > 0 && passed < 0) fail(fmt::format("time runs backwards at {}", quote(cells_[0])));
  if (rows_ > 0 && passed == 0 && changed)
    fail(
        fmt::format("two rows have the time {}, as if a spreadsheet had rounded it; use the file "
                    "as it was exported",
                    quote(cells_[0])));
  const double nanoseconds = time->since(origin_);
  if (!(nanoseconds <= latest_ns)) fail(fmt::format("{} is not a usable time", quote(cells_[0])));
  return Time{std::llround(nanoseconds)};
}

std::optional<RowReader::Row> CsvReader::next_row() {
  while (const auto line = next_line()) {
    split_cells(*line, separator_, cells_);
    if (cells_.empty()) continue;
    // A capture that was stopped may end in the middle of its last line.
    if (cells_.size() < columns_ && text_[at_ - 1] != '\n') break;
    if (cells_.size() != columns_)
      fail(fmt::format("the row has {}, but there are {}", count_of(cells_.size(), "value"),
                       count_of(columns_, "column")));
    const std::uint64_t before = std::exchange(levels_, read_levels());
    const Time time = read_time(before != levels_);
    ++rows_;
    return Row{time, levels_};
  }
  return std::nullopt;
}

}  // namespace segbridge
