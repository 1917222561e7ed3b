#include "renderer/expression/parser.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "renderer/expression/building.hpp"
#include "renderer/expression/calls.hpp"
#include "renderer/expression/filters.hpp"
#include "renderer/expression/foreign.hpp"
#include "renderer/expression/format.hpp"
#include "renderer/expression/functions.hpp"
#include "renderer/expression/items.hpp"
#include "renderer/expression/members.hpp"
#include "renderer/expression/operators.hpp"
#include "renderer/reading/conversion.hpp"
#include "renderer/reading/local_time.hpp"

namespace segbridge {
namespace {

using Form = Expression::Form;
using Operands = std::vector<Expression>;

/// Whether it is a quoted text that can be nothing else: no number, duration or timestamp.
bool is_wording(const Expression& expression) {
  const Reading& text = expression.constant;
  return expression.form == Form::constant && text.as<Text>() != nullptr &&
         !parse_seconds(text.typed) && !parse_timestamp(text.typed);
}

/// Whether the token can end a value. If so, a word that follows it is a keyword, and not a name.
bool ends_value(const Token& token) {
  if (token.type == Token::Type::word)
    return !is_among(token.text, {"and", "or", "not", "in", "if", "else"});
  return token.type != Token::Type::sign || is_among(token.text, {")", "]", "}"});
}

class ExpressionParser {
 public:
  ExpressionParser(std::string_view text, const Resolver& resolver)
      : tokens_(tokens_in(text)), resolver_(resolver) {}

  Expression whole() {
    if (const std::optional<std::size_t> place = find_for())
      throw ExpressionError(
          tokens_[*place].at,
          "a loop makes a list, and stands alone in its brackets: [x for x in list]");
    Expression expression = choice();
    if (next().type != Token::Type::end) expected("an operator or the end");
    return expression;
  }

 private:
  const Token& next(std::size_t ahead = 0) const {
    return tokens_[std::min(at_ + ahead, tokens_.size() - 1)];
  }

  bool accept(std::string_view text) {
    if (next().text != text) return false;
    ++at_;
    return true;
  }

  void require(std::string_view text) {
    if (!accept(text)) expected(quote(text));
  }

  [[noreturn]] void refuse(const std::string& cause) const {
    throw ExpressionError(next().at, cause);
  }

  [[noreturn]] void expected(const std::string& what) const {
    if (next().text == "=") refuse("a comparison is written ==");
    refuse(fmt::format("expected {}, but found {}", what,
                       next().text.empty() ? "the end" : quote(next().text)));
  }

  void descend() {
    if (++depth_ > deepest_expression)
      refuse(fmt::format("an expression is nested at most {} levels deep", deepest_expression));
  }

  /// Runs a rule one level deeper. Every recursion of the grammar passes through here or through
  /// descend(), so that its depth is limited.
  Expression nested(Expression (ExpressionParser::*rule)()) {
    descend();
    Expression expression = (this->*rule)();
    --depth_;
    return expression;
  }

  Expression choice() {
    Expression value = either();
    if (!accept("if")) return value;
    Expression test = either();
    // As in Jinja, the value is empty without an `else`.
    Expression other = accept("else") ? nested(&ExpressionParser::choice) : constant({});
    return {.form = Form::choice,
            .operands = operands_of(std::move(test), std::move(value), std::move(other))};
  }

  Expression logic(std::string_view word, Form form, Expression (ExpressionParser::*side)()) {
    Expression left = (this->*side)();
    while (accept(word))
      left = {.form = form, .operands = operands_of(std::move(left), (this->*side)())};
    return left;
  }
  Expression either() { return logic("or", Form::either, &ExpressionParser::both); }
  Expression both() { return logic("and", Form::both, &ExpressionParser::negation); }

  Expression negation() {
    return accept("not") ? negation_of(nested(&ExpressionParser::negation)) : comparison();
  }

  Expression comparison() {
    Operands chain = operands_of(arithmetic(0));
    while (is_among(next().text, {"==", "!=", "<", "<=", ">", ">=", "in", "not"})) {
      const std::string_view sign = tokens_[at_++].text;
      if (sign == "not") require("in");
      chain.push_back(call(operator_named(sign == "not" ? "not in" : sign), {}));
      chain.push_back(arithmetic(0));
    }
    return chain.size() == 1 ? std::move(chain.front()) : chain_of(std::move(chain));
  }

