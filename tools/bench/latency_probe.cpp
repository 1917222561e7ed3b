// The time from a request on the socket, from a press, and from a change in Home Assistant, to the
// first WR edge, in turn with a bare round trip.
#include <fmt/core.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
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
using Micros = std::chrono::duration<double, std::micro>;

struct TimedPins : IdlePins {
  Edge drive(const Levels& levels, Time not_before) override {
    if (!levels.wr && first_edge.load() == Clock::time_point{}) first_edge = Clock::now();
    return IdlePins::drive(levels, not_before);
  }

  std::atomic<Clock::time_point> first_edge{};
};

/// Returns when the request left, once the reply has come. The pause lets the other side go idle.
Clock::time_point send_and_wait(const Descriptor& socket, const std::string& request) {
  std::this_thread::sleep_for(std::chrono::microseconds(300));
  const auto sent = Clock::now();
  write_all(socket.get(), request, "cannot send");
  std::array<char, 256> reply{};
  if (read(socket.get(), reply.data(), reply.size()) <= 0) throw std::runtime_error("no reply");
  return sent;
}

/// A thread that sends back whatever it gets.
class Echo {
 public:
  Echo() {
    std::array<int, 2> ends{};
    socketpair(AF_UNIX, SOCK_STREAM, 0, ends.data());
    near_ = Descriptor(ends[0]);
    thread_ = std::jthread([far = Descriptor(ends[1])] {
      std::array<char, 256> line{};
      for (ssize_t count = 0; (count = read(far.get(), line.data(), line.size())) > 0;)
        write_all(far.get(), {line.data(), static_cast<std::size_t>(count)}, "cannot echo");
    });
  }

  double round_trip_us(const std::string& text) const {
    const auto sent = send_and_wait(near_, text);
    return Micros(Clock::now() - sent).count();
  }

 private:
  std::jthread thread_;
  Descriptor near_;  ///< It is closed first, which ends the thread.
};

/// Raising `button` wakes the loop as the end of a debounce does.
Report compare(const Descriptor& service, const Flag& button, TimedPins& pins) {
  const Echo echo;
  std::vector<double> edges;
  std::vector<double> presses;
  std::vector<double> trips;
  for (int number = 0; number < 10000; ++number) {
    const std::string request = fmt::format(R"({{"op": "set", "values": {{"main": "{}"}}}})"
                                            "\n",
                                            number);
    pins.first_edge = Clock::time_point{};
    const auto sent = send_and_wait(service, request);
    while (pins.first_edge.load() == Clock::time_point{}) std::this_thread::yield();
    edges.push_back(Micros(pins.first_edge.load() - sent).count());
    std::this_thread::sleep_for(std::chrono::microseconds(300));
    pins.first_edge = Clock::time_point{};
    const auto pressed = Clock::now();
    button.raise();
    while (pins.first_edge.load() == Clock::time_point{}) std::this_thread::yield();
    presses.push_back(Micros(pins.first_edge.load() - pressed).count());
    trips.push_back(echo.round_trip_us(request));
  }
  return Report().reals("edge_us", edges).reals("press_us", presses).reals("trip_us", trips);
}

/// A text of under 126 bytes, as a server sends it over a WebSocket.
std::string short_frame(const std::string& text) {
  return std::string{'\x81', static_cast<char>(text.size())} + text;
}

/// Plays Home Assistant's part by rote, without reading what the service says.
Report push_changes(const Descriptor& listener, TimedPins& pins) {
  const Descriptor service(accept(listener.get(), nullptr, nullptr));
  const int on = 1;
  setsockopt(service.get(), IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
  send_and_wait(service, "");
  send_and_wait(service, "HTTP/1.1 101 OK\r\n\r\n" + short_frame(R"({"type":"auth_required"})"));
  send_and_wait(service, short_frame(R"({"type":"auth_ok"})"));
  const std::string start = R"({"id":1,"type":"event","event":)";
  write_all(
      service.get(),
      short_frame(start + R"({"a":{"sensor.n0":{"s":"0","a":{"unit_of_measurement":"W"}}}}})"),
      "cannot send");
  std::this_thread::sleep_for(std::chrono::milliseconds(300));

  const Echo echo;
  std::vector<double> edges;
  std::vector<double> trips;
  for (int number = 1; number <= 10000; ++number) {
    const std::string change =
        short_frame(start + R"({"c":{"sensor.n0":{"+":{"lc":1700000000.5,"s":")" +
                    std::to_string(number) + R"("}}}}})");
    std::this_thread::sleep_for(std::chrono::microseconds(300));
    pins.first_edge = Clock::time_point{};
    const auto sent = Clock::now();
    write_all(service.get(), change, "cannot send");
    while (pins.first_edge.load() == Clock::time_point{})
      std::this_thread::sleep_for(std::chrono::microseconds(300));
    edges.push_back(Micros(pins.first_edge.load() - sent).count());
    trips.push_back(echo.round_trip_us(change));
  }
  return Report().reals("edge_us", edges).reals("trip_us", trips);
}

/// Runs the loop for as long as the measurement takes on its own thread.
Report beside_loop(Loop& loop, const std::function<Report()>& measure) {
  auto result = std::async(std::launch::async, [&] {
    const std::unique_ptr<Loop, void (*)(Loop*)> stopper(&loop,
                                                         [](Loop* running) { running->stop(); });
    return measure();
  });
  loop.run();
  return result.get();
}

}  // namespace

Report measure_entity_latency() {
  const Descriptor listener(socket(AF_INET, SOCK_STREAM, 0));
  sockaddr_in address{.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
  socklen_t size = sizeof address;
  auto* const any = reinterpret_cast<sockaddr*>(&address);
  if (bind(listener.get(), any, size) != 0 || listen(listener.get(), 1) != 0 ||
      getsockname(listener.get(), any, &size) != 0)
    throw_errno("cannot listen");
  const std::string config = fmt::format(
      "format: 1\nhomeassistant: {{url: 'http://127.0.0.1:{}', token: a-token}}\n"
      "show: {{main: {{entity: sensor.n0}}}}",
      ntohs(address.sin_port));

  TimedPins pins;
  Panel panel(load_layout("six-digit"));
  panel.connect(std::make_unique<ThreeWire>(panel.chip(), BusOptions{}, &pins));
  LivePanel live(panel, std::nullopt);
  const auto world = real_world(live.loop());
  Service service(live, *world, read_config(Yaml::parse(config, "")));
  service.start();
  return beside_loop(live.loop(), [&] { return push_changes(listener, pins); });
}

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

  return beside_loop(loop,
                     [&] { return compare(connect_to(default_socket_path()), button, pins); });
}

}  // namespace segbridge
