#include "tools/workshop/learn/samples.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>

#include "renderer/text/error.hpp"
#include "renderer/text/text.hpp"
#include "tools/workshop/table/grid.hpp"

namespace segbridge {
namespace {

constexpr std::size_t most_columns = 256;
constexpr std::size_t longest_cell = 64;

struct Heading {
  char separator = ',';
  std::vector<std::string> names;
  std::size_t key = 0;  ///< The index of the column `ram`, or of `time`.
};

std::vector<std::string> cells_of(std::string_view line, char separator) {
  return texts_of(tables::separated(line, separator),
                  [](const std::string& cell) { return trim(cell); });
}

/// Whether the heading is this name, with at most one more word, as in `Time (s)` or `RAM dump`.
bool is_named(const std::string& heading, std::string_view name) {
  const std::string lower = lower_case(heading);
  const std::vector<std::string_view> words = split(lower, " ([*`");
  return !words.empty() && words.front() == name && words.size() <= 2;
}

std::optional<Heading> heading_in(std::string_view line, std::string_view key) {
  for (const char separator : {'\t', '|', ';', ','}) {
    const std::vector<std::string> names = cells_of(line, separator);
    const auto found =
        std::ranges::find_if(names, [&](const std::string& name) { return is_named(name, key); });
    if (found != names.end() && names.size() > 1)
      return Heading{separator, names, static_cast<std::size_t>(found - names.begin())};
  }
  return std::nullopt;
}

double parse_seconds(std::string text) {
  std::ranges::replace(text, ',', '.');
  const auto seconds =
      parse_real(trim(text.substr(0, text.size() - (text.ends_with('s') ? 1 : 0))));
  if (!seconds || *seconds < 0)
    throw InputError("expected the seconds since the capture began, not " + quote(text));
  return *seconds;
}

/// Joins the cells of a dump again, where commas without quotes have spread it over several.
void gather_dump(std::vector<std::string>& cells, const Heading& heading) {
  while (cells.size() > heading.names.size() && cells.back().empty()) cells.pop_back();
  for (; cells.size() > heading.names.size();
       cells.erase(cells.begin() + static_cast<std::ptrdiff_t>(heading.key) + 1))
    cells[heading.key] += " " + cells[heading.key + 1];
}

/// Removes the column `key`, and the columns that say nothing about the glass.
void drop_other_columns(Samples& samples, std::size_t key) {
  for (std::size_t column = samples.columns.size(); column-- > 0;) {
    const std::string name = lower_case(samples.columns[column]);
    const auto is_clock = [&](const SampleRow& row) { return row.values[column].find(':') < 3; };
    if (column != key && !name.empty() &&
        !is_among(name, {"note", "notes", "comment", "comments", "remark", "remarks"}) &&
        (!is_named(name, "time") || std::ranges::any_of(samples.rows, is_clock)))
      continue;
    const auto at = static_cast<std::ptrdiff_t>(column);
    samples.columns.erase(samples.columns.begin() + at);
    for (SampleRow& row : samples.rows) row.values.erase(row.values.begin() + at);
  }
}

void check(const Samples& samples) {
  if (samples.rows.empty())
    throw InputError({samples.file}, "there is no sample below the heading");
  if (samples.columns.empty())
    throw InputError({samples.file}, "add a column for each field or icon, with what it showed");
  for (const std::string& name : samples.columns) {
    if (std::ranges::count(samples.columns, lower_case(name), lower_case) > 1)
      throw InputError({samples.file}, "two columns are named " + quote(name));
  }
  const SampleRow& first = samples.rows.front();
  for (const SampleRow& row : samples.rows) {
    if (row.ram.size() != first.ram.size())
      throw InputError(
          {samples.file, row.line},
          fmt::format("this dump has {}, but that of line {} has {}; a spreadsheet may have "
                      "dropped leading zeros",
                      count_of(row.ram.size(), "nibble"), first.line, first.ram.size()));
    for (const std::string& value : row.values) {
      if (value.size() > longest_cell)
        throw InputError({samples.file, row.line},
                         quote(value) + " is too long for a glass; name its column 'notes'");
    }
  }
}

}  // namespace

Samples read_samples(const std::string& text, const std::string& file, const DumpFormat& format,
                     bool is_timed) {
  Samples samples{file};
  std::optional<Heading> heading;
  int number = 0;
  for (std::size_t at = 0, end = 0; at < text.size(); at = end + 1) {
    end = std::min(text.find('\n', at), text.size());
    const std::string_view line = std::string_view(text).substr(at, end - at);
    ++number;
    if (line.find_first_not_of(" \t\r,;|-:\"") == std::string_view::npos || line.starts_with('#'))
      continue;
    if (!heading) {
      heading = heading_in(line, is_timed ? "time" : "ram");
      if (heading && heading->names.size() > most_columns)
        throw InputError({file, number},
                         fmt::format("a table holds at most {} columns", most_columns));
      continue;
    }
    if (samples.rows.size() == most_samples)
      throw InputError({file, number},
                       fmt::format("a table holds at most {} samples", most_samples));
    SampleRow& row = samples.rows.emplace_back(
        SampleRow{.line = number, .values = cells_of(line, heading->separator)});
    if (!is_timed) gather_dump(row.values, *heading);
    row.values.resize(heading->names.size());
    blaming(to_string(Place{file, number}), [&] {
      if (is_timed) row.seconds = parse_seconds(row.values[heading->key]);
      if (is_timed) return;
      Dump dump = parse_dump(row.values[heading->key], format);
      if (dump.ram.empty()) throw InputError("this transaction writes nothing to the RAM");
      samples.headers.add(dump);
      row.ram = std::move(dump.ram);
    });
  }
  if (!heading)
    throw InputError(
        {file}, is_timed
                    ? "no column is headed 'time'; with --capture, it gives each sample's seconds"
                    : "no column is headed 'ram'; the first row names it and each field or icon, "
                      "as in 'ram,main,hold'. With a column 'time', give --capture");
  samples.columns = heading->names;
  drop_other_columns(samples, heading->key);
  check(samples);
  return samples;
}

}  // namespace segbridge