  Expression arithmetic(std::size_t level) {
    static const std::vector<std::vector<std::string_view>> signs = {
        {"~"}, {"+", "-"}, {"*", "/", "//", "%"}};
    if (level == signs.size()) return filtered();
    Expression left = arithmetic(level + 1);
    // Once a sum has met a quoted text, `+` joins texts, as in `hours + ":" + minutes`.
    for (bool joins = is_wording(left); is_among(next().text, signs[level]);) {
      try {
        if (next().text == "%") check_printf_pattern(left.constant.typed);
      } catch (const InputError& error) {
        refuse(error.what());
      }
      const std::string_view sign = tokens_[at_++].text;
      Expression right = arithmetic(level + 1);
      if (last_test_ && last_test_->second == at_)
        throw ExpressionError(last_test_->first,
                              "Jinja tests only the last value here, and Python "
                              "all that is before it; put brackets around one");
      joins = sign == "+" && (joins || is_wording(right));
      left =
          call(operator_named(joins ? "~" : sign), operands_of(std::move(left), std::move(right)));
    }
    return left;
  }

  Expression signed_value() {
    if (accept("+")) return nested(&ExpressionParser::signed_value);
    if (accept("-"))
      return call(operator_named("negate"), operands_of(nested(&ExpressionParser::signed_value)));
    return with_power(with_members(primary()));
  }

  Expression with_power(Expression base) {
    if (!accept("**")) return base;
    return call(operator_named("**"),
                operands_of(std::move(base), nested(&ExpressionParser::filtered)));
  }

  /// Jinja's filters and tests: `x | round(1)` is `round(x, 1)`.
  Expression filtered() {
    Expression value = signed_value();
    while (is_among(next().text, {"|", "is"})) {
      value = tokens_[at_++].text == "is"
                  ? tested(std::move(value))
                  : with_members(call_of(word("a function's name"), WrittenCall::Way::filter,
                                         operands_of(std::move(value))));
    }
    return with_power(std::move(value));
  }

  Expression tested(Expression value) {
    const std::size_t start = tokens_[at_ - 1].at;
    const bool is_negated = accept("not");
    WrittenCall test{.name = word("a test, such as none"),
                     .arguments = operands_of(std::move(value))};
    if (test_takes_argument(test.name.text)) {
      test.arguments.push_back(with_members(primary()));
    } else if (next().text == "(") {
      ++at_;
      read_arguments(test);
    }
    last_test_ = {start, at_};
    Expression truth = build_test(std::move(test));
    return is_negated ? negation_of(std::move(truth)) : truth;
  }

  /// Reads the rest of a call whose name has been read. `before` holds any argument that stood
  /// before the name.
  Expression call_of(const Token& name, WrittenCall::Way way, Operands before = {}) {
    check_function_name(name);
    WrittenCall written{.name = name, .way = way, .arguments = std::move(before), .loops = loops_};
    loops_ += applies_to_each_item(name.text) ? 1 : 0;
    if (accept("(")) read_arguments(written);
    loops_ = written.loops;
    return build_call(std::move(written), resolver_);
  }

  /// Reads the arguments up to the closing bracket. `today` is a keyword only where a window can
  /// stand, so a source may have that name.
  void read_arguments(WrittenCall& written) {
    while (!accept(")")) {
      if (next().type == Token::Type::word && next(1).text == "=") {
        const Token& key = tokens_[std::exchange(at_, at_ + 2)];
        written.named.emplace_back(key, nested(&ExpressionParser::choice));
      } else if (!written.named.empty()) {
        refuse("the arguments without names come first");
      } else if (takes_window(written.name.text) && next(1).text == ")" && accept("today")) {
        written.arguments.push_back(fixed_text("today"));
      } else {
        written.arguments.push_back(value_or_loop());
      }
      if (next().text != ")" && !accept(",")) expected("',' or ')'");
    }
  }

  const Token& word(const std::string& what) {
    if (next().type != Token::Type::word) expected(what);
    return tokens_[at_++];
  }

  Expression with_members(Expression value) {
    while (is_among(next().text, {".", "["}))
      value =
          tokens_[at_++].text == "." ? member(std::move(value)) : item_or_slice(std::move(value));
    return value;
  }

  Expression member(Expression whole) {
    const Token& name = word("a key");
    const std::string format = format_of_member(name.text);
    if (format.empty() && next().text == "(")
      return call_of(name, WrittenCall::Way::method, operands_of(std::move(whole)));
    if (accept("(")) require(")");
    if (whole.form == Form::now) whole.period = period_of(format);
    return member_of(std::move(whole), fixed_text(name.text), loops_);
  }

