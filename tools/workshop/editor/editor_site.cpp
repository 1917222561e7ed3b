#include "tools/workshop/editor/editor_site.hpp"

#include <algorithm>
#include <chrono>
#include <random>

#include "bridge/remote/http/http_server.hpp"
#include "renderer/text/quantity.hpp"
#include "tools/workshop/editor/editor_files.hpp"
#include "tools/workshop/editor/editor_state.hpp"
#include "tools/workshop/editor/questions.hpp"
#include "tools/workshop/editor/request.hpp"

namespace segbridge {
namespace {

class EditorSite {
 public:
  EditorSite(Editor& editor, Loop& loop, bool until_wired)
      : editor_(editor), loop_(loop), keeping_(loop), ending_(loop), until_wired_(until_wired) {}

  std::vector<HttpRoute> routes() {
    const auto post = [this](const char* path, std::string (EditorSite::*act)(const Json&)) {
      return HttpRoute{"POST", path, [=, this](const std::string& body) { return run(act, body); }};
    };
    return {{"GET", "/api/question", [this](auto&) { return state(editor_.now().what); }},
            {"GET", "/api/pulse",
             [this](auto&) {
               return HttpResponse{200, pulse({}).json()};
             }},
            {"GET", "/api/choices",
             [](auto&) {
               return HttpResponse{200, report_choices().json()};
             }},
            post("/api/edit", &EditorSite::edit),
            post("/api/answer", &EditorSite::answer),
            post("/api/field", &EditorSite::offer)};
  }

  /// Writes the unfinished work to its files. Returns why that failed, or an empty text.
  const std::string& keep() {
    keeping_.cancel();
    try {
      is_over_ ? editor_.drop_work() : editor_.keep();
      keep_failure_.clear();
    } catch (const std::exception& error) {
      keep_failure_ = std::string("the unfinished work would not outlast a stop: ") + error.what();
    }
    return keep_failure_;
  }

  bool is_over() const { return is_over_; }

 private:
  /// Handles a request, unless the editor has changed since the page last showed it. The request's
  /// `run` is checked as well as its turn, because an earlier run used the same turn numbers.
  std::string edit(const Json& request) {
    if (text_in(request, "run") != run_ || !is_current(request))
      throw InputError(
          "not taken, because the editor had moved on since this page showed it; look again");
    return editor_.handle(request);
  }

  std::string answer(const Json& request) {
    if (!is_current(request) || !editor_.now().survey || !editor_.now().survey->question())
      return "";
    return editor_.answer(text_in(request, "text"));
  }

  std::string offer(const Json& request) {
    const Parts named = parse_parts(text_in(request, "field"));
    if (named.size() != 1 || named.front().sort != Part::Sort::icon)
      throw InputError("a field's name is one word that starts with a letter");
    const auto kind = value_named<Kind>(
        "kind", text_in(request, "kind"),
        {{Kind::seven, "7seg"}, {Kind::fourteen, "14seg"}, {Kind::sixteen, "16seg"}});
    const std::uint64_t before = editor_.turn();
    offer_field(editor_, named.front().owner, kind,
                integer_between(text_in(request, "cells"), 1, 32));
    // The question has not changed, so the turn that the page sees must not change either.
    first_turn_ += editor_.turn() - before;
    return editor_.now().what;
  }

  std::uint64_t turn() const { return editor_.turn() - first_turn_; }
  bool is_current(const Json& request) const {
    return !is_over_ && text_in(request, "turn") == std::to_string(turn());
  }

  HttpResponse run(std::string (EditorSite::*act)(const Json&), const std::string& body) {
    try {
      const Json request = parse_json(body);
      const std::size_t answers = editor_.now().answers();
      std::string said = (this->*act)(request);
      const auto& survey = editor_.now().survey;
      if (until_wired_ && editor_.now().answers() > answers && !survey->question())
        said += end_mapping();
      // An answer or a save is written to disk before the reply. Other changes are written a moment
      // later, because a drawing may change many times a second.
      if (editor_.now().answers() != answers || text_in(request, "do") == "save") {
        keep();
      } else if (!keeping_.pending()) {
        keeping_.after(std::chrono::milliseconds(20), [this] { keep(); });
      }
      return state(said);
    } catch (const std::exception& error) {
      return {400, Report().text("error", error.what()).json()};
    }
  }

  /// Saves the layout, and stops the program soon after. If saving fails, the program keeps
  /// running, so that the user can fix the cause.
  std::string end_mapping() try {
    const std::string said = finish_mapping(editor_);
    is_over_ = true;
    ending_.after(std::chrono::milliseconds(500), [this] { loop_.stop(); });
    return said.empty() ? "" : ". " + said;
  } catch (const std::exception& error) {
    return std::string(". The layout is not saved: ") + error.what();
  }

  Report pulse(Report report) const {
    std::vector<std::string> problems = {keep_failure_};
    if (!editor_.glass_failure().empty())
      problems.push_back("the glass cannot be lit: " + editor_.glass_failure());
    const LayoutFile& file = *editor_.now().file;
    if (file.is_gone())
      problems.push_back(file.path() + " has been deleted; press Save to write it again");
    std::erase(problems, "");
    return report.text("run", run_)
        .count("turn", turn())
        .flag("over", is_over_)
        .flag("gone", file.is_gone())
        .flag("changed_outside", file.is_changed_outside())
        .texts("problems", problems);
  }

  HttpResponse state(const std::string& said) {
    return {200, pulse(report_editor(editor_)).text("said", said).json()};
  }

  Editor& editor_;
  Loop& loop_;
  Timer keeping_, ending_;
  bool until_wired_;
  bool is_over_ = false;
  std::string run_ = std::to_string(std::random_device()());
  std::uint64_t first_turn_ = editor_.turn();
  std::string keep_failure_;
};

}  // namespace

void offer_field(Editor& editor, const std::string& name, Kind kind, int cells) {
  editor.change([&](Editor::Moment& next) {
    next.sketch.provide({Part::Sort::stroke, name, cells, Stroke::b});
    Piece& field = next.sketch.at(name);
    if (std::ranges::all_of(field.wiring, [](auto& entry) { return entry.second.empty(); })) {
      field.wiring.clear();
      field.value.set("kind", name_of(kind));
      field.grow(cells);
    }
    for (int number = 1; number <= cells; ++number) {
      next.sketch.provide({field.sort, name, number, Stroke::dp});
      if (!field.wiring.contains({field.sort, "", number, Stroke::colon, "upper"}))
        next.sketch.provide({field.sort, name, number, Stroke::colon});
    }
    return "Offered the field " + name;
  });
}

std::string finish_mapping(Editor& editor) {
  return failure_of(*editor.now().survey, editor.now().sketch).empty() ? editor.save() : "";
}

bool serve_editor(Editor& editor, const HttpPort& port, const HttpSettings& settings,
                  bool until_wired, const std::function<void(const std::string&)>& tell) {
  Loop loop;
  EditorSite site(editor, loop, until_wired);
  const auto server = serve_http(loop, port, {settings, "editor", site.routes(), editor_file});
  loop.stop_on_signals();
  tell("the page is at " + port.url);
  loop.run();
  if (const std::string& failure = site.keep(); !failure.empty()) tell(failure);
  if (editor.bench() != nullptr) editor.bench()->finish();
  return site.is_over();
}

}  // namespace segbridge
