#include "renderer/layout/wiring.hpp"

#include <fmt/core.h>

#include "renderer/graphics/path_data.hpp"
#include "renderer/text/text.hpp"

namespace segbridge {
namespace {

constexpr std::size_t most_segments = 4096;
constexpr std::size_t most_points = 200000;
constexpr std::size_t most_bits = 256;

}  // namespace

Bit read_bit(const Yaml& value, bool step) {
  const std::string_view what = step ? "a step as [SEG, COM]" : "a bit as [SEG, COM]";
  const std::vector<Yaml> numbers = value.items(what);
  if (numbers.size() != 2 && numbers.size() != 3) value.expected(what);
  // The chip's real range is checked later, by the part that knows the chip.
  const auto number = [&](std::size_t index, std::string_view name) {
    const int read = numbers[index].integer(name, -99999, 99999);
    if (read < 0 && !step)
      numbers[index].fail(fmt::format("{} {} does not exist; they count from 0", name, read));
    return read;
  };
  return {number(0, "SEG"), number(1, "COM"), numbers.size() == 3 ? number(2, "CHIP") : 0};
}

std::vector<Bit> read_bits(const Yaml& value) {
  const std::vector<Yaml> items = value.items("a bit as [SEG, COM]");
  if (items.empty() || !items.front().is_list()) return {read_bit(value)};
  if (items.size() > most_bits) value.expected(fmt::format("at most {} bits", most_bits));
  return list_of<Bit>(items, [](const Yaml& item) { return read_bit(item); });
}

SegmentId Wiring::add(Segment segment, const std::string& owner) {
  const SegmentId id = segments_.size();
  const auto fail = [&](const std::string& cause) {
    throw InputError(segment.place, segment.name + ": " + cause);
  };
  if (id == most_segments) fail(fmt::format("a layout holds at most {} segments", most_segments));
  for (const Bit bit : segment.bits) {
    if (bit.seg < 0 || bit.com < 0 || bit.chip < 0) {
      fail(fmt::format("'repeat' and 'step' lead to {}, but SEG and COM count from 0",
                       to_string(bit)));
    }
    const Use& first = uses_.try_emplace(bit, Use{owner, id}).first->second;
    if (first.owner != owner && !shared_.contains(bit)) {
      const Segment& other = segments_[first.segment];
      fail(
          fmt::format("bit {0} already belongs to {1} (line {2}); if the glass is wired so, add "
                      "'shared: [{0}]'",
                      to_string(bit), other.name, other.place.line));
    }
  }
  segments_.push_back(std::move(segment));
  return id;
}

Shape read_path(const Yaml& value) {
  const std::string data = value.text("SVG path data, as in M0 0 H20 V20 Z", 16384);
  const Shape shape = value.blaming([&] { return parse_path_data(data); });
  // Make every shape wind the same way. Pictures fill all shapes at once, so one that wound the
  // other way would cancel what it overlaps.
  double area = 0;
  for (const Shape::Polygon& polygon : shape.polygons()) area += signed_area(polygon);
  return area < 0 ? shape.reversed() : shape;
}

void Wiring::give_shape(SegmentId id, const Shape& shape, const Yaml& blame) {
  for (const Shape::Polygon& polygon : shape.polygons()) points_ += polygon.size();
  if (points_ > most_points)
    blame.fail(fmt::format("a layout's paths hold at most {} points", most_points));
  segments_[id].shape = shape;
}

}  // namespace segbridge
