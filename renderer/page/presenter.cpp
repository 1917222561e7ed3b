#include "renderer/page/presenter.hpp"

#include <algorithm>
#include <utility>

#include "renderer/fit/fit_time.hpp"
#include "renderer/fit/scroll.hpp"
#include "renderer/values/field_icons.hpp"

namespace segbridge {
namespace {

constexpr Millis half_blink{500};
/// Scrolling text rests at each end for as long as it takes to scroll this many characters.
constexpr int rest_steps = 3;
/// How often a picture's file is checked for changes while it shows. A `file` source has the same
/// default.
constexpr Millis picture_pause{2000};

/// The warning for what is really shown. Text that scrolls is not cut off, so its strip has a
/// warning of its own.
const std::string& warning_of(const Fitted& fitted) {
  return fitted.strip ? fitted.strip->warning : fitted.warning;
}

/// The field's value as it is reported to clients.
std::string reported_value(const ShownValue& wanted, const Fitted& fitted) {
  if (wanted.value.as<None>() != nullptr) return to_string(fitted);
  const Affixes& affixes = wanted.affixes;
  const auto* const measure = wanted.value.as<Measure>();
  const bool has_own_unit = measure != nullptr && !measure->unit.empty();
  if (affixes.prefix.empty() && affixes.unit.empty()) return to_string(wanted.value);
  const bool splits = has_own_unit && !affixes.unit.empty();
  // `1,500 W` must not be reported as 1.500 W.
  if (splits && measure->ambiguous) return affixes.prefix + to_string(wanted.value);
  const std::string bare = splits ? to_string(measure->number) : to_string(wanted.value);
  if (fitted.unit) return affixes.prefix + bare;  // The field's icons show the unit.
  if (measure != nullptr && (splits || !has_own_unit) && !affixes.is_clock &&
      fitted.warning.empty())
    return to_string(fitted);
  return affixes.prefix + bare + (splits ? measure->unit : affixes.unit);
}

/// Whether the new text goes on scrolling from where the old one was. It does if the two differ
/// only in digits, as a time does from one second to the next.
bool scrolls_on(const Fitted& before, const Fitted& after) {
  return before.strip && after.strip &&
         std::ranges::equal(before.strip->symbols, after.strip->symbols,
                            [](Symbol one, Symbol other) {
                              return one == other || (is_digit(one.code) && is_digit(other.code));
                            });
}

}  // namespace

std::vector<std::string> Presenter::prepare(std::span<const Renderer::Assignment> values) {
  std::vector<std::string> warnings;
  bool has_text = false;
  for (const auto& [target, reading, drawing, drawn] : values) {
    if (takes(target) != Takes::text || drawn) continue;
    has_text = true;
    const auto& [given, fitted] =
        prepared_[target] = {reading, fit(reading, renderer_.face(target))};
    if (!warning_of(fitted).empty())
      warnings.push_back(renderer_.names().name_of(target) + ": " + warning_of(fitted));
  }
  if (std::string warning = has_text ? clash() : ""; !warning.empty())
    warnings.push_back(std::move(warning));
  return warnings;
}

std::string Presenter::clash() const {
  static const Fitted blank;
  if (renderer_.layout().fields.size() < 2) return {};
  std::vector<const Fitted*> fields(renderer_.layout().fields.size(), &blank);
  for (FieldRef field; field.index < fields.size(); ++field.index) {
    if (shown_.contains(field)) fields[field.index] = &shown_.at(field).fitted;
    if (prepared_.contains(field)) fields[field.index] = &prepared_.at(field).second;
  }
  return unit_clash(renderer_.layout(), fields);
}

void Presenter::change_text(const Target& cells, Shown& shown, Moment now) {
  const ShownValue& wanted = *shown.wanted;
  const auto prepared = prepared_.find(cells);
  const bool is_prepared = prepared != prepared_.end() && prepared->second.first == wanted.value &&
                           wanted.affixes == Affixes{};
  Fitted fitted = is_prepared ? std::move(prepared->second.second)
                              : fit(wanted.value, renderer_.face(cells), wanted.affixes);
  if (is_prepared) prepared_.erase(prepared);
  if (!scrolls_on(shown.fitted, fitted)) shown.scroll_start = now.uptime;
  shown.fitted = std::move(fitted);
  shown.value = reported_value(wanted, shown.fitted);
  shown.drawn.reset();
  warn(cells, shown, warning_of(shown.fitted));
}

void Presenter::warn(const Target& target, Shown& shown, const std::string& warning) {
  if (!shown.warned && !warning.empty())
    warnings_.push_back(renderer_.names().name_of(target) + ": " + warning);
  shown.warned = !warning.empty();
}

void Presenter::change_drawing(const Target& target, Shown& shown) {
  const ShownValue& wanted = *shown.wanted;
  shown.fitted = {};
  shown.value = to_string(wanted.value);
  shown.failure.clear();
  try {
    shown.drawn =
        renderer_.draw(target, wanted.drawing ? *wanted.drawing : Drawing{}, wanted.value);
  } catch (const InputError& error) {
    shown.failure = error.what();
    shown.drawn = renderer_.draw(target, {}, {});
  }
  warn(target, shown, shown.failure);
}

std::optional<Millis> Presenter::show_drawing(const Target& target, Shown& shown, bool changed,
                                              bool lit, Moment now) {
  const ShownValue& wanted = *shown.wanted;
  const bool is_file = wanted.drawing && wanted.drawing->sort == Drawing::Sort::picture;
  if (is_file && (changed || now.uptime >= shown.next_look)) {
    std::string stamp = picture_stamp(*wanted.drawing, wanted.value);
    changed = changed || stamp != shown.stamp;
    shown.stamp = std::move(stamp);
    shown.next_look = now.uptime + picture_pause;
  }
  if (changed) change_drawing(target, shown);
  renderer_.set_drawn(target, lit ? *shown.drawn : renderer_.draw(target, {}, {}));
  return is_file ? std::optional(shown.next_look - now.uptime) : std::nullopt;
}

Presenter::Scrolling Presenter::scrolling_of(const Strip& strip, const Typeface& face) const {
  const auto fine = static_cast<Millis::rep>(face.pitch());
  return {std::max(Millis(1), scroll_step_ / fine), static_cast<Millis::rep>(strip.last_position),
          rest_steps * fine};
}

std::optional<Millis> Presenter::show_text(const Target& cells, const Shown& shown, bool lit,
                                           Moment now) {
  const Typeface face = renderer_.face(cells);
  const Fitted& fitted = shown.fitted;
  std::optional<Millis> next;
  std::size_t position = 0;
  if (fitted.strip) {
    const auto [step, length, rest] = scrolling_of(*fitted.strip, face);
    const Millis passed = now.uptime - shown.scroll_start;
    next = step - passed % step;
    position = static_cast<std::size_t>(
        std::clamp<Millis::rep>(passed / step % (length + 2 * rest) - rest, 0, length));
  }
  Fitted view = fitted.strip ? fit_scrolled(*fitted.strip, face, position) : fitted;
  if (!lit && shown.wanted->blink == Blink::separators) {
    view = without_separators(std::move(view), face);
  } else if (!lit) {
    std::ranges::fill(view.cells, FittedCell{});
    view.minus = false;
  }
  renderer_.set_fitted(cells, std::move(view));
  return next;
}

std::optional<Millis> Presenter::show(const Target& target, ShownValue wanted, Moment now) {
  Shown& shown = shown_[target];
  const bool changed = shown.wanted != wanted;
  if (changed) shown.wanted = std::move(wanted);
  const bool blinks = shown.wanted->blink != Blink::never;
  const bool lit = !blinks || now.wall / half_blink % 2 == 0;
  std::optional<Millis> next;
  if (changed ? shown.wanted->drawing || renderer_.lacks_font(target) : shown.drawn.has_value()) {
    next = show_drawing(target, shown, changed, lit, now);
  } else if (takes(target) == Takes::text) {
    if (changed) change_text(target, shown, now);
    next = show_text(target, shown, lit, now);
  } else if (changed || blinks) {
    shown.value = to_string(shown.wanted->value);
    renderer_.set(target, lit ? shown.wanted->value
                              : (is_a<BacklightRef>(target) ? Reading{false} : Reading{}));
  }
  if (blinks) keep_earlier(next, half_blink - now.wall % half_blink);
  return next;
}

void Presenter::keep_only(const std::function<bool(const Target&)>& is_shown) {
  prepared_.clear();
  std::erase_if(shown_, [&](const auto& entry) {
    const Target& target = entry.first;
    if (renderer_.names().owner_of(target) == target || is_shown(target)) return false;
    if (is_a<SegmentRef>(target)) renderer_.set(target, {});
    return true;
  });
}

void Presenter::rewind(const Target& target, Moment now) {
  if (shown_.contains(target)) shown_.at(target).scroll_start = now.uptime;
}

std::optional<Millis> Presenter::scrolled_at(const Target& target) const {
  const auto shown = shown_.find(target);
  if (shown == shown_.end() || !shown->second.fitted.strip) return std::nullopt;
  const auto [step, length, rest] =
      scrolling_of(*shown->second.fitted.strip, renderer_.face(target));
  return shown->second.scroll_start + (length + 2 * rest) * step;
}

bool Presenter::is_lit_by_a_field(const Target& target) const {
  const auto* const icon = std::get_if<IconRef>(&target);
  return icon != nullptr && std::ranges::any_of(shown_, [&](const auto& entry) {
           if (takes(entry.first) != Takes::text) return false;
           const FieldRef field = std::get<FieldRef>(renderer_.names().owner_of(entry.first));
           return lights_icon(renderer_.layout().fields[field.index], entry.second.fitted,
                              icon->index);
         });
}

const std::string& Presenter::value(const Target& target) const {
  static const std::string on = "on";
  static const std::string blank;
  if (is_lit_by_a_field(target)) return on;
  const auto shown = shown_.find(target);
  return shown == shown_.end() ? blank : shown->second.value;
}

std::string_view Presenter::cause_of_loss(const Target& target) const {
  const auto shown = shown_.find(target);
  if (shown == shown_.end()) return {};
  if (shown->second.drawn) return shown->second.failure;
  const Fitted& fitted = shown->second.fitted;
  const bool has_dashes = fitted.strip ? fitted.strip->has_dashes : fitted.has_dashes;
  return has_dashes ? warning_of(fitted) : std::string_view();
}

std::size_t Presenter::steps(const Target& target) const {
  if (is_lit_by_a_field(target)) return 1;
  const auto shown = shown_.find(target);
  return renderer_.steps(target)
      .lit_by(shown == shown_.end() ? Reading{} : shown->second.wanted->value)
      .value_or(0);
}

std::vector<std::string> Presenter::take_warnings() {
  // A clash of units is reported only once. Pages that take turns would otherwise repeat the
  // warning in each round.
  if (std::string warning = clashed_ ? "" : clash(); !warning.empty()) {
    clashed_ = true;
    warnings_.push_back(std::move(warning));
  }
  return std::exchange(warnings_, {});
}

}  // namespace segbridge
