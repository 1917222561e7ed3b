#include "tools/workshop/scenario/recorder.hpp"

#include <fcntl.h>
#include <fmt/core.h>

#include <atomic>
#include <utility>

#include "bridge/daemon/state_format.hpp"
#include "renderer/file/input_file.hpp"
#include "renderer/file/output_file.hpp"
#include "renderer/file/yaml.hpp"
#include "renderer/reading/local_time.hpp"
#include "tools/workshop/scenario/feed_names.hpp"
#include "tools/workshop/scenario/scenario.hpp"
#include "tools/workshop/scenario/scenario_time.hpp"

namespace segbridge {
namespace {

using namespace std::chrono_literals;

constexpr std::string_view first_line = "# Recorded by segbridge serve --record.";

/// A replay's timers fire on the millisecond, but real ones fire a little late. So a picture gets
/// an `expect` step only if it stayed for `settling_time`, and that step comes `expected_after`
/// later than the picture did.
constexpr Millis settling_time = 25ms, expected_after = 5ms;

/// Returns the name of the machine's time zone, or `nullopt` if the zone has no name.
std::optional<std::string> system_time_zone() {
  std::error_code error;
  std::string name = or_empty(std::getenv("TZ"));
  if (name.starts_with(':')) name.erase(0, 1);
  if (name.empty()) name = "/etc/localtime";
  if (name.starts_with('/')) {
    if (!std::filesystem::exists(name, error)) return "UTC";
    if (std::filesystem::is_symlink(name, error))
      name = std::filesystem::read_symlink(name, error).string();
    constexpr std::string_view folder = "zoneinfo/";
    if (const std::size_t at = name.find(folder); at != std::string::npos)
      name.erase(0, at + folder.size());
  }
  try {
    return name.starts_with('/') ? std::nullopt : std::optional(check_time_zone(name));
  } catch (const InputError&) {
    return std::nullopt;
  }
}

void mask_texts(Json& json, const Secrets& secrets) {
  json.name = secrets.masked(json.name);
  if (std::string text = secrets.masked(json.text); text != json.text)
    json = {Json::Type::text, json.name, text};
  for (Json& child : json.children) mask_texts(child, secrets);
}

}  // namespace

struct Recorder::File {
  /// Appends the bytes. If they cannot all be written, it cuts them off again, and ignores all
  /// later calls.
  void append(std::string_view bytes) {
    if (has_failed) return;
    try {
      write_all(descriptor.get(), bytes, "cannot write it");
      size += static_cast<off_t>(bytes.size());
    } catch (const std::exception& error) {
      failure = error.what() + std::string(ftruncate(descriptor.get(), size) == 0
                                               ? ""
                                               : ", and its last line may be cut off");
      has_failed = true;
    }
  }

