#include "bridge/screen/console_watch.hpp"

#include <fcntl.h>

#include <cerrno>
#include <thread>

#include "renderer/text/text.hpp"

namespace segbridge {
namespace {

using namespace std::chrono_literals;

/// Opens a console's device. With `is_new` it tries for 200 ms, as udev takes a moment to give a
/// new device to its group.
Descriptor open_console_device(const std::string& path, bool is_new) {
  for (int tries = is_new ? 20 : 1; tries > 0; --tries) {
    Descriptor device(::open(path.c_str(), O_RDONLY | O_CLOEXEC));
    if (device) return device;
    if (tries > 1) std::this_thread::sleep_for(10ms);
  }
  if (errno == EACCES || errno == EPERM)
    throw_errno("cannot read " + path +
                ", which needs the group tty (see docs/reference/mirror.md)");
  throw_errno("cannot read the console's text from " + path);
}

}  // namespace

int parse_console(std::string_view text) {
  std::string_view digits = text;
  for (const std::string_view start : {"/dev/", "tty"}) {
    if (digits.starts_with(start)) digits.remove_prefix(start.size());
  }
  const auto number = text.empty() || text == "auto" ? 0 : parse_integer(digits).value_or(-1);
  if (number < 0 || number > 63)
    throw InputError("expected a console from 1 to 63, or 0 for the one in front, not " +
                     quote(text));
  return static_cast<int>(number);
}

ConsoleWatch::ConsoleWatch(Loop& loop, int number, Loop::Clock::duration interval,
                           Handlers handlers)
    : loop_(loop),
      number_(number == 0 ? "" : std::to_string(number)),
      interval_(interval),
      handlers_(std::move(handlers)),
      pace_(loop) {
  pace_.after({}, [this] { look(); });
}

void ConsoleWatch::open() {
  // The kernel makes a console, and its devices, only when its terminal is first opened.
  const std::string path = "/dev/vcsu" + number_;
  const bool is_new =
      !number_.empty() && access(path.c_str(), F_OK) != 0 &&
      Descriptor(::open(("/dev/tty" + number_).c_str(), O_WRONLY | O_NOCTTY | O_CLOEXEC));
  characters_ = open_console_device(path, is_new);
  geometry_ = open_console_device("/dev/vcsa" + number_, is_new);
  watcher_.emplace(loop_, characters_.get());
}

ConsoleText ConsoleWatch::read() const {
  // Every read clears the kernel's notice of a change, so the whole screen is read in one call. If
  // that fills the buffer, the screen may be larger, and is read again with a larger buffer.
  std::u32string all;
  for (std::size_t room = 1U << 14U;; room *= 4) {
    all.resize(room);
    const ssize_t count = pread(characters_.get(), all.data(), room * sizeof(char32_t), 0);
    if (count < 0 && errno == ENODATA)
      throw std::runtime_error("the console is not in UTF-8 mode; run unicode_start on it");
    if (count < 0) throw_errno("cannot read /dev/vcsu" + number_);
    all.resize(static_cast<std::size_t>(count) / sizeof(char32_t));
    if (all.size() < room) break;
  }
  struct {
    std::uint8_t rows, columns, x, y;
  } head{};
  if (pread(geometry_.get(), &head, sizeof head, 0) != sizeof head || head.rows == 0 ||
      head.columns == 0)
    throw_errno("cannot read /dev/vcsa" + number_);
  // The header counts columns only up to 255, so a wider screen's width is worked out from its
  // size.
  const std::size_t columns =
      head.columns < 255 ? head.columns : std::max<std::size_t>(all.size() / head.rows, 1);
  ConsoleText console{.cursor_row = head.y, .cursor_column = head.x};
  for (std::size_t at = 0; at == 0 || at < all.size(); at += columns)
    console.rows.push_back(all.substr(at, columns));
  return console;
}

void ConsoleWatch::look() {
  ConsoleText console;
  try {
    if (!watcher_) open();
    console = read();
  } catch (const std::exception& error) {
    watcher_.reset();
    pace_.after(1s, [this] { look(); });
    return handlers_.failure(error);
  }
  pace_.after(interval_,
              [this] { watcher_->when_changed([this] { pace_.after({}, [this] { look(); }); }); });
  handlers_.text(console);
}

}  // namespace segbridge
