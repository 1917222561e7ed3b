// Finds the keys and passwords that requests carry, and hides them in what the service gives out.
#pragma once

#include <string>
#include <vector>

#include "bridge/source/url.hpp"

namespace segbridge {

/// The token, the password, and the value of each header whose name suggests a secret.
std::vector<std::string> secrets_in(const HttpOptions& options);
/// The URL's password, the value of each parameter whose name suggests a secret, and each part of
/// its path or query that looks like a key.
std::vector<std::string> secrets_in(const std::string& url);

class Secrets {
 public:
  /// Adds to the secrets that are known. Earlier ones stay, as a reading may outlast its key. One
  /// of fewer than six bytes is left out, as it would also be found in numbers and names.
  void add(const std::vector<std::string>& secrets);

  /// The text with stars in place of each secret, also of one that is cut short by "…". Digits
  /// that are only a part of a longer number are no secret.
  std::string masked(std::string text) const;
  bool are_in(const std::string& text) const { return masked(text) != text; }

 private:
  std::vector<std::string> forms_;  ///< Each secret as it is, and as JSON may spell it.
};

}  // namespace segbridge
