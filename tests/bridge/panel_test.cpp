#include <random>

#include "bridge/chip/read_back.hpp"
#include "bridge/panel/live_panel.hpp"
#include "tests/support/errors.hpp"
#include "tests/support/rig.hpp"

using namespace segbridge;
using namespace std::chrono_literals;

namespace {

/// Pins that fail, stall or lose DATA on demand.
struct BadPins : Pins {
  BadPins() { panel.connect(std::make_unique<ThreeWire>(spec, BusOptions{}, this)); }
  Chip& chip() { return three_wire(panel.controller()).chips().front(); }
  std::uint64_t resends() { return panel.controller().traffic().resends; }

  Edge drive(const Levels& levels, Time not_before) override {
    if (++calls >= fail_from && calls < fail_until) throw BusError("unplugged");
    if (calls == stall_at || (stall_every > 0 && calls % stall_every == 0)) board.wait(200us);
    return board.drive(levels, not_before);
  }
  bool sample_data() override { return stuck_data.value_or(board.sample_data()); }
  bool has_rd() const override { return true; }

  ChipSpec spec = chip_named("ht1621");
  Board board{spec, Volts::three};
  Panel panel{spec};
  int calls = 0, fail_from = 0, fail_until = 0, stall_at = 0, stall_every = 0;
  std::optional<bool> stuck_data;
};

Frame lit(int seg) {
  Frame frame;
  frame.set({seg, 0});
  return frame;
}

void run_for(Loop& loop, Time time) {
  Timer end(loop);
  end.after(time, [&] { loop.stop(); });
  loop.run();
}

}  // namespace

TEST_CASE(
    "after each of 10,000 faults, one refresh puts RAM and modes right, with and without RD") {
  for (const bool rd : {false, true}) {
    std::mt19937 random(3);
    int harmed = 0;
    for (const char* name :
         {"ht1621", "ht1622", "sht32e22", "tm1621", "ht1620", "ht1623", "ht1625", "ht1627"}) {
      Rig rig(chip_named(name));
      rig.board.wire_rd(rd);
      Nibbles ram = random_ram(random, rig.emulator().ram().size());
      rig.chip().show(ram);
      const EmulatedModes right = rig.modes();
      for (int round = 0; round < 1500; ++round) {
        // The fault strikes within the traffic that follows: a frame of 13 clocks or more, or a
        // refresh.
        const bool in_refresh = random() % 2 == 0;
        const auto delay = random() % (in_refresh ? 45 : 13);
        rig.emulator().inject(static_cast<Fault>(random() % 4), delay);
        if (!in_refresh) ram[random() % ram.size()] ^= 1 + random() % 15;
        in_refresh ? rig.panel.refresh() : rig.chip().show(ram);
        // The pitch and rate of an output that is off cannot be seen.
        const auto is_right = [&] {
          EmulatedModes modes = rig.modes();
          modes.tone_hz = right.tone_hz;
          modes.time_base_hz = right.time_base_hz;
          return rig.emulator().ram() == ram && modes == right;
        };
        harmed += is_right() ? 0 : 1;
        rig.panel.refresh();
        REQUIRE_MESSAGE(is_right(), std::string(name), ", round ", round);
      }
    }
    CHECK(harmed > 4000);
  }
}

TEST_CASE("with RD a refresh writes only what differs, and counts it") {
  Rig rig;
  rig.panel.send({});
  Chip other(rig.bus, chip_named("ht1621"));
  other.write(7, Nibbles{3, 3});
  int written = 0;
  rig.emulator().listener().nibble = [&](Time, std::size_t, bool write) {
    written += write ? 1 : 0;
  };
  rig.panel.refresh();
  CHECK(written == 2);
  CHECK(rig.panel.counts().repairs == 2);
  CHECK(rig.panel.counts().changes.clocks == 0);
}

