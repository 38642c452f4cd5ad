#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

struct UConverter;

namespace starmerge {

/// What a byte-order mark says.
struct MarkedEncoding {
  /// ICU's name for the encoding. It is empty if there is no mark.
  std::string name;
  std::size_t mark_bytes = 0;
};

MarkedEncoding marked_encoding(std::string_view start);

/// The code point at `next`, which moves past it. Negative for bytes that are not UTF-8.
std::int32_t next_character(std::string_view text, std::size_t& next);

bool is_utf8(std::string_view text);
bool is_ascii(std::string_view text);

/// Well-formed UTF-8 with its accents composed (Unicode's NFC).
std::string composed(std::string_view text);

/// Without the characters that show nothing and shape no letter beside them: zero-width spaces,
/// byte-order marks, soft hyphens and the like.
std::string without_invisibles(std::string_view text);

/// Without the spaces of any script, and the control characters, around it.
std::string_view trimmed(std::string_view text);

/// One text for names that differ only in case, padding or the composition of accents.
std::string folded(std::string_view name);

enum class LetterCase { lower, upper };
std::string recased(std::string_view name, LetterCase wanted);

/// Converts a stream of bytes to UTF-8, piece by piece.
class Decoder {
 public:
  /// Refuses an encoding that ICU does not know, as being named at `place`.
  Decoder(const std::string& encoding, const std::string& place);

  /// Appends to `text`. False at bytes that the encoding does not allow; `text` then ends there.
  bool decode(std::string_view bytes, bool is_last, std::string& text);

 private:
  std::unique_ptr<UConverter, void (*)(UConverter*)> converter_;
};

}  // namespace starmerge
