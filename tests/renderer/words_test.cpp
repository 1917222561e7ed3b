// The number among a payload's words, and the problem that goes with dashes.
#include <doctest/doctest.h>

#include "tests/support/stage.hpp"

using namespace segbridge;

namespace {

/// One source with these keys, which is shown by a binding or through a name.
class WordStage {
 public:
  explicit WordStage(const std::string& keys, bool is_named = false,
                     const std::string& layout = "six-digit")
      : stage_("layout: " + layout + "\n" +
               (is_named ? "sources: {x: {file: f, " + keys + "}}\nshow: {main: {expr: x}}"
                         : "show: {main: {file: f, " + keys + "}}")) {}

  /// What the field shows next, with a `!` after it if there is a problem.
  std::string then(const std::string& payload) {
    stage_.feed(0, payload);
    const std::string seen(trim(stage_.look()));
    return stage_.problems().empty() ? seen : seen + "!";
  }

  /// As then(), with no reading before it.
  std::string shows(const std::string& payload) {
    stage_.director->sources().take(0, {FeedEvent::Type::replaced}, stage_.now);
    return then(payload);
  }

  std::string why() const { return stage_.problems(); }

 private:
  Stage stage_;
};

/// Runs the check on each way in which a source can want degrees Celsius.
void in_each_way(const std::function<void(WordStage&)>& check) {
  for (const char* keys : {"unit: °C", "unit: °C, decimals: 1", "unit: °C, offset: 0"}) {
    INFO(std::string(keys));
    WordStage binding(keys);
    check(binding);
  }
  WordStage named("unit: °C", true);
  check(named);
}

}  // namespace

TEST_CASE("the only number with a unit of the right kind is the reading, among any words") {
  in_each_way([](WordStage& stage) {
    for (const std::string payload :
         {"Gateway 21.5 °C", "21.5 °C (CRC ok)", "21.5 °C, not heating", "error: none, 70.7°F!",
          "CO2 412 ppm 21.5 C", "21.5°C/45%", "Room 2 - 21.5 °C", "2027-01-04 12:30 21.5 Grad",
          R"({"error": null, "state": "21.5 °C"})"}) {
      INFO(payload);
      CHECK(stage.shows(payload) == "21.5°C");
    }
  });
  CHECK(WordStage("unit: ms").shows("HTTP latency 35 ms") == "35ms");
  CHECK(WordStage("unit: MB/s").shows("Down: 80 Mbps (used: 42 MB)") == "10MB/s");
  CHECK(WordStage("decimals: 1").shows("21.5 °C, not heating") == "21.5");
}

TEST_CASE("a bare number among harmless words is the reading") {
  in_each_way([](WordStage& stage) {
    for (const std::string payload :
         {"temp=21.5", R"({"temp": 21.5})", R"({"status": "ok", "t": 21.5})", "Gateway 21.5",
          "21.5 ok", "21.5 in the hall", "<T=21.5>", "error_rate 21.5"}) {
      INFO(payload);
      CHECK(stage.shows(payload) == "21.5°C");
    }
  });
}

TEST_CASE("markup, errors and numbers of another kind are failed reads, so the last one stays") {
  in_each_way([](WordStage& stage) {
    for (const std::string payload :
         {R"(<?xml version="1.0"?>)", "\ufeff<?xml version=\"1.0\"?>\n<t>5</t>",
          "\n<html>\n<h1>502</h1>", R"(<!DOCTYPE HTML PUBLIC "-//W3C//DTD HTML 4.01//EN">)",
          "Now: <b>5 °C</b>", R"({"cod":429})", R"({"cod":401,"message":"See page 4"})",
          "{\n  \"cod\": 429\n}", R"({"statusCode": 503})", R"({"reason": "busy"})", "Error 404",
          "402 Payment Required", "HTTP/1.1 502 Bad Gateway", "Please try again in 5 minutes",
          "Limit: 60 requests", "Limit of 60 reached", "Mains 230 V"}) {
      INFO(payload);
      stage.shows("21.5");
      CHECK(stage.then(payload) == "21.5°C!");
    }
  });
  CHECK(WordStage("unit: s").shows(R"({"detail": "Back in 5 seconds."})") == "------!");
  CHECK(WordStage("unit: °C, scale: 0.1").shows("Back in 5 minutes") == "------!");
  CHECK(WordStage("unit: mm").shows("Error 404 in module") == "------!");
  CHECK(WordStage("decimals: 0").shows("timeout after 500 ms") == "------!");
}

