#include "tools/tables/unclear_text.hpp"

#include <fmt/format.h>

#include "tools/support/text/encoding.hpp"
#include "tools/support/text/local_spellings.hpp"
#include "tools/support/text/wording.hpp"

namespace starmerge {
namespace {

std::vector<std::pair<std::string, std::string>> readings_of(const std::string& word) {
  std::vector<std::pair<std::string, std::string>> all;
  for (const char* name : {"windows-1252", "windows-1250", "windows-1251", "shift_jis", "gb18030",
                           "big5", "euc-kr", "windows-1253", "windows-1254", "windows-1256",
                           "ibm850", "macintosh", "utf-16le", "utf-16be", "utf-32le"}) {
    std::string text;
    const bool is_wide = std::string_view(name).starts_with("utf");
    if (is_wide == (word.find('\0') != std::string::npos) &&
        Decoder(name, "").decode(word, false, text))
      all.emplace_back(name, text);
  }
  return all;
}

std::string remedy_for(const std::string& word) {
  std::string remedy =
      "Give --encoding with the name under which this text is right, or save the file as UTF-8";
  for (const auto& [name, text] : readings_of(word))
    remedy += fmt::format("\n{}: {}", name, in_quotes(text));
  return remedy;
}

}  // namespace

NotUtf8::NotUtf8(const std::string& place, const std::string& word)
    : Refusal(place, "it is not UTF-8, and nothing says which encoding it has", remedy_for(word)),
      readings(readings_of(word)) {}

UnclearNumber::UnclearNumber(const std::string& place, const std::string& column,
                             std::string number)
    : Refusal(
          place,
          fmt::format(
              "{} in {} is ambiguous: it is {} with a decimal point, and {} with a decimal comma",
              in_quotes(number), in_quotes(column), *plain_number(number, '.'),
              *plain_number(number, ',')),
          R"(Set the table's "decimal" to "." or ",": {"file": …, "decimal": "."})"),
      text(std::move(number)) {}

}  // namespace starmerge
