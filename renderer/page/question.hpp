// Expressions that come from outside the configuration, and are asked of its sources.
#pragma once

#include <functional>

#include "renderer/expression/tokens.hpp"
#include "renderer/file/json.hpp"
#include "renderer/file/report.hpp"
#include "renderer/page/dashboard.hpp"

namespace segbridge {

/// The value of `alarms` in an expression.
Json alarms_as_json(const Dashboard& dashboard, const std::vector<AlarmStatus>& statuses);
/// Returns the source that `alarms` stands for. `name` is that word in the expression's `text`.
/// Throws ExpressionError if the alarm or the key after it is misspelt.
std::size_t source_of_alarms(const Dashboard& dashboard, std::string_view text, const Token& name);

/// Parses an expression whose names are the dashboard's sources. A call of a function that
/// remembers must be one that the dashboard makes too, unless `add` makes a new source for it.
/// Throws ExpressionError.
Expression parse_question(std::string_view text, const Dashboard& dashboard,
                          const std::function<std::size_t(Expression)>& add = {});

/// Warns of what an expression on the dashboard's sources most likely does not mean.
std::vector<std::string> warnings_on(const Expression& expression, const Dashboard& dashboard);

/// The error as a message that names its column.
std::string with_column(const ExpressionError& error, std::string_view text);

/// A value as an answer gives it. Unlike to_string(), this spells out a list, and says `none`.
/// A list is cut short once its text is `longest` bytes long.
std::string answer_text(const Reading& value, std::size_t longest = 64 * longest_value);
/// The reply to a question: `ok` and the `value`. For none, that is null, and there is a `reason`.
Report report_answer(const Reading& value);

}  // namespace segbridge
