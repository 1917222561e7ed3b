// Reads a configuration's named sources, and the source of each binding and condition.
#pragma once

#include "bridge/daemon/feed_kinds.hpp"
#include "bridge/daemon/source_list.hpp"
#include "renderer/expression/tokens.hpp"
#include "renderer/file/yaml.hpp"
#include "renderer/page/shown_value.hpp"
#include "renderer/values/renderer.hpp"

namespace segbridge {

class SourceReader {
 public:
  /// A value's keys, and the one of them that says where it comes from.
  struct Value {
    std::string origin;
    Yaml what;
    Keys keys;
    const FeedRow* feed = nullptr;  ///< It is null for a value that the service works out itself.
    /// Whether the binding draws a whole list, as a graph does, and not one reading.
    bool is_list = false;

    /// Whether any of these keys is given.
    bool has(std::initializer_list<const char*> some_keys) const;
    bool is_time() const { return origin == "time" || origin == "date"; }
  };

  /// The configuration must already have its layout, its time zone and its `mqtt`.
  SourceReader(Config& config, const Renderer& renderer)
      : config_(config), renderer_(renderer), list_(config) {}

  /// Reads the top-level `sources`. Call it before reading anything that may name a source.
  void read_named(const Yaml& sources);

  /// Checks a value's keys, and finds its origin. `further_keys` are extra keys that the caller
  /// reads itself.
  static Value open(const Yaml& value, std::vector<std::string> further_keys);
  /// Adds the source that a binding's keys describe, up to and including `keep`, and returns its
  /// index. `target` is `nullopt` for a source under `sources`.
  std::size_t read(const Value& value, const std::optional<Target>& target,
                   const std::string& name = {});
  /// Adds a source for a fixed text, which is checked against its target.
  std::size_t read_text(const Yaml& text, const Target& target);
  std::size_t read_expression(const Yaml& text);

  /// Adds a warning to the configuration if the text looks like a template, as `{{ power }}` does.
  void warn_of_template(const Yaml& text);

  /// Makes a failure of that source count as a problem, whichever page shows.
  void watch(std::size_t source) { config_.dashboard.watched.push_back(source); }

  SourceList& list() { return list_; }

 private:
  struct Named {
    Yaml value;
    std::optional<std::size_t> source;
  };

  std::size_t resolve(const std::string& name);
  Expression parse(const Yaml& text);
  Reading read_constant(const Yaml& text, const std::optional<Target>& target);
  /// As read_constant(), for a value that stands without a key such as `text`.
  Reading read_bare(const Yaml& text, const std::optional<Target>& target);
  std::string read_time_format(const Value& value, const std::optional<Target>& target) const;
  void read_fed(const Value& value, const std::optional<Target>& target, Source& source);

  Config& config_;
  const Renderer& renderer_;
  SourceList list_;
  std::map<std::string, Named> named_;
  /// The named sources that are being read, each of which refers to the next. This finds cycles.
  std::vector<std::string> under_way_;
};

std::optional<double> read_real(const Keys& keys, const std::string& key);
Condition read_condition(const Keys& keys);

}  // namespace segbridge