TEST_CASE("a refresh neither blinks, cuts a tone, feeds the watchdog nor shifts the time base") {
  const auto irq_edges = [](bool watchdog, bool refreshing) {
    Rig rig;
    std::vector<Time> edges;
    rig.emulator().note_irq_edges(&edges);
    rig.panel.send({});
    rig.chip().start_tone(Pitch::khz4);
    watchdog ? rig.chip().start_watchdog(Rate::hz1) : rig.chip().start_time_base(Rate::hz4);
    rig.emulator().listener().command = [&](Time, std::uint8_t) {
      CHECK(rig.emulator().state().is_scanning());
      CHECK(rig.emulator().state().buzzer_hz() == 4000);
    };
    for (Time at = 700ms; at < 6s; at += 700ms) {
      rig.board.wait(at - rig.board.now());
      if (refreshing) rig.panel.refresh();
    }
    return edges;
  };
  CHECK(irq_edges(true, true).size() == 1);
  CHECK((irq_edges(true, true) == irq_edges(true, false)));
  CHECK((irq_edges(false, true) == irq_edges(false, false)));
}

TEST_CASE_FIXTURE(BadPins, "a stretched pulse, high or low, has its transaction sent again") {
  panel.send({});
  for (const int call : {5, 6}) {
    stall_at = calls + call;
    panel.send(lit(call));
  }
  CHECK(resends() == 2);
  CHECK(board.glass() == lit(6));
}

TEST_CASE_FIXTURE(BadPins,
                  "a write that is stretched in every attempt fails, and is not believed") {
  panel.send({});
  stall_every = 20;
  CHECK_THROWS_AS(panel.send(lit(1)), BusError);
  CHECK(resends() == BitBang::most_attempts - 1);
  stall_every = 0;
  int written = 0;
  board.chips()[0].listener().nibble = [&](Time, std::size_t, bool) { ++written; };
  panel.send(lit(1));
  CHECK(written == 32);
  CHECK_FALSE(panel.take_caution().has_value());
}

TEST_CASE_FIXTURE(BadPins, "lines that are always slow get each write once, and one warning") {
  std::vector<std::string> said;
  LivePanel live(panel, std::nullopt);
  live.speak_through([&](const std::string& text) { said.push_back(text); });
  stall_every = 1;
  for (int seg = 0; seg < 5; ++seg) live.submit(lit(seg));
  CHECK(board.glass() == lit(4));
  CHECK(resends() + live.errors() == 0);
  REQUIRE(said.size() == 1);
  CHECK(said[0].starts_with("these lines are slower than the 125 µs"));
}

TEST_CASE_FIXTURE(BadPins,
                  "after failed writes the newest frame arrives, and the problem is told once") {
  std::vector<std::string> problems;
  LivePanel live(panel, usual_refresh);
  live.speak_through([&](const std::string& text) { problems.push_back(text); });
  Loop& loop = live.loop();
  const auto stopping = live.sends().subscribe([&] { loop.stop(); });
  live.submit(lit(1));
  fail_from = calls + 9;
  fail_until = fail_from + 3;
  live.submit(lit(2));
  live.submit(lit(3));
  loop.run();
  CHECK(board.glass() == lit(3));
  CHECK(live.errors() == 3);
  CHECK((problems == std::vector<std::string>{"unplugged; trying again", "the bus works again"}));
}

TEST_CASE("frames go out during a beep, and the buzzer is off when its player goes") {
  Rig rig;
  {
    LivePanel live(rig.panel, usual_refresh);
    live.beep(parse_beep("60000@4k"));
    live.submit(lit(4));
    run_for(live.loop(), 1ms);
    CHECK(rig.board.glass() == lit(4));
    CHECK(rig.emulator().state().buzzer_hz() == 4000);
  }
  CHECK(rig.emulator().state().buzzer_hz() == 0);
}

TEST_CASE_FIXTURE(BadPins, "the read-back test tells a good chip from a silent one") {
  CHECK_FALSE(test_read_back(chip()).has_value());
  stuck_data = true;
  CHECK(test_read_back(chip()).value_or("").starts_with("DATA stayed high"));
  stuck_data = false;
  CHECK(test_read_back(chip()).value_or("").starts_with("DATA stayed low"));
}
