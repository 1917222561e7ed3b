// The error for input that the user can mend, and the place in a file that it points to.
#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

namespace segbridge {

/// Line and column count from 1; 0 leaves them out.
struct Place {
  std::string file;
  int line = 0;
  int column = 0;
};

std::string to_string(const Place& place);

/// Bad usage or input, which is exit status 2. Any other exception is a failure while running.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
  InputError(const Place& place, std::string_view cause);
};

/// Throws "WHAT: the system's words for errno".
[[noreturn]] void throw_errno(const std::string& what);

}  // namespace segbridge
