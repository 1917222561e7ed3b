// The time from a request on the socket, and from a press, to the first WR edge, in turn with a
// bare round trip.
#include <fmt/core.h>
#include <sys/socket.h>

#include <array>
#include <atomic>
#include <future>
#include <thread>

#include "bridge/daemon/config.hpp"
#include "bridge/ht1621/bus/bit_bang.hpp"
#include "bridge/ht1621/three_wire.hpp"
#include "bridge/remote/socket/socket_server.hpp"
#include "renderer/file/output_file.hpp"
#include "renderer/file/yaml.hpp"
#include "renderer/layout/read_layout.hpp"
#include "tools/bench/probes.hpp"

namespace segbridge {
namespace {

using Clock = Loop::Clock;

struct TimedPins : IdlePins {
  Edge drive(const Levels& levels, Time not_before) override {
    if (!levels.wr && first_edge.load() == Clock::time_point{}) first_edge = Clock::now();
    return IdlePins::drive(levels, not_before);
  }

  std::atomic<Clock::time_point> first_edge{};
};

/// Returns when the request left, once the reply has come. The pause lets the other side go idle.
Clock::time_point exchange(const Descriptor& socket, const std::string& request) {
  std::this_thread::sleep_for(std::chrono::microseconds(300));
  const auto sent = Clock::now();
  write_all(socket.get(), request, "cannot send");
  std::array<char, 256> reply{};
  if (read(socket.get(), reply.data(), reply.size()) <= 0) throw std::runtime_error("no reply");
  return sent;
}

/// Raising `button` wakes the loop as the end of a debounce does.
Report compare(const Descriptor& service, const Flag& button, TimedPins& pins) {
  std::array<int, 2> ends{};
  socketpair(AF_UNIX, SOCK_STREAM, 0, ends.data());
  const std::jthread echo([far = Descriptor(ends[1])] {
    std::array<char, 256> line{};
    for (ssize_t count = 0; (count = read(far.get(), line.data(), line.size())) > 0;)
      write_all(far.get(), {line.data(), static_cast<std::size_t>(count)}, "cannot echo");
  });
  const Descriptor near(ends[0]);

  std::vector<double> edges;
  std::vector<double> presses;
  std::vector<double> trips;
  for (int number = 0; number < 10000; ++number) {
    using Micros = std::chrono::duration<double, std::micro>;
    const std::string request = fmt::format(R"({{"op": "set", "values": {{"main": "{}"}}}})"
                                            "\n",
                                            number);
    pins.first_edge = Clock::time_point{};
    const auto sent = exchange(service, request);
    while (pins.first_edge.load() == Clock::time_point{}) std::this_thread::yield();
    edges.push_back(Micros(pins.first_edge.load() - sent).count());
    std::this_thread::sleep_for(std::chrono::microseconds(300));
    pins.first_edge = Clock::time_point{};
    const auto pressed = Clock::now();
    button.raise();
    while (pins.first_edge.load() == Clock::time_point{}) std::this_thread::yield();
    presses.push_back(Micros(pins.first_edge.load() - pressed).count());
    const auto echoed = exchange(near, request);
    trips.push_back(Micros(Clock::now() - echoed).count());
  }
  return Report().reals("edge_us", edges).reals("press_us", presses).reals("trip_us", trips);
}

}  // namespace

Report measure_latency() {
  TimedPins pins;
  Panel panel(load_layout("six-digit"));
  panel.connect(std::make_unique<ThreeWire>(panel.chip(), BusOptions{}, &pins));
  LivePanel live(panel, std::nullopt);
  Loop& loop = live.loop();
  const auto world = real_world(loop);
  Service service(live, *world,
                  read_config(Yaml::parse("{format: 1, buttons: {b: {press: next}}, pages: "
                                          "[{for: off, show: {battery: 1}}, {for: off}]}",
                                          "")));
  const Flag button;
  Watcher watcher(loop, button.descriptor());
  Callback press;
  watcher.when_readable(press = [&] {
    button.lower();
    service.controls().push(service.controls().buttons().front(), Push::press);
    watcher.when_readable(press);
  });
  const SocketFile socket(default_socket_path());
  const auto listener = serve_socket(service, socket);
  service.start();

  auto result = std::async(std::launch::async, [&] {
    const std::unique_ptr<Loop, void (*)(Loop*)> stopper(&loop,
                                                         [](Loop* running) { running->stop(); });
    return compare(connect_to(default_socket_path()), button, pins);
  });
  loop.run();
  return result.get();
}

}  // namespace segbridge
