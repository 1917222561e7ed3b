// Reads a scenario's configurations, as they are to run away from their machine.
#pragma once

#include <filesystem>
#include <map>

#include "bridge/daemon/config.hpp"
#include "renderer/file/yaml.hpp"
#include "renderer/values/renderer.hpp"

namespace segbridge {

struct Configuration {
  std::shared_ptr<Config> config;
  std::shared_ptr<const Renderer> glass;  ///< It knows the names that `expect` may use.
  std::filesystem::path folder;           ///< The folder from which its paths count.
};

class Configurations {
 public:
  /// `folders` gets the folder of the scenario, and that of each configuration.
  Configurations(std::vector<std::string>& folders, const Yaml& scenario) : folders_(folders) {
    note_folder(scenario);
  }

  /// The value itself if it is a mapping, and otherwise the file that it names.
  static Yaml document_of(const Yaml& value);
  /// Reads each document only once. Throws InputError.
  Configuration read(const Yaml& document);

  Settled settled{.is_elsewhere = true};
  std::string time_zone = "UTC";  ///< The zone of a configuration that names none.

 private:
  std::filesystem::path note_folder(const Yaml& document);

  std::vector<std::string>& folders_;
  std::map<std::string, Configuration> read_;
};

}  // namespace segbridge
