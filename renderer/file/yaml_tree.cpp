#include "renderer/file/yaml_tree.hpp"

#include <fmt/core.h>
#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/parser.h>

#include <map>
#include <sstream>

#include "renderer/text/error.hpp"

namespace segbridge {
namespace {

constexpr std::size_t deepest = 32;
constexpr std::size_t most_repeated = 1U << 20U;

/// The count of nodes and bytes of text in a tree. There is no recursion, as a chain of aliases can
/// be much deeper than the text.
std::size_t weight_of(const YamlNode& root) {
  std::size_t weight = 0;
  for (std::vector<const YamlNode*> left = {&root}; !left.empty();) {
    const YamlNode& node = *left.back();
    left.pop_back();
    weight += 1 + node.text.size();
    for (const auto& child : node.children) left.push_back(child.get());
  }
  return weight;
}

class TreeBuilder : public YAML::EventHandler {
 public:
  TreeBuilder(std::string file, std::string_view text) : file_(std::move(file)), text_(text) {}

  std::shared_ptr<const YamlNode> take_root() { return std::move(root_); }

  /// Where the innermost unfinished list or map began: the likely cause of a missing bracket.
  const YamlNode* unfinished() const { return open_.empty() ? nullptr : open_.back().node.get(); }

  void OnDocumentStart(const YAML::Mark& /*mark*/) override {}
  void OnDocumentEnd() override {}
  void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    begin(YamlNode::Type::empty, mark, anchor);
    end();
  }
  void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    const auto found = anchors_.find(anchor);
    if (found == anchors_.end()) fail(mark, "an alias cannot stand inside its own anchor");
    repeated_ += weight_of(*found->second);
    if (repeated_ > most_repeated) fail(mark, "the aliases repeat more than 1 MiB in all");
    attach(found->second);
  }
  void OnScalar(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                const std::string& value) override {
    begin(YamlNode::Type::text, mark, anchor);
    open_.back().node->text = value;
    open_.back().node->is_plain = tag == "?";
    // The parser also gives the tag `!` to a text in quotes, so check that the file really has one.
    const auto at = static_cast<std::size_t>(mark.pos);
    const bool is_written = tag != "!" || (at < text_.size() && text_[at] == '!');
    if (tag.starts_with('!') && is_written) open_.back().node->tag = tag;
    end();
  }
  void OnSequenceStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                       YAML::EmitterStyle::value /*style*/) override {
    begin(YamlNode::Type::list, mark, anchor);
  }
  void OnSequenceEnd() override { end(); }
  void OnMapStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                  YAML::EmitterStyle::value /*style*/) override {
    begin(YamlNode::Type::map, mark, anchor);
  }
  void OnMapEnd() override { end(); }

 private:
  struct Open {
    std::shared_ptr<YamlNode> node;
    YAML::anchor_t anchor;
  };

  [[noreturn]] void fail(const YAML::Mark& mark, std::string_view cause) const {
    throw InputError({file_, mark.line + 1, mark.column + 1}, cause);
  }
  void begin(YamlNode::Type type, const YAML::Mark& mark, YAML::anchor_t anchor) {
    if (open_.size() > deepest) fail(mark, fmt::format("nested more than {} levels deep", deepest));
    open_.push_back(
        {std::make_shared<YamlNode>(YamlNode{type, mark.line + 1, mark.column + 1}), anchor});
  }
  void end() {
    const Open done = std::move(open_.back());
    open_.pop_back();
    done.node->has_anchor = done.anchor != YAML::NullAnchor;
    if (done.node->has_anchor) anchors_[done.anchor] = done.node;
    attach(done.node);
  }
  void attach(std::shared_ptr<const YamlNode> node) {
    if (open_.empty()) {
      root_ = std::move(node);
    } else {
      open_.back().node->children.push_back(std::move(node));
    }
  }

  std::string file_;
  std::string_view text_;
  std::size_t repeated_ = 0;
  std::vector<Open> open_;
  std::map<YAML::anchor_t, std::shared_ptr<const YamlNode>> anchors_;
  std::shared_ptr<const YamlNode> root_;
};

/// Throws for a line that is indented with a tab. yaml-cpp misreads some such lines instead of
/// refusing them.
void refuse_tab_indents(const std::string& text, const std::string& file) {
  if (text.find('\t') == std::string::npos || text.starts_with('{')) return;
  std::istringstream lines(text);
  int number = 0;
  for (std::string line; std::getline(lines, line);) {
    ++number;
    const std::size_t content = line.find_first_not_of(" \t");
    const std::size_t tab = line.find('\t');
    if (content != std::string::npos && tab < content && line[content] != '#') {
      throw InputError({file, number, static_cast<int>(tab) + 1},
                       "a tab indents this line; YAML needs spaces");
    }
  }
}

[[noreturn]] void explain(const YAML::Exception& error, const TreeBuilder& builder,
                          const std::string& file) {
  const YamlNode* const open = builder.unfinished();
  const bool list = error.msg == YAML::ErrorMsg::END_OF_SEQ_FLOW;
  if (open != nullptr && (list || error.msg == YAML::ErrorMsg::END_OF_MAP_FLOW)) {
    throw InputError({file, open->line, open->column},
                     list ? "not valid YAML: this '[' lacks a comma or its ']'"
                          : "not valid YAML: this '{' lacks a comma or its '}', or holds an "
                            "expression that must be put in quotes");
  }
  if (error.msg == YAML::ErrorMsg::CHAR_IN_BLOCK)
    throw InputError({file, error.mark.line + 1, error.mark.column + 1},
                     "not valid YAML: a '|' or '>' starts a block here; if this is an expression, "
                     "put all of it in single quotes");
  throw InputError(
      {file, error.mark.line + 1, error.mark.column + 1},
      fmt::format("not valid YAML: {}; check the indentation and the quotes", error.msg));
}

}  // namespace

std::string with_plain_spaces(std::string_view text) {
  constexpr std::string_view no_break = "\u00A0";
  std::string plain;
  for (std::size_t at = 0; (at = text.find(no_break)) != std::string_view::npos;
       text.remove_prefix(at + no_break.size()))
    plain.append(text.substr(0, at)).push_back(' ');
  return plain.append(text);
}

std::shared_ptr<const YamlNode> parse_yaml_tree(const std::string& text, const std::string& file) {
  if (text.starts_with("```"))
    throw InputError({file, 1, 1}, "this is a Markdown fence; remove it, and the one at the end");
  refuse_tab_indents(text, file);
  const std::string plain = with_plain_spaces(text);
  std::istringstream stream(plain);
  TreeBuilder builder(file, plain);
  try {
    YAML::Parser parser(stream);
    parser.HandleNextDocument(builder);
    auto root = builder.take_root();
    if (!root || root->type == YamlNode::Type::empty)
      throw InputError({file, 1, 1}, "the file is empty");
    parser.HandleNextDocument(builder);
    if (const auto second = builder.take_root(); second && second->type != YamlNode::Type::empty) {
      throw InputError({file, second->line, second->column},
                       "a second YAML document starts here; a file holds one");
    }
    return root;
  } catch (const YAML::Exception& error) {
    explain(error, builder, file);
  }
}

}  // namespace segbridge
