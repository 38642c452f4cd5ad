#include <array>

#include "tools/support/text/encoding.hpp"
#include "tools/support/text/local_spellings.hpp"

namespace starmerge {
namespace {

constexpr std::array<std::pair<std::string_view, std::string_view>, 5> yes_and_no{
    {{"1", "0"}, {"y", "n"}, {"yes", "no"}, {"t", "f"}, {"true", "false"}}};

}  // namespace

std::optional<bool> flag_of(std::string_view text) {
  const std::string plain = text.size() <= 5 ? folded(text) : "";
  for (const auto& [yes, no] : yes_and_no) {
    if (plain == yes || plain == no) return plain == yes;
  }
  return std::nullopt;
}

std::string opposite_flag(std::string_view yes) {
  for (const auto& [plain, no] : yes_and_no) {
    if (yes == plain) return std::string(no);
    if (folded(yes) != plain) continue;
    const std::string upper = recased(no, LetterCase::upper);
    return yes == recased(yes, LetterCase::upper) ? upper : upper[0] + std::string(no.substr(1));
  }
  return {};
}

}  // namespace starmerge
