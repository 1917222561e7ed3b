#include "tools/workshop/table/digits.hpp"

#include <algorithm>
#include <set>

#include <fmt/core.h>

#include "renderer/text/text.hpp"

namespace segbridge::tables {
namespace {

using Order = Spelling::Order;

/// The entries that name each letter of a written digit, in the order of the pins.
using Uses = std::map<std::string, std::vector<const PinTable::Entry*>>;

LetterSet letters_of(const Uses& uses) {
  LetterSet letters;
  for (const auto& use : uses) letters.insert(use.first);
  return letters;
}

/// Whether the digit has 14 or 16 segments, going by its having more letters than seven strokes, a
/// point and an icon or two account for.
bool is_starburst(const Uses& uses) { return uses.size() > 10; }

class DigitReader {
 public:
  DigitReader(PinTable& table, Lettering lettering)
      : table_(table), lettering_(std::move(lettering)) {
    gather();
    for (const auto& [digit, uses] : written_) {
      if (is_digit(digit, uses)) add_copies(digit, uses);
    }
    number_digits();
    for (auto& [number, digit] : digits) check(number, digit);
    std::erase_if(table.entries,
                  [&](const PinTable::Entry& entry) { return taken_.contains(&entry); });
  }

  TableDigits digits;

 private:
  void gather() {
    // Names with several letters, such as `1BC`, are read last. `AC1` can then be recognised as an
    // icon if the table also has `A1` and `C1`.
    for (const bool several : {false, true}) {
      for (const PinTable::Entry& entry : table_.entries) {
        auto name = as_stroke_name(entry.cell.text);
        const bool joined = name && entry.cell.role == Role::stroke && entry.cell.number > 1;
        if (!name || (name->letters.size() > 1) != several) continue;
        if (!table_.vocabulary.stroke(entry.cell.text)) {
          // A half digit may be spelt otherwise than the rest: `B0/C0` beside `1A`.
          if (!joined && !is_half_pair(entry, *name)) continue;
          name->digit.first = written_.empty() ? Spelling{} : written_.begin()->first.first;
        }
        Uses& uses = written_[name->digit];
        const bool clashes = std::ranges::any_of(
            name->letters, [&](const std::string& letter) { return uses.contains(letter); });
        if (several && clashes && name->digit.first.order == Order::letter_first) continue;
        for (const std::string& letter : name->letters) uses[letter].push_back(&entry);
      }
    }
  }

  bool is_half_pair(const PinTable::Entry& entry, const StrokeName& name) const {
    const auto same_cell = [&](const PinTable::Entry& other) { return other.bit == entry.bit; };
    return (name.letters == LetterSet{"b"} || name.letters == LetterSet{"c"}) &&
           name.digit.first.order == Order::letter_first &&
           ((&entry != &table_.entries.front() && same_cell((&entry)[-1])) ||
            (&entry != &table_.entries.back() && same_cell((&entry)[1])));
  }

  /// Whether the names make a digit, which needs most of its strokes. A half digit or a sign counts
  /// too if the digit before or after it is whole.
  bool is_digit(const WrittenDigit& digit, const Uses& uses) const {
    if (!table_.vocabulary.has_digit()) return false;
    const LetterSet letters = letters_of(uses);
    const auto basic = std::ranges::count_if(letters, is_basic);
    const auto is_whole = [&](int number) {
      const auto other = written_.find({digit.first, number});
      return other != written_.end() && other->second.size() >= 5;
    };
    const bool partial = (letters.contains("b") && letters.contains("c")) ||
                         letters == LetterSet{"e", "f"} || (basic == 1 && letters.contains("g"));
    return basic >= 4 || (partial && (is_whole(digit.second - 1) || is_whole(digit.second + 1)));
  }

