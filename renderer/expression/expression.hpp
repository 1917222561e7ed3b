// A parsed expression, and its evaluation. An evaluation has a budget, so it always ends soon.
#pragma once

#include <array>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "renderer/reading/reading.hpp"

namespace segbridge {

struct Expression;
struct Memory;

/// The budget of one evaluation. Work is counted in steps and not in time, so that an expression
/// has the same value on every machine. A step is about the work of adding one item to a sum.
constexpr std::size_t most_steps = 1'000'000;

/// How many loops can be around one another.
constexpr std::size_t most_loops = 16;

/// A source as expressions see it.
struct Input {
  Reading value = none("");
  /// The uptime of the source's last good reading, however old that is.
  std::optional<Millis> taken_at;
};

/// What an evaluation can see, and what it leaves behind.
struct Scope {
  /// spend() throws this, so that no `default` can hide it. Only evaluate() catches it.
  struct OverBudget {};

  Moment now;
  std::span<const Input> sources;
  /// The memory for the outermost function, if that is one that remembers.
  Memory* memory = nullptr;
  Millis taken_at{};           ///< The uptime of the newest reading among the expression's sources.
  std::optional<Millis> wake;  ///< How long until the value may change by itself.

  std::vector<Reading> items;  ///< The item that each loop is at, by the loop's depth.
  std::map<const Expression*, Reading> constants;  ///< The values of the parts in Form::once.
  std::size_t steps_left = most_steps;

  void wake_in(Millis delay) { keep_earlier(wake, delay); }
  void wake_on_the(Millis period) { wake_in(period - now.wall % period); }
  void spend(std::size_t steps) {
    if (steps > steps_left) throw OverBudget();
    steps_left -= steps;
  }
};

using Readings = std::span<const Reading>;

/// A function or an operator.
struct Function {
  enum class Sort {
    strict,   ///< If an argument is none, so is the result, and `apply` is not called.
    on_list,  ///< As `strict`, and the first argument must be something that a loop can go through.
    lenient,  ///< `apply` is called even if an argument is none.
    /// As `lenient`, but the function must see every reading, so each call is a source of its own.
    remembers,
  };

  std::string_view name;
  std::size_t least = 1, most = 1;  ///< The least and the most arguments that it takes.
  Reading (*apply)(Readings, Scope&) = nullptr;
  Sort sort = Sort::strict;
  /// The names by which the arguments after the first may be given. One that is skipped is blank.
  std::array<std::string_view, 3> parameters{};
  /// The steps that a call costs, besides those for long texts, for units and for a list's items.
  std::size_t steps = 12;
  /// Look-ups and comparisons have this in place of `apply`, and are lenient. They are most of a
  /// loop's work, and this way their two sides need not be copied.
  Reading (*apply_to_two)(const Reading&, const Reading&, Scope&) = nullptr;
};

/// The argument at that place, or null if it was left out.
inline const Reading* given(Readings arguments, std::size_t place) {
  return place < arguments.size() && arguments[place] != Reading{} ? &arguments[place] : nullptr;
}

struct Expression {
  enum class Form {
    constant,
    source,
    age,   ///< The age of `source`.
    now,   ///< The current time, which is evaluated once every `period`.
    call,  ///< A call of `function` with the operands.
    /// A chain of comparisons, such as `a < b < c`. The operands alternate between values and
    /// comparisons. Each comparison is a call without operands.
    chain,
    both,
    either,
    choice,  ///< The operands are the test, and the values for true and for false.
    /// A comprehension. The operands are the list, the test, and the value for each item. If there
    /// is a `function`, it is called with the list, those values, and any further operands.
    loop,
    item,  ///< The item that a loop is at.
    once,  ///< An operand within a loop that is the same for every item, and so is worked out once.
  };

  Form form = Form::constant;
  Reading constant;
  std::size_t source = 0;
  /// For `loop` and `item`, how many other loops are around that loop.
  std::size_t depth = 0;
  /// How often `now`, or a sum with it, is to be evaluated again.
  Millis period{1000};
  const Function* function = nullptr;
  std::vector<Expression> operands;

  bool operator==(const Expression&) const = default;
};

inline Expression constant(Reading reading) { return {.constant = std::move(reading)}; }
inline Expression value_of(std::size_t source) {
  return {.form = Expression::Form::source, .source = source};
}
inline Expression call(const Function& function, std::vector<Expression> operands) {
  return {.form = Expression::Form::call, .function = &function, .operands = std::move(operands)};
}

/// Lists the operands. A braced list would copy each, and with it the whole tree so far.
template <typename... Each>
std::vector<Expression> operands_of(Each... each) {
  std::vector<Expression> operands;
  (operands.push_back(std::move(each)), ...);
  return operands;
}

Reading evaluate(const Expression& expression, Scope& scope);

/// Whether a reading counts as true. Words such as `off` count as false, and so does a gap. Returns
/// `nullopt` for any other none.
std::optional<bool> truth_of(const Reading& reading);

/// The sources that the expression reads, in order and without repeats.
std::vector<std::size_t> sources_in(const Expression& expression);

/// Whether the expression reads the item of any of the `loops` that are around it.
bool reads_item(const Expression& expression, std::size_t loops);

}  // namespace segbridge
