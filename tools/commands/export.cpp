// segbridge export: the layout as C for a microcontroller.
#include "tools/workshop/export/export.hpp"

#include <fmt/core.h>
#include <sys/stat.h>

#include <list>

#include "renderer/file/input_file.hpp"
#include "renderer/file/output_file.hpp"
#include "tools/cli/console.hpp"
#include "tools/cli/panel_options.hpp"
#include "tools/commands/commands.hpp"

namespace segbridge {
namespace {

void save_header(const Export& exported, const Layout& layout, const std::string& path) {
  if (path == "-") return print(exported.header());
  std::error_code absent;
  if (std::filesystem::equivalent(layout.chip.place.file, path, absent))
    throw InputError("-o names the layout itself; choose another file");
  write_file(path, exported.header());
  warn("wrote " + path);
}

/// Throws if the folder holds a library that is not an earlier export under the same name, so that
/// it is not overwritten.
void refuse_other_library(const std::filesystem::path& folder, const std::string& name) {
  const std::filesystem::path properties = folder / "library.properties";
  if (!std::filesystem::is_regular_file(properties)) return;
  const std::string text = read_text(properties, 1U << 20U);
  if (!text.starts_with("name=" + name) || text.find("segbridge") == std::string::npos)
    throw InputError({folder.string()}, "this folder holds another library; choose a new one");
}

/// Makes folders. The destructor removes those that are still empty.
class NewFolders {
 public:
  NewFolders() = default;
  NewFolders(const NewFolders&) = delete;
  NewFolders& operator=(const NewFolders&) = delete;
  ~NewFolders() {
    for (const std::filesystem::path& folder : made_) rmdir(folder.c_str());
  }

  void make(const std::filesystem::path& folder) {
    if (folder.empty() || std::filesystem::exists(folder)) return;
    make(folder.parent_path());
    if (mkdir(folder.c_str(), 0777) != 0 && errno != EEXIST)
      throw_errno("cannot write " + folder.string());
    made_.push_front(folder);
  }

 private:
  std::list<std::filesystem::path> made_;
};

void save_library(const Export& exported, const std::filesystem::path& folder) {
  if (folder.empty() || (std::filesystem::exists(folder) && !std::filesystem::is_directory(folder)))
    throw InputError("--arduino takes the library's folder, as in ~/Arduino/libraries/" +
                     exported.class_name());
  refuse_other_library(folder, exported.class_name());
  // All files are written as drafts before any is renamed, so that a full disk does not leave half
  // a library.
  NewFolders folders;
  std::list<OutputFile> drafts;
  for (const ExportedFile& file : exported.arduino_library()) {
    folders.make((folder / file.path).parent_path());
    drafts.emplace_back(folder / file.path).write(file.text);
    drafts.back().prepare();
  }
  for (OutputFile& draft : drafts) draft.commit();
  warn(fmt::format("wrote the library {} in {}; its example is Count", exported.class_name(),
                   folder.string()));
}

I2cSettings i2c_settings_in(const Arguments& arguments) {
  I2cSettings settings;
  for (const std::string& key : i2c_keys) {
    if (const auto value = arguments.find("--" + key))
      blaming("--" + key, [&] { read_i2c_setting(key, *value, settings); });
  }
  return settings;
}

int export_layout(const Arguments& arguments) {
  if (!arguments.has("--output") && !arguments.has("--arduino"))
    throw InputError("give -o FILE for a C header, --arduino DIR for a library, or both");
  const ExportOptions options{
      .prefix = arguments.parsed("--prefix", parse_prefix).value_or("glass"),
      .volts = volts_of(arguments),
      .i2c = i2c_settings_in(arguments),
      .layout_word =
          std::filesystem::path(arguments.text("--layout", "six-digit")).filename().string(),
      .reader = arguments.has("--reader")};
  const Layout layout = layout_of(arguments);
  const Export exported(layout, options);
  if (const std::string header = header_that_clashes(options.prefix); !header.empty()) {
    warn(fmt::format(
        "<{0}> also has a type {1}_t, so a file cannot include both; --prefix {1}_lcd avoids that",
        header, options.prefix));
  }
  if (const auto folder = arguments.find("--arduino")) save_library(exported, *folder);
  if (const auto path = arguments.find("--output")) save_header(exported, layout, *path);
  return 0;
}

}  // namespace

Subcommand export_command() {
  return {"export",
          "Write the layout as C for a microcontroller",
          {"segbridge export --layout meter.yaml -o glass.h",
           "segbridge export --layout meter.yaml --prefix meter --arduino "
           "~/Arduino/libraries/MeterDisplay"},
          {layout_option(),
           {"-o,--output", "FILE", "The C header to write; - prints it"},
           {"--arduino", "DIR", "The folder of an Arduino library to write"},
           {"--prefix", "NAME", "What every name starts with (default glass)"},
           {"--reader", "", "Add functions that read numbers and icons from a RAM image"},
           volts_option(),
           {"--address", "ADDRESS", "An I2C chip's address (default: its lowest)"},
           {"--contrast", "0-15", "On Holtek's I2C chips (default 15, the darkest)"},
           {"--framerate", "HZ", "On Holtek's and ROHM's I2C chips (default 80)"},
           {"--vlcd", "USE", "Holtek's VLCD pin: seg (default), output, resistor or vdd"}},
          export_layout};
}

}  // namespace segbridge
