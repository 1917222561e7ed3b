#include "renderer/values/drawing.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <filesystem>

#include "renderer/file/json.hpp"
#include "renderer/graphics/png_reader.hpp"
#include "renderer/raster/icon_dots.hpp"
#include "renderer/raster/picture_sampler.hpp"
#include "renderer/reading/conversion.hpp"
#include "renderer/text/unicode.hpp"

namespace segbridge {
namespace {

namespace fs = std::filesystem;

/// The limit on a picture's size. It is read on the thread that also updates the glass, so reading
/// must not take long.
constexpr std::uint64_t most_picture_pixels = 2048L * 2048;

/// The first `most` items of a list, or `nullopt` if the reading is no list.
std::optional<std::vector<Reading>> first_items(const Reading& reading, std::size_t most) {
  std::vector<Reading> items;
  if (const auto* const list = reading.as<List>(); list != nullptr && !(*list)->keys) {
    for (std::size_t at = 0; at < std::min((*list)->size(), most); ++at)
      items.push_back((*list)->at(at));
    return items;
  }
  const auto* const tree = reading.as<Tree>();
  if (tree == nullptr || (*tree)->type != Json::Type::list) return std::nullopt;
  for (const Json& node :
       std::span((*tree)->children).first(std::min((*tree)->children.size(), most)))
    items.push_back(reading_of(Tree(*tree, &node)));
  return items;
}

/// How many of `count` dots the number lights, where `empty` lights none and `full` lights all.
std::size_t dots_between(double number, double empty, double full, std::size_t count) {
  const auto most = static_cast<double>(count);
  // Snap to the nearest half, so that floating-point noise cannot make an exact half round down.
  const double exact = snapped_to_whole(2 * most * (number - empty) / (full - empty)) / 2;
  return std::isnan(exact) ? 0 : static_cast<std::size_t>(std::round(std::clamp(exact, 0.0, most)));
}

StrokeSet bottom_rows(std::size_t count, std::size_t rows) {
  return top_rows(count) << (rows - count);
}

Drawn draw_icon(const Reading& name, std::size_t columns, std::size_t rows) {
  const Pictogram& pictogram = pictogram_called(to_string(name));
  return {icon_dots(pictogram, columns, rows), std::string(pictogram.name)};
}

fs::path picture_path(const Drawing& drawing, const Reading& reading) {
  return fs::path(drawing.folder) / to_string(reading);
}

Drawn draw_picture(const fs::path& path, std::size_t columns, std::size_t rows) {
  // Reading a pipe or a device could hold up the glass for ever.
  if (std::error_code absent; fs::is_other(path, absent))
    throw InputError({path.string()}, "it is no regular file; use a mirror for a pipe or a device");
  Dots dots = sample_dots(read_png(path, most_picture_pixels).view(), columns, rows);
  std::string shown = rows_of_dots(dots, rows);
  return {std::move(dots), std::move(shown)};
}

Drawn draw_rows(const Reading& reading, std::size_t columns, std::size_t rows) {
  const auto lines = first_items(reading, rows + 1);
  if (!lines) throw InputError(R"(dots are a list of rows, as in ["#.#", ".#."])");
  if (lines->size() > rows)
    throw InputError("the dots have more than its " + count_of(rows, "row"));
  Dots dots(columns);
  for (std::size_t row = 0; row < lines->size(); ++row) {
    const Reading& given = (*lines)[row];
    const std::u32string line = decode_utf8(to_string(given));
    if (given.as<None>() != nullptr ||
        line.find_first_not_of(U"#xX*1.-_ 0") != std::u32string::npos)
      throw InputError(
          fmt::format("row {} of the dots is {}; write # for a lit dot and . for a dark one",
                      row + 1, quote(to_string(given))));
    if (line.size() > columns)
      throw InputError(fmt::format("row {} has {} dots, but there is room for {}", row + 1,
                                   line.size(), columns));
    for (std::size_t column = 0; column < line.size(); ++column) {
      if (std::u32string_view(U"#xX*1").find(line[column]) != std::u32string::npos)
        dots[column] |= StrokeSet{1} << row;
    }
  }
  std::string shown = rows_of_dots(dots, rows);
  return {std::move(dots), std::move(shown)};
}

const Measure& number_in(const Reading& reading, std::string_view sort) {
  const auto* const measure = reading.as<Measure>();
  if (measure == nullptr)
    throw InputError(
        fmt::format("{} is not a number, which {} needs", quote(to_string(reading)), sort));
  if (measure->ambiguous)
    throw InputError(quote(to_string(reading)) + ": " + explain_ambiguity(measure->number));
  return *measure;
}

Drawn draw_bar(const Drawing& drawing, const Reading& reading, std::size_t columns,
               std::size_t rows) {
  const std::size_t length =
      dots_between(real_of(number_in(reading, "a bar")), drawing.min.value_or(0),
                   drawing.max.value_or(100), std::max(columns, rows));
  Dots dots(columns);
  std::fill_n(dots.begin(), columns >= rows ? length : columns,
              columns >= rows ? top_rows(rows) : bottom_rows(length, rows));
  return {dots, std::to_string(length)};
}

/// The number of each item, in the unit of the first that has one. A null has `nullopt`.
std::vector<std::optional<double>> numbers_of_graph(const Reading& reading, std::size_t columns) {
  const auto items = first_items(reading, columns);
  if (!items) throw InputError("a graph takes a list of numbers, not " + quote(to_string(reading)));
  std::string unit;
  return list_of<std::optional<double>>(*items, [&](const Reading& item) -> std::optional<double> {
    if (item.as<None>() != nullptr) return std::nullopt;
    const Measure& measure = number_in(item, "each item of a graph");
    if (unit.empty()) unit = trim(measure.unit);
    const auto same = trim(measure.unit) == unit ? measure : converted_to(measure, unit);
    if (!same) throw InputError(quote(to_string(item)) + " does not convert to " + quote(unit));
    return real_of(*same);
  });
}

Drawn draw_graph(const Drawing& drawing, const Reading& reading, std::size_t columns,
                 std::size_t rows) {
  const std::vector<std::optional<double>> numbers = numbers_of_graph(reading, columns);
  double lowest = HUGE_VAL;
  double highest = -HUGE_VAL;
  for (const std::optional<double> number : numbers) {
    lowest = std::min(lowest, number.value_or(lowest));
    highest = std::max(highest, number.value_or(highest));
  }
  const double empty = drawing.min.value_or(lowest);
  const double full = drawing.max.value_or(highest);
  const auto height_of = [&](double number) -> std::size_t {
    if (drawing.min && drawing.max) return dots_between(number, empty, full, rows);
    // The range is empty if all the items are equal, or if they all lie beyond the only limit that
    // is given.
    if (full <= empty) return drawing.min ? 0 : (drawing.max ? rows : (rows + 1) / 2);
    return drawing.min ? dots_between(number, empty, full, rows)
                       : 1 + dots_between(number, empty, full, rows - 1);
  };
  Drawn drawn{Dots(columns)};
  for (std::size_t column = 0; column < numbers.size(); ++column) {
    const std::size_t height = numbers[column] ? height_of(*numbers[column]) : 0;
    drawn.dots[column] = bottom_rows(height, rows);
    drawn.shown += fmt::format("{}{}", column > 0 ? " " : "", height);
  }
  return drawn;
}

Drawn draw_without_font(const Reading& reading, std::size_t columns, std::size_t rows) {
  if (const auto* const measure = reading.as<Measure>();
      measure != nullptr && trim(measure->unit) == "%")
    return draw_bar({}, reading, columns, rows);
  throw InputError("it has no room for a text such as " + quote(to_string(reading)) +
                   "; for a bar, give a percentage, or 'min' and 'max'");
}

}  // namespace

void check_range(const Drawing& drawing) {
  const bool is_empty = drawing.sort == Drawing::Sort::bar
                            ? drawing.min.value_or(0) == drawing.max.value_or(100)
                            : drawing.min && drawing.min == drawing.max;
  if (is_empty) throw InputError("'min' and 'max' must differ");
}

Drawn draw(const Drawing& drawing, const Reading& reading, std::size_t columns, std::size_t rows) {
  using Sort = Drawing::Sort;
  if (reading.is_blank() || reading.as<None>() != nullptr) return {Dots(columns)};
  switch (drawing.sort) {
    case Sort::icon: return draw_icon(reading, columns, rows);
    case Sort::picture: return draw_picture(picture_path(drawing, reading), columns, rows);
    case Sort::dots: return draw_rows(reading, columns, rows);
    case Sort::bar: return draw_bar(drawing, reading, columns, rows);
    case Sort::graph: return draw_graph(drawing, reading, columns, rows);
    case Sort::text: break;
  }
  return draw_without_font(reading, columns, rows);
}

std::string picture_stamp(const Drawing& drawing, const Reading& reading) {
  const fs::path path = picture_path(drawing, reading);
  std::error_code absent;
  return fmt::format("{} {} {}", fs::last_write_time(path, absent).time_since_epoch().count(),
                     fs::file_size(path, absent),
                     static_cast<unsigned>(fs::status(path, absent).permissions()));
}

std::string rows_of_dots(const Dots& dots, std::size_t rows) {
  std::string text;
  for (std::size_t row = 0; row < rows; ++row) {
    if (row > 0) text += ' ';
    for (const StrokeSet column : dots) text += (column >> row & 1U) != 0 ? '#' : '.';
  }
  return text;
}

}  // namespace segbridge
