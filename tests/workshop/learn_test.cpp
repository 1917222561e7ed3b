#include "tools/workshop/learn/learn.hpp"

#include <doctest/doctest.h>

#include <array>

using namespace segbridge;

namespace {

/// The strokes a to g of each digit, with a as bit 0.
constexpr std::array<unsigned, 10> digit_bytes = {0x3F, 0x06, 0x5B, 0x4F, 0x66,
                                                  0x6D, 0x7D, 0x07, 0x7F, 0x6F};

/// Samples of a device that has a byte for each digit, from the left, with the point as bit 7.
/// `label` is the nibble after the digits.
Samples samples_of(const std::vector<std::string>& texts, std::uint8_t label = 0) {
  Samples samples{"s.csv", {"main"}};
  for (const std::string& text : texts) {
    Nibbles ram;
    for (const char symbol : text) {
      if (symbol == '.') {
        ram.back() |= 8U;
        continue;
      }
      const unsigned byte = digit_bytes.at(static_cast<std::size_t>(symbol - '0'));
      ram.insert(ram.end(),
                 {static_cast<std::uint8_t>(byte & 15U), static_cast<std::uint8_t>(byte >> 4U)});
    }
    ram.push_back(label);
    samples.rows.push_back(
        {.line = static_cast<int>(samples.rows.size()) + 2, .ram = ram, .values = {text}});
  }
  return samples;
}

const std::vector<std::string> every_digit = {"03", "14", "25", "36", "47",
                                              "58", "69", "70", "81", "92"};

}  // namespace

TEST_CASE("each digit in each place settles every stroke") {
  const Lesson lesson = learn(samples_of(every_digit), chip_named("ht1621"));
  CHECK(lesson.open.empty());
  CHECK(lesson.misdrawn.empty());
  const std::vector<DraftCell>& cells = lesson.draft.fields.at(0).cells;
  REQUIRE(cells.size() == 2);
  CHECK(cells[0].at(Stroke::a) == std::vector<Bit>{{0, 0}});
  CHECK(cells[1].at(Stroke::g) == std::vector<Bit>{{3, 2}});
}

TEST_CASE("a cell that showed few digits is open, and is guessed to be like its neighbour") {
  const Lesson lesson =
      learn(samples_of({"10", "11", "12", "13", "14", "25", "26", "27", "28", "29"}),
            chip_named("ht1621"));
  REQUIRE(lesson.open.size() == 1);
  CHECK(lesson.open[0].starts_with("main, cell 1: the samples leave strokes"));
  CHECK(lesson.draft.fields.at(0).cells[0].at(Stroke::e) == std::vector<Bit>{{1, 0}});
}

TEST_CASE("a point that is always lit is open only while another bit is always set too") {
  std::vector<std::string> tenths = every_digit;
  for (std::string& text : tenths) text = {text[0], '.', text[1]};
  CHECK(learn(samples_of(tenths), chip_named("ht1621")).open.empty());
  const Lesson lesson = learn(samples_of(tenths, 1), chip_named("ht1621"));
  CHECK(lesson.open.size() == 1);
  CHECK(lesson.draft.fields.at(0).cells[0].at(Stroke::dp) == std::vector<Bit>{{1, 3}});
}

TEST_CASE("a sample that contradicts the others is refused") {
  std::vector<std::string> twice = every_digit;
  twice.insert(twice.end(), every_digit.begin(), every_digit.end());
  Samples samples = samples_of(twice);
  samples.rows[4].values = {"41"};
  CHECK_THROWS_AS(learn(samples, chip_named("ht1621")), Contradiction);
}