  Descriptor descriptor;
  off_t size = 0;
  std::string failure;  ///< The loop may read this once `has_failed` is set.
  std::atomic<bool> has_failed = false;
};

Recorder::Recorder(const std::filesystem::path& path, Sources sources)
    : path_(std::filesystem::absolute(path)),
      sources_(std::move(sources)),
      file_(std::make_shared<File>()),
      outlet_([file = file_](int /*descriptor*/, std::string_view bytes) { file->append(bytes); }) {
  std::error_code error;
  if (!std::filesystem::is_regular_file(path_, error) || std::filesystem::is_empty(path_, error))
    return;
  if (!InputFile(path_).read().value_or("").starts_with(first_line))
    throw InputError({path.string()}, "it is no recording, so --record does not replace it");
}

void Recorder::open() {
  file_->descriptor =
      Descriptor(::open(path_.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666));
  if (!file_->descriptor) throw_errno("cannot write " + path_.string());
}

std::string Recorder::quoted(const std::string& text) const {
  return yaml_text(secrets_.masked(text));
}

/// Returns the JSON with its secrets masked. It is in single quotes, which keep it readable in
/// YAML.
std::string Recorder::without_secrets(const Json& json) const {
  Json safe = json;
  mask_texts(safe, secrets_);
  std::string text = "'";
  for (const char letter : json_text(safe)) text.append(letter == '\'' ? 2 : 1, letter);
  return text + "'";
}

/// Returns the value for `config` and `reload`. A configuration in or below the recording's folder
/// gets a relative path, so that the two can be moved together.
std::string Recorder::config_value() const {
  if (sources_.config.empty()) return "{format: 1}";
  const std::filesystem::path whole = std::filesystem::absolute(sources_.config).lexically_normal();
  const std::string near =
      whole.lexically_relative(path_.lexically_normal().parent_path()).string();
  return yaml_text(near.empty() || near.starts_with("..") ? whole.string() : near);
}

void Recorder::loaded(const Appliance& appliance) {
  secrets_.add(appliance.secrets);
  feed_names_.clear();
  for (std::size_t feed = 0; feed < appliance.feeds.size(); ++feed)
    feed_names_.push_back(yaml_text(name_of_feed(appliance, feed)));
  time_zone_ = appliance.time_zone;
  add_step("reload: " + config_value() +
           "  # If the file was edited, the steps above ran on its earlier text.");
  expected_.clear();
}

void Recorder::restored(const SavedState& state) {
  constexpr std::size_t most_spans = 10'000;
  SavedState smaller = state;
  coarsen(smaller, most_spans);
  state_ = without_secrets(parse_json(state_text(smaller)));
}

void Recorder::started(Service& service) {
  service_ = &service;
  const Moment now = service.now();
  first_uptime_ = uptime_ = now.uptime;
  boot_time_ = now.wall - now.uptime;
  doubts_clock_ = service.director().doubts_clock();
  const auto zone = time_zone_.empty() ? system_time_zone() : time_zone_;
  if (!zone)
    service.live().reply(
        "the machine's time zone has no name, so the recording says UTC; correct its 'timezone'");
  std::string head =
      fmt::format("{} Replay it with segbridge simulate.\nformat: 1\nrecorded: true\nconfig: {}\n",
                  first_line, config_value());
  if (!sources_.layout.empty()) head += "layout: " + yaml_text(sources_.layout) + "\n";
  if (service.renderer().layout().has_backlight) head += "backlight: true\n";
  head +=
      fmt::format("timezone: {}\nstart: \"{}\"\n", zone.value_or("UTC"), exact_iso_time(now.wall));
  if (doubts_clock_) head += "synchronised: false\n";
  if (!state_.empty()) head += "state: " + std::exchange(state_, {}) + "\n";
  settled_.emplace(service.live().loop());
  clock_steps_.emplace(service.live().loop(), [this] {
    catch_up();
    if (service_ != nullptr) clock_steps_->at(service_->now().wall + 24h);
  });
  clock_steps_->at(now.wall + 24h);
  append(head + "steps:\n");
}

void Recorder::fed(std::size_t feed, const FeedEvent& event) {
  using Type = FeedEvent::Type;
  if (service_ == nullptr) return;
  const std::string& name = feed_names_[feed];
  const Millis age = event.written ? service_->now().uptime - *event.written : 0ms;
  // A file's payload always has an age, but the age matters only to a source with `stale`.
  const bool has_age =
      age > 1ms &&
      std::ranges::any_of(service_->director().dashboard().sources, [&](const Source& source) {
        return source.feed == feed && source.is_dated;
      });
  if (event.type == Type::payload && !has_age)
    return add_step(fmt::format("give: {{{}: {}}}", name, quoted(event.payload->text())));
  if (event.type == Type::failed_read)
    return add_step(fmt::format("fail: {{{}: {}}}", name, quoted(event.cause)));
  std::string step =
      fmt::format("event: {{feed: {}, type: {}", name, name_in(feed_event_names, event.type));
  if (event.payload) step += ", payload: " + quoted(event.payload->text());
  if (has_age) step += fmt::format(", age: {}ms", age.count());
  if (!event.cause.empty()) step += ", cause: " + quoted(event.cause);
  add_step(step + "}");
}

/// Records a push as a `button` step, because `hold` and `press` would let time pass that has
/// passed already. A press of a button without `double` and `release` takes no time, so that is
/// recorded as `press`.
void Recorder::pushed(const Button& button, Push push) {
  if (push == Push::release && button.release.empty()) return;
  const std::string name = yaml_text(button.name);
  add_step(push == Push::press && button.double_press.empty() && button.release.empty()
               ? "press: " + name
               : fmt::format("button: {{name: {}, event: {}}}", name, name_in(push_names, push)));
}

void Recorder::requested(const Json& request) {
  if (service_ != nullptr) add_step("request: " + without_secrets(request));
}

void Recorder::shown(const Scene& scene) {
  catch_up();
  if (service_ == nullptr) return;
  const bool doubted_clock = std::exchange(doubts_clock_, service_->director().doubts_clock());
  if (doubted_clock && !doubts_clock_) add_step("sync_clock: as_is");
  sighting_.reset();
  if (service_ == nullptr || scene.next.value_or(settling_time) < settling_time) return;
  sighting_ = {scene.moment.uptime};
  const GlassNames& names = service_->renderer().names();
  for (const auto& some : {names.targets(), service_->renderer().rectangles()}) {
    for (const Target& target : some)
      sighting_->shows[names.name_of(target)] = trim(service_->shown(target));
  }
  // Nothing is expected of a field that shows a secret. The replay has stars in its place, and a
  // scrolling text would give the secret away piece by piece.
  for (const Target& target : service_->director().targets()) {
    if (!secrets_.are_in(service_->director().presenter().value(target))) continue;
    sighting_->shows.erase(names.name_of(target));
    sighting_->shows.erase(names.name_of(names.owner_of(target)));
  }
  settled_->after(settling_time + 2ms, [this] { catch_up(); });
}

/// Writes an `expect` step if the last picture has stayed long enough, and a `step_clock` if the
/// clock has been stepped.
void Recorder::catch_up() {
  if (service_ == nullptr) return;
  const Moment now = service_->now();
  const bool is_stepped = now.wall - now.uptime != boot_time_;
  if (sighting_ && now.uptime - sighting_->uptime >= settling_time) {
    const Sighting seen = *std::exchange(sighting_, std::nullopt);
    std::vector<std::string> changes;
    for (const auto& [name, text] : seen.shows) {
      if (expected_.contains(name) && expected_.at(name) == text) continue;
      expected_[name] = text;
      changes.push_back(yaml_text(name) + ": " + yaml_text(text));
    }
    if (!changes.empty())
      add_step_at(seen.uptime + expected_after, "expect: {" + join(changes, ", ") + "}");
  }
  if (!is_stepped) return;
  sighting_.reset();
  const Millis before = std::exchange(boot_time_, now.wall - now.uptime);
  add_step_at(now.uptime, fmt::format("step_clock: {}ms", (boot_time_ - before).count()));
}

void Recorder::add_step(const std::string& step) {
  catch_up();
  sighting_.reset();
  if (service_ != nullptr) add_step_at(service_->now().uptime, step);
}

void Recorder::add_step_at(Millis uptime, const std::string& step) {
  if (uptime - first_uptime_ > longest_span) return stop("a scenario spans at most ten years");
  std::string lines =
      uptime > uptime_ ? fmt::format("  - wait: {}ms\n", (uptime - uptime_).count()) : "";
  uptime_ = std::max(uptime_, uptime);
  append(step.empty() ? lines : lines + "  - " + step + "\n");
}

void Recorder::append(const std::string& text) {
  if (service_ == nullptr) return;
  if (file_->has_failed) return stop(file_->failure);
  size_ += text.size();
  if (size_ > longest_scenario)
    return stop(fmt::format("it has reached its limit of {} MiB", longest_scenario >> 20U));
  outlet_.write(file_->descriptor.get(), text);
}

void Recorder::stop(const std::string& why) {
  Service* const service = std::exchange(service_, nullptr);
  if (service != nullptr)
    service->report("recording", {"recording " + quote(path_.string(), 250),
                                  why + ", so recording has stopped"});
}

void Recorder::finish() {
  add_step("");
  outlet_.drain(2s);
  if (file_->has_failed) stop(file_->failure);
  service_ = nullptr;
  clock_steps_.reset();
  settled_.reset();
}

}  // namespace segbridge
