// Reads what a button is wired to.
#pragma once

#include "bridge/port/contact.hpp"
#include "renderer/file/yaml.hpp"

namespace segbridge {

/// The keys of a button that read_contact() reads.
std::vector<std::string> contact_keys();

ContactSpec read_contact(const Keys& keys);

}  // namespace segbridge
