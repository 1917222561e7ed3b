#include "tools/workshop/draft/patch.hpp"

#include <doctest/doctest.h>

#include "tools/workshop/draft/spans.hpp"

using namespace segbridge;

namespace {

std::string text_of(const Span& span, const std::string& text) {
  return text.substr(span.begin, span.end - span.begin);
}

/// Patches the text so that it reads as the other one does.
std::string patched_to(const std::string& text, const std::string& other) {
  return patched(text, spans_of(other).value);
}

}  // namespace

TEST_CASE("a span covers its value, without the comment or the comma after it") {
  const std::string text = "a: 'it''s' # one\nb: [1, {c: \"x]\"} ,]\nd:\n  - e\n  - f  # two\n";
  const Span map = spans_of(text);
  REQUIRE(map.children.size() == 6);
  CHECK(text_of(map.children[1], text) == "'it''s'");
  CHECK(map.children[1].value.text == "it's");
  CHECK(text_of(map.children[3], text) == "[1, {c: \"x]\"} ,]");
  CHECK(text_of(map.children[3].children[1], text) == "{c: \"x]\"}");
  CHECK(map.children[5].is_block);
  CHECK(text_of(map.children[5], text) == "- e\n  - f");
}

TEST_CASE("a span's value has its aliases and merges resolved") {
  const std::string text = "a: &look {x: 1, y: 2}\nb: {<<: *look, y: 3}\nc: *look\n";
  const Span map = spans_of(text);
  CHECK(map.children[3].value == DraftValue::map({{"x", "1"}, {"y", "3"}}));
  CHECK(map.children[5].is_alias);
  CHECK(map.children[5].anchor == text.find('&'));
}

TEST_CASE("a patch changes, adds and removes only the entries that differ") {
  const std::string text = "# Top.\na:   1   # one\nb: [2,  3]\nc: 4  # four\n";
  CHECK(patched_to(text, text) == text);
  CHECK(patched_to(text, "{a: 5, b: [2, 3], c: 4}") ==
        "# Top.\na: 5   # one\nb: [2,  3]\nc: 4  # four\n");
  CHECK(patched_to(text, "{a: 1, b: [2, 9, 3], c: 4}") ==
        "# Top.\na:   1   # one\nb: [2, 9,  3]\nc: 4  # four\n");
  CHECK(patched_to(text, "{a: 1, c: 4}") == "# Top.\na:   1   # one\nc: 4  # four\n");
  CHECK(patched_to(text, "{a: 1, b: [2, 3], c: 4, d: x y}") == text + "d: \"x y\"\n");
}

TEST_CASE("a patch writes out an alias before it removes the anchor") {
  CHECK(patched_to("a: &x [1, 2]\nb: *x\n", "{b: [1, 2]}") == "b: [1, 2]\n");
}

TEST_CASE("a list that becomes a map's entry keeps the comments in it") {
  const std::string wanted = "{k: {bit: [1, 2], at: 3}}";
  CHECK(patched_to("k: [1,  # one\n    2]\n", wanted) == "k: {bit: [1,  # one\n    2], at: 3}\n");
  CHECK(patched_to("k:  # own\n- 1  # one\n# two\n- 2\n", wanted) ==
        "k:  # own\n  bit:\n  - 1  # one\n  # two\n  - 2\n  at: 3\n");
}
