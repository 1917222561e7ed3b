// The CPU time of expressions. Standard input has the JSON `{"data": …, "expressions": […]}`, and
// the expressions know that data as `j`.
#include <cmath>
#include <ctime>
#include <iostream>
#include <sstream>

#include "renderer/file/json.hpp"
#include "renderer/page/question.hpp"
#include "tools/bench/probes.hpp"

namespace segbridge {

Report measure_expressions() {
  std::ostringstream input;
  input << std::cin.rdbuf();
  const auto given = std::make_shared<const Json>(parse_json(input.str()));
  const Dashboard dashboard{.sources = {{.name = "j"}}};
  const std::vector<Input> sources = {{reading_of(Tree(given, given->find("data")))}};
  std::vector<double> times, steps;
  std::vector<std::string> values;
  for (const Json& text : given->find("expressions")->children) {
    const Expression expression = parse_question(text.text, dashboard);
    double best = HUGE_VAL;
    for (int run = 0; run < 5 || (run < 50 && best < 15); ++run) {
      Scope scope{{{}, Millis(1806146400000)}, sources};
      const std::clock_t start = std::clock();
      const Reading value = evaluate(expression, scope);
      best = std::min(best, 1000.0 * static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC);
      if (run > 0) continue;
      values.push_back(value.as<None>() != nullptr ? value.as<None>()->reason
                                                   : answer_text(value, 100));
      steps.push_back(static_cast<double>(most_steps - scope.steps_left));
    }
    times.push_back(best);
  }
  return Report().reals("ms", times).reals("steps", steps).texts("values", values);
}

}  // namespace segbridge
