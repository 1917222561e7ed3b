// The job that the glass is to do, as the commented text of a configuration.
#pragma once

#include <string>
#include <vector>

#include "renderer/layout/layout.hpp"
#include "tools/commands/setup/interview.hpp"

namespace segbridge {

struct Job {
  struct File {
    std::string name, content;
    bool is_secret = false;
  };

  /// The configuration's keys after `layout` and `bus`. If there is a password, `mqtt` is the last
  /// key, and lacks only the password.
  std::string keys;
  std::string password;
  std::vector<File> files;  ///< The files that the keys name, which go beside the configuration.
  std::string advice;       ///< Advice to show the user once the job runs. It may be empty.
};

/// Asks for the job, and for what that job needs.
Job choose_job(const Interview& interview, const Layout& layout);

}  // namespace segbridge
