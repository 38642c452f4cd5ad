#include "tools/conformance/families.hpp"

#include <charconv>
#include <map>

#include "model/refusal.hpp"
#include "tools/support/text/wording.hpp"

namespace starmerge {
namespace {

/// Each value counts as 16 bytes and its text.
constexpr std::int64_t max_expanded_bytes = std::int64_t{64} << 20U;

class Expansion {
 public:
  explicit Expansion(std::string place) : place_(std::move(place)) {}

  void define(const std::string& name, const Json& value) {
    variables_[name] = value.is_string() ? text(as_text(value, place_)) : value.dump();
  }

  Json value(const Json& pattern) {
    spend(16);
    if (pattern.is_string()) return text(as_text(pattern, place_));
    if (pattern.is_primitive()) return pattern;
    Json result(pattern.type());
    for (auto item = pattern.begin(); item != pattern.end(); ++item) {
      if (pattern.is_object()) result[text(item.key())] = value(*item);
      if (pattern.is_array()) append(*item, result);
    }
    return result;
  }

 private:
  void append(const Json& item, Json& list) {
    if (!item.contains("for")) return list.push_back(value(item));
    const JsonObject loop(item, place_ + ", for", {"for", "to", "each"});
    const std::string counter = loop.text("for");
    const std::int64_t last = number(text(loop.text("to")));
    for (std::int64_t i = 1; i <= last; ++i) {
      spend(16);
      variables_[counter] = std::to_string(i);
      for (const Json& each : loop.list("each")) append(each, list);
    }
  }

  std::string text(std::string_view pattern) {
    std::string result;
    for (std::size_t start = 0; (start = pattern.find("${")) != std::string_view::npos;) {
      const std::size_t end = pattern.find('}', start);
      if (end == std::string_view::npos) throw refusal(pattern, "has a ${ that is not closed");
      result += pattern.substr(0, start);
      result += formula(std::string(pattern.substr(start + 2, end - start - 2)));
      pattern.remove_prefix(end + 1);
    }
    spend(std::ssize(result) + std::ssize(pattern));
    return result += pattern;
  }

  std::string formula(const std::string& source) {
    const std::size_t sign = source.find_first_of("+-*");
    if (sign == std::string::npos) {
      if (!variables_.contains(source)) throw refusal(source, "is no variable");
      return variables_[source];
    }
    const std::int64_t first = number(source.substr(0, sign));
    const std::string second = source.substr(sign + 1);
    if (source[sign] == '+') return std::to_string(first + number(second));
    if (source[sign] == '-') return std::to_string(first - number(second));
    std::string repeated;
    spend(std::max<std::int64_t>(first, 0) * (std::ssize(second) + 1));
    for (std::int64_t i = 0; i < first; ++i) repeated += second;
    return repeated;
  }

  std::int64_t number(const std::string& term) {
    const std::string& digits = variables_.contains(term) ? variables_[term] : term;
    std::int32_t value = 0;
    const char* end = digits.data() + digits.size();
    const auto [stop, error] = std::from_chars(digits.data(), end, value);
    if (error != std::errc{} || stop != end) throw refusal(term, "is no whole number");
    return value;
  }

  void spend(std::int64_t bytes) {
    spent_ += bytes;
    if (spent_ <= max_expanded_bytes) return;
    throw Refusal(place_, "the case is larger than 64 MiB", "Use smaller numbers");
  }

  Refusal refusal(std::string_view text, const std::string& problem) const {
    return {place_, in_quotes(text) + " " + problem,
            "Write ${name}, ${n+1}, ${n-i} or ${n*text}, with the variables of the case"};
  }

  std::string place_;
  std::map<std::string, std::string> variables_;
  std::int64_t spent_ = 0;
};

}  // namespace

Json expanded(const Json& pattern, const Json& variables, const std::string& place) {
  Expansion expansion(place);
  for (const auto& [name, value] : as_object(variables, place)) expansion.define(name, value);
  return expansion.value(pattern);
}

}  // namespace starmerge
