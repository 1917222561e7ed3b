#include "bridge/source/readers.hpp"

#include <utility>

#include "bridge/os/wall_timer.hpp"
#include "bridge/source/command_output.hpp"
#include "bridge/source/polled_file.hpp"
#include "bridge/source/sensor_list.hpp"
#include "bridge/source/system_figures.hpp"
#include "renderer/text/error.hpp"

namespace segbridge {
namespace {

using namespace std::chrono_literals;

/// Reads a sensor. A failed read is not repeated at once, as a DHT22 needs a rest between reads.
class SensorReader : public FeedReader {
 public:
  SensorReader(std::string sensor, Quantity quantity)
      : sensor_(std::move(sensor)), quantity_(quantity) {}

  FeedEvent read(const Flag& /*stop*/) override {
    if (sensor_ == "auto") return {FeedEvent::Type::failed_read, explain_no_sensor(quantity_)};
    // The sensor is found afresh each time, as its number changes when a driver is reloaded.
    return payload_event(read_sensor(find_sensor(sensor_, quantity_)));
  }

  bool is_looking() const override { return is_looking_; }

  /// `auto` moves from the processor's sensor to a room sensor when one appears. It never moves
  /// back, as an unplugged probe must show as dashes.
  std::optional<FeedEvent> look_around() override {
    std::optional<Sensor> best;
    try {
      best = best_sensor(quantity_);
    } catch (const std::filesystem::filesystem_error&) {
      return std::nullopt;  // A device went away while it was listed.
    }
    if (!best || (sensor_ != "auto" && !best->is_outside)) return std::nullopt;
    sensor_ = best->name;
    is_looking_ = !best->is_outside;
    return FeedEvent{FeedEvent::Type::replaced, explain_choice(*best)};
  }

 private:
  std::string sensor_;
  Quantity quantity_;
  bool is_looking_ = sensor_ == "auto";
};

class PolledFileReader : public FeedReader {
 public:
  explicit PolledFileReader(std::string path) : path_(std::move(path)) {}

  /// A file may be caught while it is rewritten, so it gets three tries.
  FeedEvent read(const Flag& stop) override {
    for (int tries = 1; tries < 3; ++tries) {
      try {
        FeedEvent event = read_once();
        const std::string_view text = trim(event.payload->text());
        if (!text.empty() && (!text.starts_with('{') || event.payload->json())) return event;
      } catch (const InputError&) {
        // The error is ignored, as the last try reports it if it lasts.
      }
      if (stop.wait(50ms)) return {FeedEvent::Type::failed_read};
    }
    return read_once();
  }

  bool is_looking() const override { return !has_looked_; }

  std::optional<FeedEvent> look_around() override {
    has_looked_ = true;
    std::error_code absent;
    if (!std::filesystem::is_fifo(path_, absent)) return std::nullopt;
    return FeedEvent{FeedEvent::Type::failed_read,
                     "it is a FIFO, and nothing has been written to it yet"};
  }

 private:
  FeedEvent read_once() {
    // The file's time is read before its text, so that an old text never gets the time of a later
    // write.
    const std::optional<Millis> written = dates_.written(path_, moment_now());
    FeedEvent event = event_of_bytes(read_polled_file(path_, longest_file));
    event.written = written;
    return event;
  }

  std::string path_;
  FileDates dates_;
  bool has_looked_ = false;
};

/// A reader that is only a function.
class PlainReader : public FeedReader {
 public:
  using Read = std::function<FeedEvent(const Flag& stop)>;

  explicit PlainReader(Read read) : read_(std::move(read)) {}
  FeedEvent read(const Flag& stop) override { return read_(stop); }

 private:
  Read read_;
};

}  // namespace

FeedEvent event_of_bytes(std::string_view bytes) {
  FeedEvent event = payload_event(decode_payload(bytes));
  if (event.payload->looks_like_json()) event.payload->json();
  return event;
}

std::unique_ptr<FeedReader> thermometer_reader(const FeedSpec& feed) {
  return std::make_unique<SensorReader>(feed.what, Quantity::temperature);
}

std::unique_ptr<FeedReader> hygrometer_reader(const FeedSpec& feed) {
  return std::make_unique<SensorReader>(feed.what, Quantity::humidity);
}

std::unique_ptr<FeedReader> file_reader(const FeedSpec& feed) {
  return std::make_unique<PolledFileReader>(feed.what);
}

std::unique_ptr<FeedReader> command_reader(const FeedSpec& feed) {
  return std::make_unique<PlainReader>([feed](const Flag& stop) -> FeedEvent {
    const Printed printed = command_output(feed.words, feed.time_zone, feed.timeout, stop);
    if (trim(printed.output).empty() && !printed.complaint.empty())
      return {FeedEvent::Type::failed_read, "it printed only an error: " + printed.complaint};
    FeedEvent event = event_of_bytes(printed.output);
    if (!printed.complaint.empty()) event.cause = describe(feed) + ": " + printed.complaint;
    return event;
  });
}

std::unique_ptr<FeedReader> system_reader(const FeedSpec& feed) {
  return std::make_unique<PlainReader>([feed, cpu = CpuTimes()](const Flag& stop) mutable {
    if (feed.what == "memory") return payload_event(memory_percent());
    if (feed.what == "disk") return payload_event(disk_percent(feed.of));
    if (feed.what == "uptime")
      return payload_event(std::to_string(moment_now().uptime / 1s) + " s");
    if (feed.what == "ip") return payload_event(ip_address());
    if (cpu.all == 0) {
      cpu = cpu_times();
      stop.wait(200ms);
    }
    const CpuTimes before = std::exchange(cpu, cpu_times());
    return payload_event(cpu_percent(before, cpu));
  });
}

}  // namespace segbridge
