#include "renderer/artwork/svg_index.hpp"

#include <expat.h>
#include <fmt/core.h>

#include <algorithm>
#include <memory>
#include <set>
#include <utility>

#include "renderer/artwork/svg_clones.hpp"
#include "renderer/file/input_file.hpp"
#include "renderer/text/error.hpp"
#include "renderer/text/text.hpp"

namespace segbridge {
namespace {

constexpr std::size_t most_bytes = 8U << 20U;
constexpr std::size_t deepest = 64;
constexpr std::size_t most_elements = 50000;

bool gives_a_name(std::string_view attribute) {
  return attribute.ends_with("label") || attribute.ends_with(":id") || attribute == "title" ||
         attribute == "data-name" || attribute == "data-segment";
}

/// Replaces the text before `end` with spaces. Line breaks stay, so that errors still name the
/// right line.
void blank_out(std::string& text, std::size_t end) {
  std::replace_if(
      text.begin(), text.begin() + static_cast<std::ptrdiff_t>(end),
      [](char c) { return c != '\n'; }, ' ');
}

/// Reads the XML into an index. It does not require namespace declarations, because a drawing from
/// a web page lacks them.
class Indexer {
 public:
  explicit Indexer(SvgIndex& index) : index_(index) {
    XML_SetUserData(parser_.get(), this);
    XML_UseForeignDTD(parser_.get(), XML_TRUE);  // HTML's entities are then skipped.
    XML_SetElementHandler(
        parser_.get(),
        [](void* self, const char* tag, const char** attributes) {
          static_cast<Indexer*>(self)->open(tag, attributes);
        },
        [](void* self, const char* /*tag*/) { static_cast<Indexer*>(self)->close(); });
    XML_SetCharacterDataHandler(parser_.get(), [](void* self, const char* text, int size) {
      static_cast<Indexer*>(self)->add_text({text, static_cast<std::size_t>(size)});
    });
    // Entities are allowed because Illustrator names its namespaces by them. An entity that holds
    // markup or other entities is refused, as it could expand to a huge size.
    XML_SetEntityDeclHandler(
        parser_.get(), [](void* self, const char*, int, const char* value, int size, const char*,
                          const char*, const char*, const char*) {
          if (value == nullptr || size > 256 ||
              std::string_view(value, static_cast<std::size_t>(size)).find_first_of("<&") !=
                  std::string_view::npos)
            static_cast<Indexer*>(self)->stop("an entity may hold only a short plain text");
        });
  }

  /// Reads the drawing, and ignores whatever follows it. Returns false if the text does not start
  /// with a drawing.
  bool run(const std::string& text) {
    XML_Parse(parser_.get(), text.data(), static_cast<int>(text.size()), 1);
    if (failure_.empty() && open_.empty() && !index_.elements.empty()) return true;
    if (failure_.empty() && index_.elements.empty() && !at_svg_tag(text)) return false;
    throw InputError({index_.file, static_cast<int>(XML_GetCurrentLineNumber(parser_.get())),
                      static_cast<int>(XML_GetCurrentColumnNumber(parser_.get())) + 1},
                     failure_.empty() ? explain() : failure_);
  }

 private:
  struct Open {
    std::size_t number;
    std::string tag;
    XML_Size line;
  };

  bool at_svg_tag(const std::string& text) const {
    const std::size_t tag = text.find('<');
    return tag != std::string::npos && text.compare(tag, 4, "<svg") == 0 &&
           trim(std::string_view(text).substr(0, tag)).empty();
  }

  std::string explain() const {
    const std::string unclosed =
        open_.empty() ? "<svg>"
                      : fmt::format("the {} of line {}", quote("<" + open_.back().tag + ">"),
                                    open_.back().line);
    switch (XML_GetErrorCode(parser_.get())) {
      case XML_ERROR_TAG_MISMATCH: return unclosed + " is not closed before this end tag";
      case XML_ERROR_DUPLICATE_ATTRIBUTE: return "this attribute is given twice; remove one";
      case XML_ERROR_NO_ELEMENTS:
      case XML_ERROR_UNCLOSED_TOKEN:
      case XML_ERROR_UNCLOSED_CDATA_SECTION:
        return "the file ends inside " + unclosed + "; was it cut short?";
      default:
        return "SVG does not allow this; each attribute needs a value in quotes, and '&' and '<' "
               "in "
               "text are written '&amp;' and '&lt;'";
    }
  }

