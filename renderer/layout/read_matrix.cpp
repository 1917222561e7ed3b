#include "renderer/layout/read_matrix.hpp"

#include <fmt/core.h>

namespace segbridge {

void read_matrix(Field& field, const Keys& keys, Wiring& wiring) {
  constexpr int most_columns = 512;
  const Yaml list = keys.require("columns", "[{dots: [[0, 0], [0, 1]], repeat: 30, step: [1, 0]}]");
  for (const Yaml& item : list.items("a list of columns, left to right", most_columns)) {
    const Keys column(item, {"dots", "repeat", "step"});
    const Yaml dots = column.require("dots", "[[0, 0], [0, 1]]");
    std::vector<Bit> bits = read_bits(dots);
    if (bits.size() > most_rows)
      dots.expected(fmt::format("at most {} dots, top first", most_rows));
    if (!field.cells.empty() && bits.size() != field.cells.front().parts.size())
      dots.expected(
          fmt::format("{} dots, as in the first column", field.cells.front().parts.size()));
    const bool repeats = column.find("repeat") || column.find("step");
    const int repeat =
        repeats ? column.require("repeat", "30").integer("repeat", 1, most_columns) : 1;
    const Bit step = repeats ? read_bit(column.require("step", "[1, 0]"), true) : Bit{};

    for (int i = 0; i < repeat; ++i) {
      Cell& cell = field.cells.emplace_back();
      if (field.cells.size() > most_columns)
        item.fail(fmt::format("a matrix holds at most {} columns", most_columns));
      for (Bit& bit : bits) {
        const auto row = static_cast<int>(cell.parts.size());
        const std::string name =
            fmt::format("{}, column {}, row {}", field.name, field.cells.size(), row + 1);
        const std::string key = fmt::format("{}.{}.{}", field.name, field.cells.size(), row + 1);
        cell.parts.push_back({row_stroke(row), wiring.add({name, {bit}, dots.place(), key}, name)});
        bit = bit + step;
      }
    }
  }
  if (field.cells.empty()) list.fail("a matrix needs at least one column");
  if (const auto gap = keys.find("gap_after"))
    field.gap_after =
        static_cast<std::size_t>(gap->integer("a number of columns", 1, most_columns));
}

}  // namespace segbridge
