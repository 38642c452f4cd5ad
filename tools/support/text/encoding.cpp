#include "tools/support/text/encoding.hpp"

#include <algorithm>
#include <array>

#include <unicode/bytestream.h>
#include <unicode/locid.h>
#include <unicode/normalizer2.h>
#include <unicode/uchar.h>
#include <unicode/ucnv.h>
#include <unicode/unistr.h>
#include <unicode/utf8.h>

#include "model/refusal.hpp"
#include "tools/support/text/wording.hpp"

namespace starmerge {
namespace {

// Composing sorts each run of accents in quadratic time. No language has runs of more than 30.
bool has_endless_accents(std::string_view text, const icu::Normalizer2& form) {
  constexpr std::size_t longest_run = 100;
  // Accents start at U+0300, so Latin letters need no look.
  const auto may_start_one = [](char c) { return static_cast<unsigned char>(c) >= 0xCC; };
  if (std::ranges::count_if(text, may_start_one) <= std::ptrdiff_t{longest_run}) return false;
  for (std::size_t next = 0, run = 0; next < text.size();) {
    const std::int32_t c = next_character(text, next);
    run = c < 0x80 || form.hasBoundaryBefore(c) != 0 ? 0 : run + 1;
    if (run > longest_run) return true;
  }
  return false;
}

}  // namespace

MarkedEncoding marked_encoding(std::string_view start) {
  constexpr std::size_t longest_mark = 4;
  UErrorCode error = U_ZERO_ERROR;
  std::int32_t bytes = 0;
  const char* name = ucnv_detectUnicodeSignature(
      start.empty() ? "" : start.data(),
      static_cast<std::int32_t>(std::min(start.size(), longest_mark)), &bytes, &error);
  return {name == nullptr ? "" : name, static_cast<std::size_t>(bytes)};
}

bool is_ascii(std::string_view text) {
  unsigned char all = 0;
  for (const char c : text) all |= static_cast<unsigned char>(c);
  return all < 0x80;
}

std::int32_t next_character(std::string_view text, std::size_t& next) {
  const auto* bytes = reinterpret_cast<const std::uint8_t*>(text.data());
  UChar32 c = 0;
  U8_NEXT(bytes, next, text.size(), c);  // NOLINT(bugprone-inc-dec-in-conditions): ICU's macro
  return c;
}

bool is_utf8(std::string_view text) {
  for (std::size_t next = 0; next < text.size();) {
    if (next_character(text, next) < 0) return false;
  }
  return true;
}

std::string composed(std::string_view text) {
  std::string result;
  icu::StringByteSink<std::string> sink(&result);
  UErrorCode error = U_ZERO_ERROR;
  const icu::Normalizer2* form = icu::Normalizer2::getNFCInstance(error);
  if (U_SUCCESS(error) && has_endless_accents(text, *form)) return std::string(text);
  if (U_SUCCESS(error)) form->normalizeUTF8(0, text, sink, nullptr, error);
  if (U_FAILURE(error)) throw std::runtime_error(u_errorName(error));
  return result;
}

std::string without_invisibles(std::string_view text) {
  const auto is_invisible = [](std::int32_t c) {
    return c >= 0x80 && u_hasBinaryProperty(c, UCHAR_DEFAULT_IGNORABLE_CODE_POINT) != 0;
  };
  std::string shown;
  std::int32_t before = 0;
  std::int32_t after = 0;
  std::size_t looked_to = 0;
  std::size_t copied_to = 0;
  for (std::size_t next = 0; next < text.size();) {
    const std::size_t start = next;
    const std::int32_t c = next_character(text, next);
    if (is_invisible(c)) {
      for (looked_to = std::max(looked_to, start); looked_to == start || is_invisible(after);)
        after = looked_to < text.size() ? next_character(text, looked_to) : 0;
      // Joiners, selectors and marks of direction matter in some scripts, and in emoji.
      const bool never_shapes = c == 0xAD || c == 0x200B || c == 0x2060 || c == 0xFEFF;
      const bool is_idle = before == 0 || (before < 0x80 && after < 0x80) ||
                           (after == 0 && u_hasBinaryProperty(c, UCHAR_BIDI_CONTROL) != 0);
      if (!never_shapes && !is_idle) continue;
      shown += text.substr(copied_to, start - copied_to);
      copied_to = next;
    } else {
      before = c;
    }
  }
  shown += text.substr(copied_to);
  return shown;
}

std::string_view trimmed(std::string_view text) {
  const auto is_visible_ascii = [](char c) { return c > ' ' && c <= '~'; };
  if (text.empty() || (is_visible_ascii(text.front()) && is_visible_ascii(text.back())))
    return text;
  std::size_t begin = text.size();
  std::size_t end = text.size();
  for (std::size_t next = 0; next < text.size();) {
    const std::size_t start = next;
    const std::int32_t c = next_character(text, next);
    if (c >= 0 && (c <= ' ' || (c >= 0x80 && u_isUWhiteSpace(c) != 0))) continue;
    begin = std::min(begin, start);
    end = next;
  }
  return text.substr(begin, end - begin);
}

std::string folded(std::string_view name) {
  std::string result;
  if (is_ascii(name) && !name.empty() && name.front() > ' ' && name.back() > ' ') {
    result = name;
    for (char& c : result) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    return result;
  }
  icu::UnicodeString::fromUTF8(name).trim().foldCase().toUTF8String(result);
  return is_ascii(result) ? result : composed(result);
}

std::string recased(std::string_view name, LetterCase wanted) {
  icu::UnicodeString text = icu::UnicodeString::fromUTF8(name);
  const icu::Locale& neutral = icu::Locale::getRoot();
  std::string result;
  return (wanted == LetterCase::lower ? text.toLower(neutral) : text.toUpper(neutral))
      .toUTF8String(result);
}

Decoder::Decoder(const std::string& encoding, const std::string& place)
    : converter_(nullptr, &ucnv_close) {
  UErrorCode error = U_ZERO_ERROR;
  // ICU would take any other name for the path of a conversion table.
  if (ucnv_countAliases(encoding.c_str(), &error) > 0) {
    converter_.reset(ucnv_open(ucnv_getAlias(encoding.c_str(), 0, &error), &error));
  }
  if (converter_ == nullptr) {
    throw Refusal(place, "the encoding " + in_quotes(encoding) + " is unknown",
                  "Use a name such as 'utf-8', 'utf-16le', 'windows-1252' or 'shift_jis'");
  }
  ucnv_setToUCallBack(converter_.get(), UCNV_TO_U_CALLBACK_STOP, nullptr, nullptr, nullptr, &error);
}

bool Decoder::decode(std::string_view bytes, bool is_last, std::string& text) {
  // No encoding gives more than two units a byte, and a few may be left from the piece before.
  std::u16string units(2 * bytes.size() + 16, u'\0');
  char16_t* end = units.data();
  const char* next = bytes.data();
  UErrorCode error = U_ZERO_ERROR;
  ucnv_toUnicode(converter_.get(), &end, end + units.size(), &next, next + bytes.size(), nullptr,
                 static_cast<UBool>(is_last), &error);
  icu::UnicodeString(0, units.data(), static_cast<std::int32_t>(end - units.data()))
      .toUTF8String(text);
  return U_SUCCESS(error);
}

}  // namespace starmerge
