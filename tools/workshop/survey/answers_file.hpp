// The answers of an unfinished survey, as a file of format 1.
#pragma once

#include "renderer/file/yaml.hpp"
#include "tools/workshop/survey/knowledge.hpp"

namespace segbridge {

/// One answer can list each of a chip's 1,024 bits.
constexpr std::size_t longest_answers = std::size_t{16} << 20U;

std::string answers_text(const std::string& chip, const std::vector<Step>& steps);

/// Reads saved answers. Throws InputError if they are for another chip, or name a bit that is not
/// in `bits`.
std::vector<Step> read_answers(const Yaml& document, const std::string& chip, const Bits& bits);

}  // namespace segbridge