  Expression item_or_slice(Expression whole) {
    Operands operands = operands_of(std::move(whole));
    do {
      const bool is_left_out = next().text == ":" || (next().text == "]" && operands.size() > 1);
      operands.push_back(is_left_out ? Expression{} : nested(&ExpressionParser::choice));
    } while (operands.size() < 4 && accept(":"));
    require("]");
    if (operands.size() == 2)
      return member_of(std::move(operands[0]), std::move(operands[1]), loops_);
    // A missing bound becomes 0 or 1e9. These numbers must stay, because saved history is filed
    // under the expression that has them.
    for (std::size_t at = 1; operands.size() == 3 && at < 3; ++at) {
      if (operands[at] == Expression{}) operands[at] = constant(number_reading(at == 1 ? 0 : 1e9));
    }
    return call(operator_named("[:]"), std::move(operands));
  }

  /// The place of the `for` that makes a comprehension of the value that starts here.
  std::optional<std::size_t> find_for() const {
    int open = 0;
    for (std::size_t at = at_; tokens_[at].type != Token::Type::end; ++at) {
      const std::string_view text = tokens_[at].text;
      if (open == 0 && text == "for" && at > at_ && ends_value(tokens_[at - 1])) return at;
      open += is_among(text, {"(", "[", "{"}) ? 1 : (is_among(text, {")", "]", "}"}) ? -1 : 0);
      if (open < 0 || (open == 0 && text == ",")) break;
    }
    return std::nullopt;
  }

  Expression value_or_loop() {
    const std::optional<std::size_t> clauses = find_for();
    if (!clauses) return nested(&ExpressionParser::choice);
    return loop(std::exchange(at_, *clauses), *clauses);
  }

  /// Reads a `for` with its tests, and any further `for`. The value stands before them but uses
  /// their names, so the parser then goes back to read it, from `value_at` up to `value_end`.
  Expression loop(std::size_t value_at, std::size_t value_end) {
    descend();
    require("for");
    const std::size_t outer_names = item_names_.size();
    std::vector<ItemName> names = item_names(item_of(loops_), "in");
    Expression list = either();
    std::ranges::move(names, std::back_inserter(item_names_));
    ++loops_;
    Expression test = accept("if") ? either() : constant({true});
    while (accept("if"))
      test = {.form = Form::both, .operands = operands_of(std::move(test), either())};
    const bool is_outer = next().text == "for";
    Expression value;
    if (is_outer) {
      value = loop(value_at, value_end);
    } else {
      const std::size_t end = std::exchange(at_, value_at);
      value = choice();
      if (at_ != value_end) expected("'for'");
      at_ = end;
    }
    item_names_.resize(outer_names);
    --depth_;
    Expression result = loop_over(std::move(list), --loops_, std::move(test), std::move(value));
    if (is_outer) result.function = find_among(loop_functions(), "flatten");
    return result;
  }

  /// A name that a loop gives to its item, or to a part of that.
  struct ItemName {
    std::string_view name;
    Expression value;
  };

  /// Reads `a`, `a, b` or `i, (a, b)`, and then the word that ends them.
  std::vector<ItemName> item_names(const Expression& item, std::string_view end) {
    descend();
    std::size_t count = 1;
    for (std::size_t at = at_, open = 0;
         tokens_[at].type != Token::Type::end && tokens_[at].text != "in"; ++at) {
      if (tokens_[at].text == ")" && open-- == 0) break;
      open += tokens_[at].text == "(" ? 1 : 0;
      count += open == 0 && tokens_[at].text == "," ? 1 : 0;
    }
    std::vector<ItemName> names;
    for (std::size_t place = 0; place < count; ++place) {
      const auto number = [](std::size_t one) {
        return constant(number_reading(static_cast<double>(one)));
      };
      const Expression part =
          count == 1 ? item : call(operator_named("unpack"), {item, number(place), number(count)});
      if (place > 0) require(",");
      if (accept("(")) {
        std::ranges::move(item_names(part, ")"), std::back_inserter(names));
      } else if (is_source_name(next().text)) {
        names.push_back({tokens_[at_++].text, part});
      } else {
        expected("a name for the item");
      }
    }
    require(end);
    --depth_;
    return names;
  }

  /// A list, a tuple, a comprehension, or one value in round brackets. The opening has been read.
  Expression bracketed(std::string_view closing) {
    const bool is_loop = find_for().has_value();
    Operands items;
    bool has_comma = false;
    while (!accept(closing)) {
      items.push_back(items.empty() ? value_or_loop() : nested(&ExpressionParser::choice));
      has_comma = !is_loop && accept(",");
      if (!has_comma && next().text != closing)
        expected((closing == "]" && !is_loop ? "',' or " : "") + quote(closing));
    }
    if (is_loop || (closing == ")" && items.size() == 1 && !has_comma)) return std::move(items[0]);
    return call(operator_named("[,]"), std::move(items));
  }