  /// Adds a digit for each time that the table has these strokes. They may repeat, because several
  /// fields may each count from 1, and letters without a number are the same for every digit.
  void add_copies(const WrittenDigit& written, const Uses& uses) {
    const bool lone = written.first.order == Order::letter_only;
    std::size_t count = table_.entries.size();
    for (const auto& [letter, entries] : uses) {
      if (is_basic(letter)) count = std::min(count, entries.size());
    }
    for (const auto& [letter, entries] : uses) {
      if (entries.size() > count && (is_basic(letter) || (is_starburst(uses) && !lone)))
        refuse_repeated(written, letter, uses);
    }
    std::map<std::string, Stroke> strokes;
    for (const auto& [letter, entries] : uses) {
      const auto stroke =
          entries.size() == count ? stroke_for(written, letter, uses) : std::nullopt;
      if (stroke) strokes[letter] = *stroke;
    }
    // A half digit that shows only 1 may be labelled as the left strokes, E and F.
    if (letters_of(uses) == LetterSet{"e", "f"}) strokes = {{"e", Stroke::c}, {"f", Stroke::b}};
    int last_pin = -1;
    for (std::size_t copy = 0; copy < count; ++copy) {
      TableDigit digit{lone ? static_cast<int>(copy) + 1 : written.second};
      for (const auto& [letter, stroke] : strokes) {
        const auto& entries = uses.at(letter);
        // The copies must follow each other along the pins, or each have a COM to itself.
        const bool apart = entries[copy]->pin >= last_pin ||
                           entries[copy]->bit.com == uses.begin()->second[copy]->bit.com;
        if (!apart) refuse_repeated(written, letter, uses);
        if (digit.cell.contains(stroke))
          table_.refuse(entries[copy]->cell,
                        fmt::format("{} is this digit's second stroke {}; correct --letters",
                                    quote(entries[copy]->cell.text), name_of(stroke)));
        digit.cell[stroke] = {entries[copy]->bit};
        if (!is_mark(stroke)) digit.pins[stroke] = entries[copy]->pin;
        taken_.insert(entries[copy]);
        cells_.emplace(entries[copy]->bit, &entries[copy]->cell);
      }
      for (const auto& [stroke, pin] : digit.pins) last_pin = std::max(last_pin, pin);
      if (!digit.pins.empty())
        groups_[{written.first, lone ? 0 : copy}].push_back(std::move(digit));
    }
    if (lone && count > 1)
      table_.warn(
          "The strokes have no digit numbers, so the digits are counted in the table's order.");
    if (written.first.order == Order::letter_first)
      table_.assume("A name such as A1 is stroke A of digit 1.");
  }

  /// Returns the stroke that a letter stands for. With `nullopt`, the name is left to become a mark
  /// or an icon.
  std::optional<Stroke> stroke_for(const WrittenDigit& digit, const std::string& letter,
                                   const Uses& uses) {
    if (is_starburst(uses) && lettering_.empty()) recognise(uses);
    const auto given = lettering_.find(letter);
    if (!is_starburst(uses)) {
      if (given != lettering_.end() && !has_starbursts()) return given->second;
      if (is_basic(letter)) return stroke_named(letter);
      if (letter != "h") return std::nullopt;
      table_.assume("H is a digit's point.");
      return Stroke::dp;
    }
    if (given != lettering_.end()) return given->second;
    if (const auto stroke = stroke_named(letter)) return stroke;
    const bool complete =
        uses.size() > 14 &&
        std::ranges::count_if(uses,
                              [&](const auto& use) {
                                return lettering_.contains(use.first) || stroke_named(use.first);
                              }) >= 14 &&
        !lettering_.empty();
    if (complete || letter == "p" || (digit.first.order != Order::number_first && letter != "n"))
      return std::nullopt;
    const GridCell& cell = uses.at(letter).front()->cell;
    const auto letters = texts_of(uses, [](const auto& use) { return upper_case(use.first); });
    table_.understood.push_back("a digit with the letters " + join(letters, " "));
    table_.refuse(
        cell,
        quote(cell.text) +
            " is no stroke here: after A to F and G1, G2 come H, I, J above the middle and K, L, M "
            "below, each from the left; translate the maker's drawing with --letters, as "
            "J=i,K=j,L=k,M=l,N=m");
  }

  bool has_starbursts() const {
    return std::ranges::any_of(written_,
                               [](const auto& digit) { return is_starburst(digit.second); });
  }

  void recognise(const Uses& uses) {
    std::map<std::string, int> pins;
    for (const auto& [letter, entries] : uses) pins[letter] = entries.front()->pin;
    const auto known = recognise_lettering(pins);
    if (!known) return;
    lettering_ = parse_lettering(known->letters);
    table_.assume(
        fmt::format("The letters are {}'s, as --letters {}.", known->maker, known->letters));
  }

  [[noreturn]] void refuse_repeated(const WrittenDigit& written, const std::string& letter,
                                    const Uses& uses) const {
    const auto& entries = uses.at(letter);
    // A repeated name is often a typing mistake, so look for a stroke that is missing nearby.
    std::string advice = "correct or delete one";
    for (const auto& [digit, others] : written_) {
      const bool near = std::ranges::any_of(others, [&](const auto& use) {
        return use.second.front()->pin == entries.front()->pin ||
               use.second.front()->pin == entries.back()->pin;
      });
      for (const char lacking : std::string_view("abcdefg")) {
        if (near && others.size() >= 5 && !others.contains({lacking}) &&
            !others.contains({lacking, '1'}) && (digit == written || letter.front() == lacking))
          advice = fmt::format("digit {} has no {}, so one of them may be that", digit.second,
                               upper_case({&lacking, 1}));
      }
    }
    table_.refuse(entries.back()->cell,
                  fmt::format("{} is already in {}; {}", quote(entries.back()->cell.text),
                              place_of(entries.front()->cell), advice));
  }