  void stop(const std::string& cause) {
    failure_ = cause;
    XML_StopParser(parser_.get(), XML_FALSE);
  }

  void read_attributes(SvgElement& element, const char** pairs) {
    for (; *pairs != nullptr; pairs += 2) {
      const std::string name = pairs[0];
      const std::string_view value = pairs[1];
      if (name.starts_with("xmlns:") && value.ends_with("/2000/svg"))
        svg_prefixes_.insert(name.substr(6) + ":");
      if (gives_a_name(name)) element.names.emplace_back(value);
      if (name.ends_with(":href")) element.attributes.emplace("href", value);
      // HTML ignores the letter case of attributes.
      if (name == "xml:space" || (name != "xmlns" && name.find(':') == std::string::npos))
        element.attributes[name == "viewbox" ? "viewBox" : name] = value;
    }
    const auto given = [&](const char* name) {
      const auto found = element.attributes.find(name);
      return found == element.attributes.end() ? "" : found->second;
    };
    if (const std::string seg = given("data-seg"); !seg.empty()) {
      const std::string com = given("data-com");
      element.names.push_back(com.empty() && !parse_integer(seg) ? seg
                              : com.empty()                      ? "seg" + seg
                                            : fmt::format("seg{}.com{}", seg, com));
    } else if (const std::string com = given("data-com"); !com.empty()) {
      element.names.push_back("com" + com);
    }
    if (const std::string id = given("id"); !id.empty()) element.names.push_back(id);
  }

  void open(const std::string& tag, const char** attributes) {
    SvgElement element;
    read_attributes(element, attributes);
    const std::size_t local = tag.find(':') + 1;
    if (svg_prefixes_.contains(tag.substr(0, local))) element.tag = tag.substr(local);
    if (open_.empty() && element.tag != "svg") return stop("");
    if (open_.size() == deepest) stop(fmt::format("nested more than {} levels deep", deepest));
    if (index_.elements.size() == most_elements)
      stop(fmt::format("artwork holds at most {} elements", most_elements));

    const std::size_t number = index_.elements.size();
    if (!open_.empty()) index_.elements[open_.back().number].children.push_back(number);
    index_.elements.push_back(std::move(element));
    open_.push_back({number, tag, XML_GetCurrentLineNumber(parser_.get())});
  }

  void add_text(std::string_view text) {
    if (open_.empty()) return;
    SvgElement& element = index_.elements[open_.back().number];
    (element.children.empty() ? element.text : index_.elements[element.children.back()].tail) +=
        text;
  }

  void close() {
    if (open_.empty()) return;
    const SvgElement& element = index_.elements[open_.back().number];
    open_.pop_back();
    if (open_.empty()) return stop("");
    std::vector<std::string>& names = index_.elements[open_.back().number].names;
    if (element.tag == "title") names.insert(names.begin(), element.text);
  }

  SvgIndex& index_;
  std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser_{XML_ParserCreate("UTF-8"),
                                                                  XML_ParserFree};
  std::vector<Open> open_;
  std::set<std::string> svg_prefixes_ = {"", "svg:"};
  std::string failure_;
};

/// Where the longest drawing in a web page starts; the others are likely its logos and buttons.
std::size_t longest_drawing(const std::string& page) {
  std::size_t best = std::string::npos;
  std::size_t longest = 0;
  for (std::size_t at = page.find("<svg"); at != std::string::npos;) {
    const std::size_t end = std::min(page.find("</svg", at), page.size());
    if (end - at > longest) best = at;
    longest = std::max(longest, end - at);
    at = page.find("<svg", end);
  }
  return best;
}

}  // namespace

SvgIndex index_svg(const std::filesystem::path& path) {
  InputFile file(path);
  std::string text = read_text(file, most_bytes);
  // The text is UTF-8 by now, whatever its declaration says.
  if (const std::size_t end = text.find("?>");
      trim(text).starts_with("<?xml ") && end != std::string::npos)
    blank_out(text, end + 2);

  SvgIndex index{file.name()};
  if (Indexer(index).run(text)) return unlink_clones(index);
  if (const std::size_t start = longest_drawing(text); start != std::string::npos) {
    blank_out(text, start);
    if (Indexer(index).run(text)) return unlink_clones(index);
  }
  throw InputError({file.name()}, "this is not an SVG file: it has no <svg> element");
}

}  // namespace segbridge
