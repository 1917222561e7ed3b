// Reads typed values from YAML, with errors that give the file, line, column and subject.
#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "renderer/file/yaml_tree.hpp"
#include "renderer/text/error.hpp"
#include "renderer/text/names.hpp"

namespace segbridge {

class Yaml {
 public:
  struct Entry;

  static constexpr std::size_t usual_limit = 1U << 20U;

  static Yaml load(const std::filesystem::path& path, std::size_t limit_bytes = usual_limit);
  static Yaml parse(const std::string& text, const std::string& file);

  /// Returns the same value with a subject, such as "main, cell 2". Errors about the value or its
  /// children start with that subject.
  Yaml about(std::string subject) const;
  Place place() const { return {file_->name, node_->line, node_->column}; }
  std::filesystem::path folder() const { return std::filesystem::path(file_->name).parent_path(); }
  [[noreturn]] void fail(std::string_view cause) const { fail_at(place(), cause); }
  /// As fail(), but the error points at byte `offset` of this value's text.
  [[noreturn]] void fail_within(std::size_t offset, std::string_view cause) const;

  /// A line that starts as an error about this value would, for a fault that is not refused.
  std::string warning(std::string_view cause) const;
  /// A warning for each text, in this value or below it, that has a tag such as `!secret`.
  std::vector<std::string> warnings_on_tags() const;

  bool is_empty() const { return node_->type == YamlNode::Type::empty; }
  /// Whether the value is a text without quotes.
  bool is_plain() const { return node_->is_plain; }
  bool is_list() const { return node_->type == YamlNode::Type::list; }
  bool is_map() const { return node_->type == YamlNode::Type::map; }

  // Each of these readers fails with "expected WHAT, but found ..." on a value of another sort.
  std::string text(std::string_view what, std::size_t longest = 65536) const;
  bool flag() const;
  /// Reads a path. A relative path counts from the folder of the YAML file.
  std::string path(std::string_view what) const;
  int integer(std::string_view what, int least, int most) const;
  double real(std::string_view what, double least, double most) const;
  std::size_t choice(std::string_view what, const std::vector<std::string>& choices) const;
  std::vector<Yaml> items(std::string_view what, std::size_t most = 65536) const;
  /// Reads a map's entries. `<<: *anchor` merges in the entries that the map lacks. `<<` before a
  /// map without an anchor merges only with `fixed_keys`, because where users choose the keys, `<<`
  /// may be an ordinary key.
  std::vector<Entry> entries(std::string_view what, bool fixed_keys = false) const;
  [[noreturn]] void expected(std::string_view what) const;

  /// Runs a step that checks this value, and adds the value's place to any InputError that it
  /// throws.
  template <typename Step>
  auto blaming(Step step) const {
    try {
      return step();
    } catch (const InputError& error) {
      fail(error.what());
    }
  }

  template <typename Value>
  Value named(std::string_view what, const NameTable<Value>& table) const {
    return std::data(table)[choice(what, names_in(table))].value;
  }

  /// Reads the value as text, and parses it with `read`. An InputError gets this value's place.
  template <typename Parse>
  auto parsed(std::string_view what, Parse read) const {
    const std::string given = text(what);
    return blaming([&] { return read(given); });
  }

 private:
  struct File {
    std::string name, text;
  };

  [[noreturn]] void fail_at(const Place& place, std::string_view cause) const;
  bool is_merge(bool fixed_keys) const;

  Yaml(std::shared_ptr<const YamlNode> node, std::shared_ptr<const File> file, std::string subject)
      : node_(std::move(node)), file_(std::move(file)), subject_(std::move(subject)) {}

  std::shared_ptr<const YamlNode> node_;
  std::shared_ptr<const File> file_;
  std::string subject_;
};

struct Yaml::Entry {
  Yaml key;
  Yaml value;
};

/// A map with a fixed set of keys, matched in any letter case. An empty value counts as absent.
class Keys {
 public:
  Keys(const Yaml& map, const std::vector<std::string>& known);

  std::optional<Yaml> find(const std::string& key) const;
  Yaml require(const std::string& key, std::string_view example) const;

 private:
  Yaml map_;
  std::map<std::string, Yaml> values_;
};

/// Throws if the document states another format than `format`. Call it before reading the other
/// keys, so that a newer file is refused for its format and not for an unknown key.
void refuse_other_format(const Yaml& document, int format);

/// Text as a YAML scalar that reads back the same, quoted only where it must be.
std::string yaml_text(const std::string& text);

}  // namespace segbridge
