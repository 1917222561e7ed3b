// segbridge map: finds a layout by experiment.
#include <fmt/core.h>

#include <filesystem>

#include "renderer/layout/read_layout.hpp"
#include "renderer/preview/outlines.hpp"
#include "renderer/preview/terminal.hpp"
#include "renderer/text/unicode.hpp"
#include "tools/cli/bench_options.hpp"
#include "tools/cli/console.hpp"
#include "tools/cli/new_layout.hpp"
#include "tools/cli/panel_options.hpp"
#include "tools/cli/questions.hpp"
#include "tools/cli/serving.hpp"
#include "tools/commands/commands.hpp"
#include "tools/commands/map/mapping.hpp"
#include "tools/workshop/editor/editor_site.hpp"
#include "tools/workshop/editor/questions.hpp"

namespace segbridge {
namespace {

constexpr std::string_view introduction =
    R"(Look at the glass and answer. Cells count from 1, from the left.
    aaa      3a            stroke a of cell 3; also 3dp and 3colon, to its right
   f   b     top.3a        the same in a field named top
    ggg      battery.2     step 2 of a bar
   e   c     celsius       an icon, under any name
    ddd      1b 1c         several at once; none for nothing
In 14 and 16 segments, g1 g2 (and a1 a2, d1 d2) are halves, h i j are above the middle and
k l m below it. 'undo' takes an answer back. Each is saved, so you can stop with Ctrl-C.
)";

void draw(const std::string& caption, const Layout& layout, const Frame& frame) {
  print_lines({caption});
  print_lines(draw_terminal(layout, frame, console().style));
}

void present(GlassMapping& mapping, const Question& question) {
  if (mapping.bench().emulated() != nullptr)
    draw(mapping.bench().is_faint() ? "\nThe emulated glass, which is faint and uneven:"
                                    : "\nThe emulated glass:",
         mapping.bench().emulated()->layout(), mapping.bench().emulated_frame());
  if (question.type < Question::Type::guess) return;
  const Layout canvas = mapping.canvas();
  draw("Expected:", canvas, frame_of(canvas, mapping.expected()));
}

void present_json(GlassMapping& mapping, const Question& question) {
  Report report;
  report.text("ask", name_in(Question::type_names, question.type))
      .text("question", wording_of(question))
      .texts("expected",
             texts_of(mapping.expected(), [](const Part& part) { return to_string(part); }));
  if (const Renderer* const glass = mapping.bench().emulated()) {
    std::vector<std::string> lit;
    for (const SegmentId id : lit_segments(glass->layout(), mapping.bench().emulated_frame()))
      lit.push_back(glass->layout().segments[id].key);
    report.texts("lit", lit).flag("faint", mapping.bench().is_faint());
  }
  print(report);
}

void map_in_terminal(GlassMapping& mapping, bool json) {
  if (!json) print(introduction);
  for (bool fresh = true; mapping.survey().question();) {
    const Question question = *mapping.survey().question();
    if (json || fresh) (json ? present_json : present)(mapping, question);
    const auto reply =
        ask(json ? ""
                 : fmt::format("{}. {}{}", mapping.survey().steps().size() + 1,
                               printable(wording_of(question)),
                               question.type == Question::Type::name ? "" : " [y/n]"));
    if (!reply || *reply == "quit") return;
    try {
      fresh = false;
      mapping.answer(*reply);
      fresh = true;
    } catch (const InputError& error) {
      warn(error.what());
    }
  }
}

[[noreturn]] void stop_unmapped(const Arguments& arguments) {
  throw std::runtime_error("the glass is not mapped yet; the same command goes on from " +
                           arguments.text("--output") + ".answers");
}

/// Runs the editor with its questions open, until they are all answered.
void map_in_browser(const Arguments& arguments, const HttpSettings& http) {
  const std::string path = arguments.text("--output");
  // If there is unfinished work, the page may have saved the layout already. An existing file is
  // then no reason to refuse.
  const bool goes_on = std::filesystem::exists(path + ".editing");
  if (!goes_on) refuse_to_replace(arguments);
  std::unique_ptr<Bench> bench = bench_of(arguments);
  Draft head{.comments = {mapping_comment(*bench)}};
  add_head(head, arguments, chip_of(arguments, bench.get()));
  Editor editor({path, to_yaml(head), arguments.has("--force")}, std::move(bench));
  if (!editor.now().what.empty()) warn(editor.now().what);
  if (editor.now().sketch.pieces.empty()) offer_field(editor, "main", Kind::seven, 6);
  editor.ask();
  if (!editor.glass_failure().empty()) throw BusError(editor.glass_failure());
  editor.keep();
  if (!editor.now().survey->question()) {
    finish_mapping(editor);
    editor.drop_work();
  } else if (!serve_editor(editor, HttpPort(http), http, true, warn)) {
    stop_unmapped(arguments);
  }
  const Survey& survey = *editor.now().survey;
  if (const std::string failure = failure_of(survey, editor.now().sketch); !failure.empty())
    throw std::runtime_error(failure);
  draw_new_layout(read_layout(Yaml::load(path)), arguments,
                  Report().count("answers", survey.steps().size()));
}

int map(const Arguments& arguments) {
  if (const HttpSettings http = http_of(arguments); !http.listen.empty()) {
    map_in_browser(arguments, http);
    return 0;
  }
  refuse_to_replace(arguments);
  GlassMapping mapping(arguments);
  map_in_terminal(mapping, arguments.has("--json"));
  if (mapping.survey().question()) stop_unmapped(arguments);
  mapping.finish();
  return 0;
}

}  // namespace

Subcommand map_command() {
  return {"map",
          "Find a glass's layout by answering what lights",
          {"segbridge map -o meter.yaml --bus gpio:cs=GPIO8,wr=GPIO11,data=GPIO10",
           "segbridge map -o try.yaml --layout sonoff-elite --http 127.0.0.1:8080"},
          Options{{"--layout", "NAME|FILE",
                   "Without hardware: the glass to emulate (default six-digit)"}} +
              new_layout_options() + http_options() + bus_options(),
          map};
}

}  // namespace segbridge
