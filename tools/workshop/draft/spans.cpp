#include "tools/workshop/draft/spans.hpp"

#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/parser.h>

#include <algorithm>
#include <map>
#include <sstream>

#include "renderer/text/error.hpp"

namespace segbridge {
namespace {

/// Builds the spans from yaml-cpp's events. Those tell only where a value begins, so the builder
/// scans the text itself to find where it ends.
class SpanBuilder : public YAML::EventHandler {
 public:
  explicit SpanBuilder(const std::string& text) : text_(text) {}

  Span take() { return std::move(open_.front().children.at(0)); }

  void OnDocumentStart(const YAML::Mark& /*mark*/) override {}
  void OnDocumentEnd() override {}
  void OnNull(const YAML::Mark& /*mark*/, YAML::anchor_t anchor) override {
    // The mark is no use here, because for a missing value it points at whatever follows.
    const std::size_t sign = skip_blanks(at_);
    const bool in_list = open_.back().value.type == DraftValue::Type::list;
    if (peek(sign) == (!in_list ? ':' : open_.back().is_block ? '-' : ',')) at_ = sign + 1;
    begin(at_, anchor);
    at_ = open_.back().begin;
    const std::size_t word = text_.find_first_not_of(' ', at_);
    for (const std::string_view null : {"~", "null", "Null", "NULL"}) {
      if (word != std::string::npos && text_.compare(word, null.size(), null) == 0)
        at_ = (open_.back().begin = word) + null.size();
    }
    end();
  }
  void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    begin(offset_of(mark), YAML::NullAnchor);
    open_.back().is_alias = true;
    open_.back().anchor = anchors_.at(anchor).begin;
    open_.back().value = anchors_.at(anchor).value;
    at_ = end_of_word(at_);
    end();
  }
  void OnScalar(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                const std::string& value) override {
    begin(offset_of(mark), anchor);
    open_.back().value = value;
    if (peek(at_) == '"' || peek(at_) == '\'') {
      pass_quoted();
    } else {
      pass_plain(value);
    }
    end();
  }
  void OnSequenceStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                       YAML::EmitterStyle::value style) override {
    begin_collection(mark, anchor, style, '[');
    open_.back().value = DraftValue::list({});
  }
  void OnSequenceEnd() override {
    for (const Span& item : open_.back().children) open_.back().value.items.push_back(item.value);
    end_collection();
  }
  void OnMapStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                  YAML::EmitterStyle::value style) override {
    begin_collection(mark, anchor, style, '{');
    open_.back().value = DraftValue::map();
  }
  void OnMapEnd() override {
    Span& map = open_.back();
    std::vector<DraftValue> merged;
    for (std::size_t i = 0; i < map.children.size(); i += 2) {
      const DraftValue& value = map.children[i + 1].value;
      const std::vector<DraftValue> maps = value.is_map() ? std::vector{value} : value.items;
      // In a section such as `icons`, `<<` is a name unless an alias follows it.
      const bool is_name = open_.size() == 3 && value.is_map() && !map.children[i + 1].is_alias;
      if (map.children[i].value.text == "<<" && !is_name && !maps.empty() &&
          std::ranges::all_of(maps, &DraftValue::is_map)) {
        merged = maps;
      } else {
        map.value.add(map.children[i].value.text, value);
      }
    }
    for (const DraftValue& other : merged) {
      for (std::size_t i = 0; i < other.keys.size(); ++i) {
        if (map.value.index_of(other.keys[i]) == map.value.keys.size())
          map.value.add(other.keys[i], other.items[i]);
      }
    }
    end_collection();
  }

 private:
  static std::size_t offset_of(const YAML::Mark& mark) {
    return static_cast<std::size_t>(mark.pos);
  }
  char peek(std::size_t at) const { return at < text_.size() ? text_[at] : '\0'; }
  std::size_t first_of(const char* signs, std::size_t at) const {
    return std::min(text_.find_first_of(signs, at), text_.size());
  }
  std::size_t end_of_word(std::size_t at) const { return first_of(" \t\n,]}", at); }

  /// Skips spaces, line ends and comments.
  std::size_t skip_blanks(std::size_t at) const {
    while (peek(at) == ' ' || peek(at) == '\t' || peek(at) == '\n' || peek(at) == '#')
      at = peek(at) == '#' ? first_of("\n", at) : at + 1;
    return at;
  }

  void pass_quoted() {
    const char sign = text_[at_++];
    while (at_ < text_.size() && (peek(at_) != sign || (sign == '\'' && peek(at_ + 1) == sign)))
      at_ += peek(at_) == (sign == '"' ? '\\' : '\'') ? 2U : 1U;
    ++at_;
  }

  /// Moves past an unquoted scalar. The text has the value's characters in the same order, but the
  /// spaces and line ends between them may differ.
  void pass_plain(const std::string& value) {
    if (peek(at_) == '|' || peek(at_) == '>') at_ = first_of("\n", at_);
    for (const char byte : value) {
      if (byte != ' ' && byte != '\n') at_ = std::min(text_.find(byte, at_), text_.size() - 1) + 1;
    }
  }

  /// Opens a span, and moves past its anchor and tag.
  void begin(std::size_t at, YAML::anchor_t anchor) {
    open_.push_back({at});
    names_.push_back(anchor);
    for (at_ = at; peek(at_) == '&' || peek(at_) == '!';) at_ = skip_blanks(end_of_word(at_));
  }

  void begin_collection(const YAML::Mark& mark, YAML::anchor_t anchor,
                        YAML::EmitterStyle::value style, char bracket) {
    begin(offset_of(mark), anchor);
    open_.back().is_block = style != YAML::EmitterStyle::Flow || peek(at_) != bracket;
    if (!open_.back().is_block) ++at_;
  }

  void end_collection() {
    if (!open_.back().is_block) {
      do at_ = skip_blanks(at_) + 1;
      while (peek(at_ - 1) == ',');
    }
    end();
  }

  void end() {
    Span done = std::move(open_.back());
    open_.pop_back();
    done.end = at_;
    if (names_.back() != YAML::NullAnchor)
      anchors_[names_.back()] = {.begin = done.begin, .value = done.value};
    names_.pop_back();
    open_.back().children.push_back(std::move(done));
  }

  const std::string& text_;
  std::size_t at_ = 0;  ///< The offset up to which the text has been scanned.
  std::vector<Span> open_{1};
  std::vector<YAML::anchor_t> names_;  ///< The anchor of each open span.
  std::map<YAML::anchor_t, Span> anchors_;
};

}  // namespace

Span spans_of(const std::string& text) {
  std::istringstream stream(text);
  SpanBuilder builder(text);
  try {
    YAML::Parser(stream).HandleNextDocument(builder);
  } catch (const YAML::Exception& error) {
    throw InputError("the change does not fit the file's YAML: " + error.msg);
  }
  return builder.take();
}

}  // namespace segbridge
