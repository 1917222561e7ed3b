#include "tools/commands/setup/entities_job.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "bridge/daemon/read_home_assistant.hpp"
#include "bridge/source/home_assistant/conversation.hpp"
#include "bridge/source/home_assistant/entities.hpp"
#include "renderer/file/input_file.hpp"
#include "renderer/reading/conversion.hpp"
#include "renderer/reading/unit.hpp"
#include "renderer/text/text.hpp"
#include "renderer/text/unicode.hpp"
#include "tools/cli/console.hpp"

namespace segbridge {
namespace {

using Entities = std::map<std::string, Entity>;

/// Logs in once, and returns all entities. Throws with the cause if that fails.
Entities fetch_entities(const HomeAssistantSettings& settings) {
  WebSocket::require_libraries();
  Loop loop;
  EntityTable table;
  std::string failure;
  std::optional<HomeAssistantConversation> conversation;
  Handle subscription;
  const auto finish = [&](const std::string& cause) {
    failure = cause;
    loop.stop();
  };
  const auto take = [&](const Json& event, const std::string& cause) {
    table.take(event, true);
    finish(cause);
  };
  conversation.emplace(
      loop, settings,
      HomeAssistantConversation::Handlers{
          .logged_in = [&] { subscription = conversation->follow_entities({}, take); },
          .ended =
              [&](const HomeAssistantConversation::End& end) {
                finish(end.cause + (end.is_token_refused
                                        ? "; make one in your profile there, under Security"
                                        : ""));
              }});
  Timer patience(loop);
  patience.after(std::chrono::minutes(1), [&] { finish("it does not list its entities"); });
  loop.run();
  if (!failure.empty())
    throw std::runtime_error(
        fmt::format("Home Assistant {}: {}", quote(origin_of_url(settings.url), 250), failure));
  return table.all();
}

std::string unit_of(const Entity& entity) { return entity.text_of("unit_of_measurement"); }

/// Finds a unit that the field has icons for, and that the entity's value converts to. The entity's
/// own unit is preferred. Returns null if there is none.
const Unit* icon_unit_for(const Field& field, const Entity& entity) {
  const std::string own = unit_of(entity);
  auto found = std::ranges::find_if(
      field.units, [&](const Unit& unit) { return unit_shift(own, unit.name) == 0; });
  if (found == field.units.end())
    found = std::ranges::find_if(field.units, [&](const Unit& unit) {
      return conversion_between(own, unit.name).has_value();
    });
  return own.empty() || found == field.units.end() ? nullptr : &*found;
}

bool has_cells_for(const Field& field, const Entity& entity) {
  return std::min(entity.state.find('.'), entity.state.size()) <= field.cells.size();
}

/// Ranks an entity as an offer for the field, with the lowest rank first. A unit alone does not
/// tell humidity from a battery's charge or the cloud cover, so the device class counts too.
auto rank_of(const Field& field, const std::string& id, const Entity& entity) {
  const std::string device_class = entity.text_of("device_class");
  const bool is_humidity_field =
      std::ranges::any_of(field.units, [](const Unit& unit) { return unit.name == "%RH"; });
  return std::tuple(!id.starts_with("sensor."), means_no_value(entity.state),
                    parse_real(entity.state) && !has_cells_for(field, entity),
                    is_humidity_field && device_class != "humidity", device_class.empty());
}

/// Whether the field can show the entity. A field with icons for units needs an entity in one of
/// those units. Any other field takes a number that fits its cells, and also words if its cells
/// have more than seven strokes.
bool suits(const Field& field, const Entity& entity) {
  if (!field.units.empty()) return icon_unit_for(field, entity) != nullptr;
  if (parse_real(entity.state)) return has_cells_for(field, entity);
  if (means_no_value(entity.state)) return !unit_of(entity).empty();
  return field.kind != Kind::seven && !entity.state.empty();
}

Query entity_question(const Field& field, const Entities& entities,
                      const std::set<std::string>& taken) {
  constexpr std::size_t most_offers = 40;
  Query question{.flag = "--entity",
                 .text = fmt::format("Which entity shall {} show?", quote(field.name)),
                 .hint = "Type a number, the id of any entity, or none."};
  for (const auto& [id, entity] : entities) {
    if (taken.contains(id) || !suits(field, entity)) continue;
    question.choices.push_back({id, fmt::format("{} {}  {}", entity.state.substr(0, 30),
                                                unit_of(entity), entity.text_of("friendly_name"))});
  }
  std::ranges::stable_sort(question.choices, {}, [&](const Offer& offer) {
    return rank_of(field, offer.value, entities.at(offer.value));
  });
  if (question.choices.size() > most_offers) {
    question.hint += fmt::format(" {} more would suit.", question.choices.size() - most_offers);
    question.choices.resize(most_offers);
  }
  question.usual = question.choices.empty() ? "none" : question.choices.front().value;
  return question;
}

/// Returns the field's line under `show`. Throws InputError if there is no such entity.
std::string entity_line(const Field& field, const std::string& id, const Entities& entities) {
  if (!entities.contains(id))
    throw InputError(
        "Home Assistant has no entity " + quote(id, 250) + "; " +
        suggest(id, texts_of(entities, [](const auto& entry) { return entry.first; })));
  const Unit* const unit = icon_unit_for(field, entities.at(id));
  const bool converts = unit != nullptr && unit_shift(unit_of(entities.at(id)), unit->name) != 0;
  return fmt::format("  {}: {{entity: {}{}}}\n", yaml_text(field.name), yaml_text(id),
                     converts ? ", unit: " + yaml_text(unit->name) : "");
}

/// Returns the lines under `show` for the `--entity` flags. Each flag is `FIELD=ID`, or a bare id,
/// which goes to the next field in the layout's order.
std::string lines_of_flags(const Arguments& arguments, const Layout& layout,
                           const Entities& entities) {
  std::string lines;
  std::size_t next = 0;
  for (const std::string& given : arguments.all("--entity")) {
    const std::size_t equals = given.find('=');
    if (equals != std::string::npos)
      next = choose("field", given.substr(0, equals), names_in(layout.fields));
    if (next == layout.fields.size())
      throw InputError("the glass has no further field for " + quote(given));
    lines += entity_line(layout.fields[next++], given.substr(equals + 1), entities);
  }
  return lines;
}

std::string choose_entities(const Interview& interview, const Layout& layout,
                            const Entities& entities) {
  if (interview.arguments().has("--entity"))
    return blaming("--entity",
                   [&] { return lines_of_flags(interview.arguments(), layout, entities); });
  std::string lines;
  std::set<std::string> taken;
  for (const Field& field : layout.fields) {
    const Query question = entity_question(field, entities, taken);
    // --yes shows no menu, so list the suitable entities to let the user see the alternatives.
    if (interview.arguments().has("--yes") && !question.choices.empty())
      print_lines(
          {printable(fmt::format("These suit {}, which gets the first: {}", quote(field.name),
                                 join(texts_of(question.choices, &Offer::value), ", ")))});
    interview.settle(question, [&](const std::string& id) {
      if (id != "none") lines += entity_line(field, id, entities);
      taken.insert(id);
    });
  }
  return lines;
}

}  // namespace

Job entities_job(const Interview& interview, const Layout& layout, const std::string& url) {
  const Arguments& arguments = interview.arguments();
  if (layout.fields.empty()) throw InputError(layout.name + " has no field for an entity");
  HomeAssistantSettings settings{.url = home_assistant_socket(url),
                                 .ca_file = arguments.text("--ca-file")};
  Job job{.keys =
              "# The token is a long-lived access token, from a user's profile there.\n"
              "homeassistant:\n  url: " +
              yaml_text(url) + "\n  token_file: ha-token\n",
          .advice =
              "For attributes, templates and buttons, see "
              "/usr/share/doc/segbridge/docs/reference/home-assistant.md"};
  if (const auto certificates = arguments.parsed(
          "--ca-file", [](const std::string& path) { return read_text(path, 1U << 20U); })) {
    if (!settings.url.starts_with("https"))
      throw InputError("--ca-file goes with an address that starts with https://");
    job.files.push_back({"ha-ca.pem", *certificates});
    job.keys += "  ca_file: ha-ca.pem\n";
  }
  const auto token = arguments.parsed("--token-file", read_secret);
  settings.token =
      trim(token ? *token : interview.secret("--token-file", "A long-lived access token for it?"));
  if (settings.token.empty()) throw InputError("the token is empty");
  job.files.push_back({"ha-token", settings.token + "\n", true});
  const std::string lines = choose_entities(interview, layout, fetch_entities(settings));
  job.keys +=
      "\n# Each line shows one entity, as in 'main: {entity: sensor.outside}'.\nshow:\n" + lines;
  return job;
}

}  // namespace segbridge
