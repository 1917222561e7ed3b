// Solves a field from the ten bytes that a driver has for 0 to 9.
#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "renderer/text/text.hpp"
#include "tools/workshop/learn/learn.hpp"

namespace segbridge {

Lesson learn_from_digits(const std::vector<unsigned>& bytes,
                         const std::vector<DigitAddresses>& addresses, DumpFormat::Order order,
                         const ChipSpec& chip) {
  // The bytes are treated as samples of one digit, at addresses 0 and 1 of a chip with four
  // commons.
  Samples samples{"--digits", {"main"}};
  for (std::size_t digit = 0; digit < bytes.size(); ++digit)
    samples.rows.push_back(
        {.ram = nibbles_of(bytes[digit], order), .values = {std::to_string(digit)}});
  Lesson lesson;
  try {
    lesson = learn(samples, chip_named("ht1621"));
  } catch (const Contradiction& error) {
    throw InputError(fmt::format("--digits: the byte for {}, 0x{:02X}, contradicts the others",
                                 error.sample, bytes[error.sample]));
  } catch (const InputError&) {
    throw InputError(
        "--digits: these bytes are not 0 to 9 in seven segments, with a set bit for each lit one");
  }
  if (lesson.draft.fields.empty()) throw InputError("--digits: these bytes are no digits");
  const DraftCell model = lesson.draft.fields[0].cells.front();
  lesson.draft.fields[0].cells.clear();
  const int per_seg = chip.nibbles() / chip.profile->segs;
  std::set<int> used;
  for (const auto& [first, second] : addresses) {
    for (const int address : {first, second}) {
      if (address >= chip.nibbles() || !used.insert(address).second)
        throw InputError(fmt::format(
            "--addresses: each digit takes two addresses, and {} is {}", address,
            address < chip.nibbles() ? "in two digits" : "beyond the RAM of " + chip.name()));
    }
    DraftCell& cell = lesson.draft.fields[0].cells.emplace_back(model);
    for (auto& stroke : cell) {
      for (Bit& bit : stroke.second) {
        const int address = bit.seg == 0 ? first : second;
        bit = {address / per_seg, 4 * (address % per_seg) + bit.com};
      }
    }
  }
  lesson.notes.emplace_back(
      "The ten bytes cannot tell what a digit's eighth bit lights. It is often a point.");
  lesson.notes.emplace_back(
      "The bytes must be as they go over the wire. If the driver reorders their bits, learn from "
      "samples.");
  return lesson;
}

}  // namespace segbridge
