#include "renderer/file/data_files.hpp"

#include <dlfcn.h>
#include <fmt/core.h>

#include <cstdlib>
#include <map>

#include "renderer/file/folder.hpp"
#include "renderer/text/error.hpp"
#include "renderer/text/text.hpp"

namespace segbridge {
namespace {

namespace fs = std::filesystem;

/// The folder of the bundled data. It is looked for relative to the program or the library, so that
/// an installed tree can be moved.
fs::path bundled_root() {
  Dl_info object{};
  const bool in_library =
      dladdr(reinterpret_cast<const void*>(&bundled_root), &object) != 0 &&
      fs::path(object.dli_fname).filename().string().starts_with("libsegbridge");
  std::error_code error;
  const fs::path own = fs::canonical(in_library ? object.dli_fname : "/proc/self/exe", error);
  fs::path beside = own.parent_path() / SEGBRIDGE_DATA_FROM_BIN;
  if (in_library) beside = own.parent_path() / SEGBRIDGE_DATA_FROM_LIB;
  if (!own.empty() && fs::is_directory(beside / "fonts", error)) return beside.lexically_normal();
  return fs::is_directory(SEGBRIDGE_SOURCE_DIR "/fonts", error) ? SEGBRIDGE_SOURCE_DIR
                                                                : SEGBRIDGE_DATA_DIR;
}

std::vector<fs::path> data_roots() {
  std::vector<fs::path> roots;
  const std::string list = or_empty(std::getenv("SEGBRIDGE_PATH"));
  for (const std::string_view root : split(list, ":")) roots.emplace_back(root);
  roots.push_back(bundled_root());
  return roots;
}

std::map<std::string, fs::path> data_files(std::string_view folder) {
  std::map<std::string, fs::path> files;
  for (const fs::path& root : data_roots()) {
    for (const fs::path path : paths_in(root / folder)) {
      const std::string extension = lower_case(path.extension().string());
      if (extension != ".yaml" && extension != ".yml") continue;
      files.emplace(lower_case(path.stem().string()), path);
    }
  }
  return files;
}

bool looks_like_path(const std::string& name) {
  return name.find_first_of("/.") != std::string::npos;
}

std::string explain_missing_data(std::string_view folder, const std::string& name) {
  const std::string_view noun = folder.substr(0, folder.size() - 1);
  const std::vector<std::string> names = data_names(folder);
  if (looks_like_path(name)) {
    const std::string stem = fs::path(name).stem().string();
    return fmt::format("the {} file '{}' does not exist{}", noun, name,
                       find_choice(stem, names) ? "; the bundled one is named " + quote(stem) : "");
  }
  if (names.empty()) {
    return fmt::format(
        "the bundled {0} are missing; set SEGBRIDGE_PATH to the folder that holds {0}/", folder);
  }
  return fmt::format("there is no {} named {}; {}", noun, quote(name), suggest(name, names));
}

}  // namespace

std::vector<std::string> data_names(std::string_view folder) {
  return texts_of(data_files(folder), [](const auto& file) { return file.first; });
}

fs::path find_data(std::string_view folder, const std::string& name, const fs::path& base) {
  std::error_code error;
  fs::path file = base / name;
  const bool present =
      name == "-" || fs::exists(file, error) || error == std::errc::permission_denied;
  if (present && looks_like_path(name)) return file;
  // A bare name means the data file, even if `base` has a stray file or folder of that name.
  const auto files = data_files(folder);
  if (const auto found = files.find(lower_case(name)); found != files.end()) return found->second;
  if (present && !name.empty()) return file;
  throw InputError(explain_missing_data(folder, name));
}

}  // namespace segbridge