  Expression dictionary() {
    Operands parts;
    while (!accept("}")) {
      if (find_for()) refuse("a loop makes only a list; write [[key, value] for x in list]");
      const std::size_t start = next().at;
      Expression key = nested(&ExpressionParser::choice);
      for (std::size_t at = 0; at < parts.size(); at += 2) {
        if (parts[at] == key) throw ExpressionError(start, "this key is given twice");
      }
      parts.push_back(std::move(key));
      require(":");
      parts.push_back(nested(&ExpressionParser::choice));
      if (next().text != "}" && !accept(",")) expected("',' or '}'");
    }
    return call(operator_named("{,}"), std::move(parts));
  }

  /// The value of a loop's item or of a source, or `nullopt` if nothing has that name.
  std::optional<Expression> named(const Token& name) const {
    for (std::size_t at = item_names_.size(); at-- > 0;) {
      if (item_names_[at].name == name.text) return item_names_[at].value;
    }
    const std::optional<std::size_t> source = resolver_.named(name);
    return source ? std::optional(value_of(*source)) : std::nullopt;
  }

  /// Reads a number with its unit. `50km/h` is one number, unless something is named `h`.
  Expression number() {
    const Token& token = tokens_[at_++];
    Measure measure = *token.literal.as<Measure>();
    const std::string whole_unit = fmt::format("{}/{}", measure.unit, next(1).text);
    if (!measure.unit.empty() && next().text == "/" && next(1).type == Token::Type::word &&
        next(1).at == token.at + token.text.size() + 1 && next(2).text != "(" &&
        is_known_unit(whole_unit) && !named(next(1))) {
      measure.unit = whole_unit;
      at_ += 2;
    }
    if (measure.unit == "m") measure.unit = "min";
    if (!measure.unit.empty() && !is_known_unit(measure.unit)) refuse_number(token.at, token.text);
    return constant({std::move(measure)});
  }

  Expression name_or_call() {
    const Token& name = tokens_[at_++];
    if (next().text == "(") return call_of(name, WrittenCall::Way::function);
    if (std::optional<Expression> value = named(name)) return std::move(*value);
    if (name.text == "none" || name.text == "None")
      return constant(as_gap({None{.reason = "the expression gives none", .found = "null"}}));
    std::vector<std::string> names = resolver_.names();
    for (const ItemName& item : item_names_) names.emplace_back(item.name);
    std::string advice = names.empty() ? "give it under 'sources'" : suggest(name.text, names);
    if (!advice.ends_with('?'))
      advice += fmt::format(R"(, or put a text in quotes of its own, as in '"{}"')", name.text);
    throw ExpressionError(name.at, "unknown name " + quote(name.text) + "; " +
                                       advice_on(Foreign::value, name.text).value_or(advice));
  }

  Expression primary() {
    if (next().type == Token::Type::number) return number();
    if (next().type == Token::Type::text) return constant(tokens_[at_++].literal);
    if (accept("[")) return bracketed("]");
    if (accept("(")) return bracketed(")");
    if (accept("{")) return dictionary();
    if (accept("true") || accept("True")) return constant({true});
    if (accept("false") || accept("False")) return constant({false});
    if (accept("now")) {
      if (accept("(")) require(")");
      return {.form = Form::now};
    }
    if (!is_source_name(next().text)) expected("a value");
    return name_or_call();
  }

  std::vector<Token> tokens_;
  const Resolver& resolver_;
  std::size_t at_ = 0;
  int depth_ = 0;
  std::size_t loops_ = 0;  ///< How many loops are around the next token.
  std::vector<ItemName> item_names_;
  /// The offset of the last `is`, and the place of the token after its test.
  std::optional<std::pair<std::size_t, std::size_t>> last_test_;
};

}  // namespace

Expression parse_expression(std::string_view text, const Resolver& resolver) {
  if (text.size() > longest_expression)
    throw ExpressionError(0, fmt::format("an expression holds at most {} bytes; give parts of it "
                                         "names under 'sources'",
                                         longest_expression));
  return ExpressionParser(text, resolver).whole();
}

Expression formatted_now(const std::string& pattern) {
  return call(function_named("format"),
              {{.form = Form::now, .period = period_of(pattern)}, fixed_text(pattern)});
}

}  // namespace segbridge
