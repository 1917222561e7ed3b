#include "bridge/source/secrets.hpp"

#include <algorithm>
#include <array>

#include "renderer/file/json.hpp"
#include "renderer/text/text.hpp"

namespace segbridge {
namespace {

bool names_a_secret(std::string_view name) {
  return std::ranges::any_of(
      std::array{"auth", "key", "token", "secret", "cookie", "pass", "appid"},
      [lower = lower_case(name)](const char* word) {
        return lower.find(word) != std::string::npos;
      });
}

/// Whether a word of an address looks like an API key. A name such as `ds18b20_temperature` is long
/// too, but does not count, as it is made of short words in lower case.
bool looks_like_a_key(std::string_view word) {
  constexpr std::size_t shortest = 16;
  const auto digits = std::ranges::count_if(word, is_digit);
  const auto is_long = [](std::string_view run) { return run.size() >= shortest; };
  return is_long(word) && digits > 0 && word.substr(0, 64) == slug(word) &&
         (digits >= 8 || word != lower_case(word) ||
          std::ranges::any_of(split(word, "-_"), is_long));
}

std::string percent_decoded(std::string text) {
  for (std::size_t at = 0; (at = text.find('%', at)) != std::string::npos; ++at) {
    if (const auto byte = parse_integer("0x" + text.substr(at + 1, 2)))
      text.replace(at, 3, 1, static_cast<char>(*byte));
  }
  return text;
}

std::string with_escaped_slashes(std::string text) {
  for (std::size_t at = 0; (at = text.find('/', at)) != std::string::npos; at += 2)
    text.insert(at, 1, '\\');
  return text;
}

/// Whether the text from `start` to `end` is all digits, and is part of a longer number.
bool is_within_a_number(std::string_view text, std::size_t start, std::size_t end) {
  std::string_view before = text.substr(0, start), after = text.substr(end);
  if (before.ends_with('.')) before.remove_suffix(1);
  if (after.starts_with('.')) after.remove_prefix(1);
  // The digits of an escape, as in %20, do not count as part of a number.
  const bool follows_escape = before.size() >= 3 && before[before.size() - 3] == '%';
  return std::ranges::all_of(text.substr(start, end - start), is_digit) &&
         ((!before.empty() && is_digit(before.back()) && !follows_escape) ||
          (!after.empty() && is_digit(after.front())));
}

}  // namespace

std::vector<std::string> secrets_in(const HttpOptions& options) {
  std::vector<std::string> secrets = {options.token, options.password};
  for (const auto& [name, value] : options.headers) {
    if (!names_a_secret(name)) continue;
    for (const std::string_view part : split(value, ";")) {
      // The secret follows a cookie's name, or a scheme such as Bearer.
      const std::size_t before = lower_case(name) == "cookie" ? part.find('=') : part.rfind(' ');
      secrets.emplace_back(part.substr(before + 1));
    }
  }
  std::erase(secrets, "");
  return secrets;
}

std::vector<std::string> secrets_in(const std::string& url) {
  std::vector<std::string> secrets;
  const auto add = [&](std::string_view secret) {
    secrets.emplace_back(secret);
    secrets.push_back(percent_decoded(std::string(secret)));
  };
  const std::string login = login_of_url(url), rest = rest_of_url(url);
  if (const std::size_t colon = login.find(':'); colon != std::string::npos)
    add(login.substr(colon + 1));
  for (const std::string_view part : split(rest, "?&#")) {
    const std::size_t equals = part.find('=');
    if (equals != std::string_view::npos && names_a_secret(part.substr(0, equals)))
      add(part.substr(equals + 1));
  }
  for (const std::string& text : {login, rest}) {
    for (const std::string_view word : split(text, "/?&#=:")) {
      if (looks_like_a_key(word)) secrets.emplace_back(word);
    }
  }
  std::erase(secrets, "");
  return secrets;
}

void Secrets::add(const std::vector<std::string>& secrets) {
  // Only the latest of the earlier secrets are kept, so that a token that is renewed with each
  // reload does not slow the service down over the months.
  constexpr std::size_t shortest = 6, most_earlier = 256;
  if (forms_.size() > most_earlier) forms_.erase(forms_.begin(), forms_.end() - most_earlier);
  for (const std::string& secret : secrets) {
    if (secret.size() < shortest) continue;
    const std::string json = json_text({Json::Type::text, "", secret});
    const std::string escaped = json.substr(1, json.size() - 2);
    for (const std::string& form : {secret, escaped, with_escaped_slashes(escaped)}) {
      std::erase(forms_, form);
      forms_.push_back(form);
    }
  }
}

std::string Secrets::masked(std::string text) const {
  constexpr std::size_t shortest_start = 4;
  // One secret may overlap another, so each is looked for in the text as it was.
  const std::string original = text;
  for (const std::string_view form : forms_) {
    for (std::size_t at = 0;
         (at = original.find(form.substr(0, shortest_start), at)) != std::string::npos; ++at) {
      const std::string_view rest = std::string_view(original).substr(at);
      const auto length =
          static_cast<std::size_t>(std::ranges::mismatch(form, rest).in1 - form.begin());
      if ((length == form.size() || rest.substr(length).starts_with("…")) &&
          !is_within_a_number(original, at, at + length))
        text.replace(at, length, length, '*');
    }
  }
  return text;
}

}  // namespace segbridge
