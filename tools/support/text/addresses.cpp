#include "tools/support/text/addresses.hpp"

#include <algorithm>
#include <regex>

namespace starmerge {
namespace {

constexpr auto nowhere = std::string_view::npos;

bool word_fits(std::string_view word, const std::regex& pattern) {
  // std::regex recurses on each character.
  constexpr std::size_t longest_address = 2000;
  return word.size() <= longest_address && std::regex_match(word.begin(), word.end(), pattern);
}

/// The length of `scheme://` at its start, or 0.
std::size_t scheme_length(std::string_view word) {
  static const std::regex scheme(R"([A-Za-z][\w+.-]+)");
  const std::size_t end = word.find("://");
  return end != nowhere && word_fits(word.substr(0, end), scheme) ? end + 3 : 0;
}

/// It has hosts with ports and a path, and for PostgreSQL perhaps a user and parameters.
bool is_plain_address(std::string_view word) {
  static const std::string host = R"(([^:/?@;=&,\[]+|\[[\w:.%]+\])?(:\d{1,5})?)";
  static const std::string hosts = host + "(," + host + ")*";
  static const std::regex any(R"([A-Za-z][\w+.-]+://)" + hosts + "(/[^:?@;&]*)?");
  static const std::regex postgresql(R"(postgres(ql)?://(((?!%3[Aa])[^:/?@;=])*@)?)" + hosts +
                                     R"((/[^:?@;&=]*)?(\?\w+=[^&;]*(&\w+=[^&;]*)*)?)");
  return word_fits(word, any) || word_fits(word, postgresql);
}

/// Whether it is a setting such as `password=…`, `s3.secret.key = …` or `?api_key=…`.
bool starts_secret_setting(std::string_view word, std::string_view rest) {
  std::string lower(word);
  for (char& c : lower) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  const std::size_t next = rest.find_first_not_of(" \t");
  if (next != nowhere && rest[next] == '=') lower += '=';
  for (const char* name : {"passw", "passphrase", "pasw", "pwd", "secret", "token", "apikey",
                           "api_key", "accountkey", "access_key", "access.key"}) {
    for (auto start = lower.find(name); start != nowhere; start = lower.find(name, start + 1)) {
      const std::size_t end = lower.find_first_not_of("abcdefghijklmnopqrstuvwxyz_.-", start);
      if (end != nowhere && (lower[end] == '=' || lower.compare(end, 3, "%3d") == 0)) return true;
    }
  }
  return false;
}

/// `rest` is the text after the word. A password may hold spaces, and so end there.
bool starts_secret(std::string_view word, std::string_view rest) {
  if (starts_secret_setting(word, rest)) return true;
  // Without what a sentence puts around an address.
  word.remove_prefix(std::min(word.find_first_not_of("'\"("), word.size()));
  const std::size_t colon = word.find(':', scheme_length(word));
  // A sentence has a space after its colon.
  const bool has_colon = colon != nowhere && colon + 1 < word.size();
  if (has_colon && rest.find('@') != nowhere) return true;
  if (word.find("://") == nowhere) return has_colon && word.find('@', colon) != nowhere;
  return !is_plain_address(word.substr(0, word.find_last_not_of("'\"),.:") + 1));
}

/// Where the first word starts that may be or begin a secret.
std::size_t start_of_secret(std::string_view text) {
  for (std::size_t start = 0; start < text.size();) {
    const std::size_t end = std::min(text.find_first_of(" \t\n", start), text.size());
    if (starts_secret(text.substr(start, end - start), text.substr(end))) return start;
    start = end + 1;
  }
  return nowhere;
}

}  // namespace

bool may_hold_secret(std::string_view text) { return start_of_secret(text) != nowhere; }

std::string masked(std::string_view text) {
  const std::size_t start = start_of_secret(text);
  if (start == nowhere) return std::string(text);
  return std::string(text.substr(0, start + scheme_length(text.substr(start)))) + "***";
}

bool looks_like_address(std::string_view text) {
  return text.find("://") != nowhere || may_hold_secret(text);
}

}  // namespace starmerge
