#include "renderer/artwork/svg_clones.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "renderer/text/error.hpp"
#include "renderer/text/text.hpp"

namespace segbridge {
namespace {

constexpr std::size_t most_with_clones = 100000;
constexpr std::size_t most_cloned_bytes = 16U << 20U;
constexpr std::size_t deepest_clone = 128;

bool is_drawable(const std::string& tag) {
  static constexpr std::array<std::string_view, 14> tags = {
      "svg",    "g",       "a",       "switch",   "use",  "path", "rect",
      "circle", "ellipse", "polygon", "polyline", "line", "text", "image"};
  return std::ranges::count(tags, tag) > 0;
}

std::string take_attribute(SvgElement& element, const std::string& name) {
  const auto node = element.attributes.extract(name);
  return node ? node.mapped() : "";
}

double pixels_of(std::string_view length) {
  static constexpr std::array<std::pair<std::string_view, double>, 5> units = {
      {{"px", 1}, {"pt", 96 / 72.0}, {"mm", 96 / 25.4}, {"cm", 96 / 2.54}, {"in", 96}}};
  for (const auto& [unit, pixels] : units) {
    if (length.ends_with(unit))
      return pixels * parse_real(trim(length.substr(0, length.size() - 2))).value_or(0);
  }
  return parse_real(trim(length)).value_or(0);
}

class Unlinker {
 public:
  explicit Unlinker(const SvgIndex& linked) : linked_(linked), unlinked_{linked.file} {
    for (const SvgElement& element : linked.elements) {
      if (const auto id = element.attributes.find("id"); id != element.attributes.end())
        ids_.emplace("#" + id->second, &element);
    }
    measure(linked.elements.front(), 0);
    copy(linked.elements.front(), std::nullopt);
  }

  SvgIndex take() { return std::move(unlinked_); }

 private:
  const SvgElement* original_of(const SvgElement& element) const {
    const auto link = element.attributes.find("href");
    const auto found = link == element.attributes.end() ? ids_.end() : ids_.find(link->second);
    return found == ids_.end() ? nullptr : found->second;
  }

  void measure(const SvgElement& element, std::size_t depth) {
    bytes_ += element.tag.size() + element.text.size() + element.tail.size();
    for (const auto& [name, value] : element.attributes) bytes_ += name.size() + value.size();
    for (const std::string& name : element.names) bytes_ += name.size();
    if (++count_ > most_with_clones || bytes_ > most_cloned_bytes || depth > deepest_clone)
      throw InputError(
          {linked_.file},
          fmt::format("its clones make more than {} elements or {} MiB, or go in a circle",
                      most_with_clones, most_cloned_bytes >> 20U));
    for (const std::size_t child : element.children) measure(linked_.elements[child], depth + 1);
    if (const SvgElement* const original = original_of(element)) measure(*original, depth + 1);
  }

  /// Turns the `<use>` into a group, and returns the copy of the original that goes inside it.
  static SvgElement unlink(SvgElement& use, SvgElement original) {
    use.tag = "g";
    use.attributes.erase("href");
    original.tail.clear();
    // The clone's name says which digit it is, so drop the original's name, which is another
    // digit's.
    if (original.is_group() && !use.names.empty()) original.names.clear();
    if (original.tag == "symbol") original.tag = "svg";
    for (const char* const side : {"width", "height"}) {
      const std::string size = take_attribute(use, side);
      if (original.tag == "svg" && !size.empty()) original.attributes[side] = size;
    }
    const double x = pixels_of(take_attribute(use, "x"));
    const double y = pixels_of(take_attribute(use, "y"));
    std::string& transform = use.attributes["transform"];
    transform += fmt::format("{}translate({} {})", transform.empty() ? "" : " ", x, y);
    return original;
  }

  void copy(SvgElement element, std::optional<std::size_t> parent) {
    const std::size_t number = unlinked_.elements.size();
    element.parent = parent;
    if (parent) {
      SvgElement& around = unlinked_.elements[*parent];
      element.drawn = around.drawn && around.is_group() && is_drawable(element.tag);
      around.children.push_back(number);
    }
    std::optional<SvgElement> content;
    const SvgElement* const original = original_of(element);
    if (element.drawn && element.tag == "use" && original != nullptr)
      content = unlink(element, *original);
    const std::vector<std::size_t> children = std::exchange(element.children, {});
    unlinked_.elements.push_back(std::move(element));
    for (const std::size_t child : children) copy(linked_.elements[child], number);
    if (content) copy(std::move(*content), number);
  }

  const SvgIndex& linked_;
  SvgIndex unlinked_;
  std::map<std::string, const SvgElement*> ids_;
  std::size_t count_ = 0;
  std::size_t bytes_ = 0;
};

}  // namespace

SvgIndex unlink_clones(const SvgIndex& linked) { return Unlinker(linked).take(); }

}  // namespace segbridge
