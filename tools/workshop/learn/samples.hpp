// The table that `learn` starts from: what the RAM held, and what the glass showed at that time.
#pragma once

#include <string>
#include <vector>

#include "renderer/text/error.hpp"
#include "tools/workshop/capture/dump.hpp"

namespace segbridge {

struct SampleRow {
  int line = 0;  ///< In the file, from 1.
  Nibbles ram;
  double seconds = 0;               ///< Its time in a capture, where that stands in for `ram`.
  std::vector<std::string> values;  ///< One for each column.
};

struct Samples {
  std::string file;
  std::vector<std::string> columns;  ///< The names of the fields, icons and bars.
  std::vector<SampleRow> rows;
  HeaderWatch headers;  ///< It has seen each of the dumps.
};

/// One sample contradicts all the others.
struct Contradiction : InputError {
  Contradiction(const Place& place, const std::string& cause, std::size_t index)
      : InputError(place, cause), sample(index) {}

  std::size_t sample;
};

constexpr std::size_t most_samples = 10000;

/// Reads CSV, TSV or a Markdown table. With `is_timed`, the column `time` takes the place of `ram`.
/// Throws InputError with the line and the cause.
Samples read_samples(const std::string& text, const std::string& file, const DumpFormat& format,
                     bool is_timed);

}  // namespace segbridge
