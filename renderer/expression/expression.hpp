// A parsed expression, and its evaluation. Expressions have no loops, so evaluation always ends.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "renderer/reading/reading.hpp"

namespace segbridge {

struct Memory;

/// A source as expressions see it.
struct Input {
  Reading value = none("");
  /// The uptime of the source's last good reading, however old that is.
  std::optional<Millis> taken_at;
};

/// What an evaluation can see, and what it leaves behind.
struct Scope {
  Moment now;
  std::span<const Input> sources;
  /// The memory for the outermost function, if that is one that remembers.
  Memory* memory = nullptr;
  Millis taken_at{};           ///< The uptime of the newest reading among the expression's sources.
  std::optional<Millis> wake;  ///< How long until the value may change by itself.

  void wake_in(Millis delay) { keep_earlier(wake, delay); }
  void wake_on_the(Millis period) { wake_in(period - now.wall % period); }
};

using Readings = std::span<const Reading>;

/// A function or an operator.
struct Function {
  enum class Sort {
    strict,   ///< If an argument is none, so is the result, and `apply` is not called.
    lenient,  ///< `apply` is called even if an argument is none.
    /// As `lenient`, but the function must see every reading, so each call is a source of its own.
    remembers,
  };

  std::string_view name;
  std::size_t least = 1, most = 1;  ///< The least and the most arguments that it takes.
  Reading (*apply)(Readings, Scope&) = nullptr;
  Sort sort = Sort::strict;
};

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
  };

  Form form = Form::constant;
  Reading constant;
  std::size_t source = 0;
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

Reading evaluate(const Expression& expression, Scope& scope);

/// Whether a reading counts as true. Words such as `off` count as false. Returns `nullopt` if the
/// reading is none.
std::optional<bool> truth_of(const Reading& reading);

/// The sources that the expression reads, in order and without repeats.
std::vector<std::size_t> sources_in(const Expression& expression);

}  // namespace segbridge