TEST_CASE("a key that picks reads a device's XML, but no declaration and no web page") {
  const std::string xml = R"(<?xml version="1.0"?><t>21.5</t>)";
  CHECK(WordStage("number: -1").shows(xml) == "21.5");
  CHECK(WordStage("number: 1").shows(xml) == "------!");
  CHECK(WordStage("line: <t>, unit: °C").shows("<all>\n<t>21.5</t>\n</all>") == "21.5°C");
  CHECK(WordStage("number: 1").shows("<html><h1>503</h1></html>") == "------!");
}

TEST_CASE("a range, a tolerance or a bound does not give one of its numbers") {
  WordStage stage("unit: °C, decimals: 1");
  for (const std::string payload :
       {"20-25 °C", "20 to 25 °C", "21.5 ± 0.5 °C", "min 3 °C max 8 °C", "now <5 °C"}) {
    INFO(payload);
    CHECK(stage.shows(payload) == "------!");
  }
  CHECK(WordStage("unit: h, decimals: 0").shows("up 3 days, 4:05") == "------!");
}

TEST_CASE("a field that has only a unit still shows a word") {
  CHECK(WordStage("unit: °C").shows("off") == "off°C");
}

TEST_CASE("a number of another kind shows only with its unit, and only if no key computes") {
  for (const bool is_named : {false, true}) {
    CHECK(WordStage("unit: °C", is_named).shows("230 V") == "230 V");
    CHECK(WordStage("unit: °C", is_named, "tm1621d-3digit").shows("230 V") == "---!");
    CHECK(WordStage("unit: W", is_named).shows("1.5 kWh") == "------!");
    CHECK(WordStage("unit: km/h, offset: 1", is_named).shows("4 fur/h") == "------!");
  }
}

TEST_CASE("a scale replaces a conversion only where it can stand for it") {
  CHECK(WordStage("unit: ct/kWh, scale: 0.119").shows("150 Eur/MWh") == "17.85");
  CHECK(WordStage("unit: Eur/kWh, scale: 1.19").shows("100 Eur/MWh") == "0.119");
  CHECK(WordStage("unit: W, scale: 230").shows("Current: 2 A") == "460W");
  CHECK(WordStage("unit: pcs, scale: 1").shows("5 Stk") == "5pcs");
}

TEST_CASE("dashes for a value are a problem with its cause, until the dashes go") {
  WordStage stage("unit: W", false, "tm1621d-3digit");
  const std::vector<std::array<std::string, 2>> rows = {
      {"1,500 W", "ambiguous"},           {"1500", "does not fit its 3 cells"},
      {"230 V", "does not convert to W"}, {"250k", "together with 'k'"},
      {"19:30", "the time does not fit"}, {"1500 of 2000", "a number in it"}};
  for (const auto& row : rows) {
    INFO(row[0]);
    CHECK(stage.then(row[0]).ends_with('!'));
    CHECK(stage.why().find(row[1]) != std::string::npos);
    CHECK(stage.then("230") == "230");
  }
}

TEST_CASE("the problem of dashes goes when a message covers them") {
  Stage stage("show: {main: 1234567}");
  REQUIRE(stage.director->problems().size() == 1);
  CHECK(stage.director->problems().front().what == "main");
  stage.director->post(parse_line("5"), {}, stage.now);
  stage.look();
  CHECK(stage.problems().empty());
}

TEST_CASE("an hour of the afternoon is no length") {
  CHECK(WordStage("stale: off", false, "lcm59011").shows("7 pm") == "7 pm");
}
