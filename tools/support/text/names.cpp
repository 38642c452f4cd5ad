#include "tools/support/text/names.hpp"

#include <numeric>

#include <unicode/uchar.h>

#include "tools/support/text/encoding.hpp"

namespace starmerge {
namespace {

std::string joined_words(const std::vector<std::string>& words) {
  return std::accumulate(words.begin(), words.end(), std::string());
}

}  // namespace

std::vector<std::string> words_of(std::string_view name) {
  const auto is_upper = [](char c) { return c >= 'A' && c <= 'Z'; };
  const auto is_lower = [](char c) { return c >= 'a' && c <= 'z'; };
  std::vector<std::string> words(1);
  for (std::size_t i = 0; i < name.size(); ++i) {
    const bool is_separator = std::string_view(" \t_-.").find(name[i]) != std::string_view::npos;
    if (is_separator || (i > 0 && is_lower(name[i - 1]) && is_upper(name[i]))) words.emplace_back();
    if (!is_separator) words.back() += name[i];
  }
  std::erase(words, "");
  for (auto& word : words) word = folded(word);
  return words;
}

std::string plain_name(std::string_view name) {
  const auto words = words_of(name);
  return words.empty() ? std::string(name) : joined_words(words);
}

bool has_digit(std::string_view text) {
  for (std::size_t next = 0; next < text.size();) {
    if (u_isdigit(next_character(text, next)) != 0) return true;
  }
  return false;
}

std::string first_free(const std::string& wanted,
                       const std::function<bool(const std::string&)>& is_free) {
  std::string name = wanted;
  for (int n = 2; !is_free(name); ++n) name = wanted + "_" + std::to_string(n);
  return name;
}

std::string UniqueNames::take(const std::string& wanted) {
  return first_free(wanted, [&](const auto& name) { return taken_.insert(folded(name)).second; });
}

}  // namespace starmerge