  /// Numbers the digits. They keep the table's numbers, unless an earlier group has taken those.
  void number_digits() {
    int index = 0;
    for (auto& [key, group] : groups_) {
      const bool clashes = std::ranges::any_of(
          group, [&](const TableDigit& digit) { return digits.contains(digit.written); });
      const int shift = clashes ? digits.rbegin()->first + 1 - group.front().written : 0;
      if (clashes)
        table_.warn(
            fmt::format("Digit numbers start again in {}; those digits are counted on from {}.",
                        place_of(*cells_.at(group.front().cell.begin()->second.front())),
                        group.front().written + shift));
      index += clashes ? 1 : 0;
      for (TableDigit& digit : group) {
        digit.group = index;
        digits[digit.written + shift] = std::move(digit);
      }
    }
    if (!digits.empty()) table_.understood.push_back(count_of(digits.size(), "digit"));
  }

  void check(int number, TableDigit& digit) {
    DraftCell& cell = digit.cell;
    const GridCell& first = *cells_.at(cell.begin()->second.front());
    if (cell.contains(Stroke::g) && cell.size() > 10 && !cell.contains(Stroke::g1) &&
        !cell.contains(Stroke::g2))
      cell[Stroke::g1] = cell[Stroke::g2] = cell.extract(Stroke::g).mapped();
    const auto kind = kind_of({cell});
    if (!kind)
      table_.refuse(first, quote(first.text) +
                               " belongs to a digit that has a stroke both whole and in halves, as "
                               "G and G1; see --letters");
    if (*kind != Kind::seven && lettering_.empty())
      table_.warn(
          "H, I, J are taken as above the middle and K, L, M as below, each from the left; makers "
          "differ, so try 'segbridge test', and see --letters.");
    std::vector<std::string> missing;
    for (const Stroke stroke : strokes_of(*kind)) {
      if (!cell.contains(stroke)) missing.push_back(upper_case(name_of(stroke)));
    }
    if (!missing.empty()) {
      // Missing strokes are usual in a half digit and in a sign. A clock's tens never need F.
      const bool usual = digit.pins.size() <= 3 || missing == std::vector<std::string>{"F"};
      const std::string sentence = fmt::format("Digit {} has no {}.", number, join(missing, ", "));
      usual ? table_.assume(sentence) : table_.warn(sentence);
    }
    if (number != digits.begin()->first && !digits.contains(number - 1))
      table_.assume(fmt::format("There is no digit {}; the gap is closed.", number - 1));
    check_guesses(digit);
    check_sharing(number, digit);
  }

  void check_sharing(int number, const TableDigit& digit) {
    std::map<Bit, std::string> letters;
    for (const auto& [stroke, bits] : digit.cell) letters[bits.front()] += name_of(stroke).front();
    for (const auto& [bit, own] : letters) {
      if (own.size() > 1 && !are_often_joined(own))
        table_.warn(
            fmt::format("Strokes {} of digit {} are on one bit; if they are on several COMs, give "
                        "each its own cell.",
                        upper_case(own), number));
    }
  }

  /// Refuses a stroke whose column was guessed, if no other stroke of its digit is on that pin. The
  /// guess was then wrong.
  void check_guesses(const TableDigit& digit) const {
    for (const auto& [stroke, pin] : digit.pins) {
      const auto bits = digit.cell.find(stroke);
      if (bits == digit.cell.end() || table_.commons < 3 || digit.pins.size() < 5) continue;
      const GridCell& cell = *cells_.at(bits->second.front());
      const auto is_here = [here = pin](const auto& other) { return other.second == here; };
      if (cell.guessed && std::ranges::count_if(digit.pins, is_here) == 1)
        table_.refuse(cell, quote(cell.text) +
                                " is apart from its digit, in a row that lacks cells or is out of "
                                "line; write '-' in each empty cell");
    }
  }

  PinTable& table_;
  Lettering lettering_;
  std::map<WrittenDigit, Uses> written_;
  std::map<std::pair<Spelling, std::size_t>, std::vector<TableDigit>>
      groups_;  ///< Keyed by spelling and copy.
  std::set<const PinTable::Entry*> taken_;
  std::map<Bit, const GridCell*> cells_;
};

}  // namespace

TableDigits take_digits(PinTable& table, Lettering lettering) {
  return DigitReader(table, std::move(lettering)).digits;
}

}  // namespace segbridge::tables
