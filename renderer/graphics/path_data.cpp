#include "renderer/graphics/path_data.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <complex>
#include <numbers>
#include <utility>

#include <fmt/core.h>

#include "renderer/text/error.hpp"
#include "renderer/text/text.hpp"

namespace segbridge {
namespace {

using Vector = std::complex<double>;

constexpr int curve_steps = 12;
constexpr double farthest = 10000;

class PathReader {
 public:
  explicit PathReader(std::string_view text) : text_(text) {}

  /// Each subpath's points.
  std::vector<Shape::Polygon> read() {
    char command = 0;
    while (skip_separators()) {
      if (std::isalpha(static_cast<unsigned char>(text_[at_])) != 0) {
        command = text_[at_++];
      } else if (command == 'M' || command == 'm') {
        command = command == 'M' ? 'L' : 'l';
      } else if (command == 'Z' || command == 'z') {
        fail("Z takes no numbers");
      }
      if (points_.empty() && command != 'M' && command != 'm') fail("a path starts with M");
      follow(command);
    }
    begin({});
    return std::move(lines_);
  }

 private:
  [[noreturn]] void fail(std::string_view cause) const {
    throw InputError(fmt::format("character {} of the path: {}", at_ + 1, cause));
  }

  bool skip_separators() {
    at_ = std::min(text_.find_first_not_of(" ,\t\n", at_), text_.size());
    return at_ < text_.size();
  }

  double number() {
    if (skip_separators() && text_[at_] == '+') ++at_;
    double value = 0;
    const auto [end, error] =
        std::from_chars(text_.data() + at_, text_.data() + text_.size(), value);
    if (error != std::errc() || !(std::abs(value) <= farthest))
      fail("expected a number up to 10000");
    at_ = static_cast<std::size_t>(end - text_.data());
    return value;
  }

  /// Reads one of an arc's flags. It takes a single digit, as flags need no space between them.
  bool flag() {
    if (!skip_separators() || (text_[at_] != '0' && text_[at_] != '1'))
      fail("expected a flag, 0 or 1");
    return text_[at_++] == '1';
  }

  Vector pair() {
    const double x = number();
    return {x, number()};
  }

  void line_to(Vector point) {
    if (!(std::abs(point) <= 2 * farthest)) fail("the path leads too far away");
    pen_ = point;
    points_.push_back({point.real(), point.imag()});
  }

  void begin(Vector point) {
    if (points_.size() > 1) lines_.push_back(points_);
    points_.clear();
    line_to(point);
  }

  void follow(char command) {
    const auto kind = static_cast<char>(std::toupper(static_cast<unsigned char>(command)));
    const Vector origin = kind == command ? Vector() : pen_;
    const char last = std::exchange(last_kind_, kind);
    const auto reflected = [&](char plain) {
      return last == plain || last == kind ? 2.0 * pen_ - control_ : pen_;
    };
    switch (kind) {
      case 'M': return begin(origin + pair());
      case 'L': return line_to(origin + pair());
      case 'H': return line_to({origin.real() + number(), pen_.imag()});
      case 'V': return line_to({pen_.real(), origin.imag() + number()});
      case 'Z': line_to({points_.front().x, points_.front().y}); return begin(pen_);
      case 'A': return arc(origin);
      case 'C':
      case 'S': {
        const Vector first = kind == 'C' ? origin + pair() : reflected('C');
        control_ = origin + pair();
        return curve(first, control_, origin + pair());
      }
      case 'Q':
      case 'T': {
        control_ = kind == 'Q' ? origin + pair() : reflected('Q');
        const Vector end = origin + pair();
        return curve((pen_ + 2.0 * control_) / 3.0, (end + 2.0 * control_) / 3.0, end);
      }
      default: --at_; fail("there is no command " + quote(text_.substr(at_, 1)));
    }
  }

  void curve(Vector first, Vector second, Vector end) {
    const Vector start = pen_;
    for (int step = 1; step <= curve_steps; ++step) {
      const double t = static_cast<double>(step) / curve_steps;
      const double u = 1 - t;
      line_to(u * u * u * start + 3 * u * u * t * first + 3 * u * t * t * second + t * t * t * end);
    }
  }

  /// Reads and follows an elliptical arc. The points are worked out on the unit circle, and then
  /// stretched and turned onto the ellipse.
  void arc(Vector origin) {
    const Vector given = pair();
    const Vector turn = std::polar(1.0, number() * std::numbers::pi / 180);
    const bool large = flag();
    const bool clockwise = flag();
    const Vector end = origin + pair();
    Vector radii(std::abs(given.real()), std::abs(given.imag()));
    if (std::min({radii.real(), radii.imag(), std::abs(end - pen_)}) < 1e-6) return line_to(end);

    const Vector middle = (pen_ + end) / 2.0;
    const Vector upright = (pen_ - middle) / turn;
    Vector half(upright.real() / radii.real(), upright.imag() / radii.imag());
    const double excess = std::max(1.0, std::abs(half));
    radii *= excess;
    half /= excess;
    const Vector centre = half * Vector(0, large == clockwise ? 1 : -1) *
                          std::sqrt(std::max(0.0, 1 / std::norm(half) - 1));
    double sweep = std::arg((-half - centre) / (half - centre));
    if ((sweep > 0) != clockwise) sweep += (clockwise ? 2 : -2) * std::numbers::pi;
    for (int step = 1; step < 2 * curve_steps; ++step) {
      const Vector point =
          centre + (half - centre) * std::polar(1.0, sweep * step / (2 * curve_steps));
      line_to(middle + turn * Vector(point.real() * radii.real(), point.imag() * radii.imag()));
    }
    line_to(end);
  }

  std::string_view text_;
  std::size_t at_ = 0;
  std::vector<Shape::Polygon> lines_;
  Shape::Polygon points_;
  Vector pen_, control_;
  char last_kind_ = 0;
};

}  // namespace

Shape parse_path_data(std::string_view text) {
  Shape shape;
  for (Shape::Polygon& line : PathReader(text).read()) {
    if (line.back().x == line.front().x && line.back().y == line.front().y) line.pop_back();
    if (line.size() > 2) shape.outline(std::move(line));
  }
  const Box box = shape.bounds();
  if (box.width < 0.01 || box.height < 0.01)
    throw InputError("the path encloses nothing; it is filled, not stroked");
  return shape;
}

Shape stroke_path_data(std::string_view text, double thickness) {
  Shape shape;
  for (const Shape::Polygon& line : PathReader(text).read()) {
    for (std::size_t i = 1; i < line.size(); ++i) shape.line(line[i - 1], line[i], thickness);
  }
  return shape;
}

std::string path_data(const Shape& shape) {
  std::string data;
  for (const Shape::Polygon& polygon : shape.polygons()) {
    for (const Point& point : polygon)
      data +=
          fmt::format("{}{:.2f} {:.2f}", &point == polygon.data() ? 'M' : 'L', point.x, point.y);
    data += 'Z';
  }
  return data;
}

}  // namespace segbridge
