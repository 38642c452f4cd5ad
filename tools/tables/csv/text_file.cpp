#include "tools/tables/csv/text_file.hpp"

#include <algorithm>
#include <array>
#include <set>

#include <fmt/ranges.h>

#include "model/refusal.hpp"
#include "tools/support/system/parallel.hpp"
#include "tools/support/text/encoding.hpp"
#include "tools/support/text/wording.hpp"
#include "tools/tables/unclear_text.hpp"

namespace starmerge {
namespace {

constexpr std::size_t text_block_bytes = std::size_t{1} << 16U;

struct ByteSurvey {
  std::size_t line_feeds = 0;
  std::size_t returns = 0;
  /// Of the bytes beyond ASCII: how many letters of UTF-8 they make, and how many make none.
  std::size_t letters = 0;
  std::size_t invalid = 0;
  bool has_backslash = false;
  std::size_t first_invalid = std::string::npos;
};

/// Says whether all is ASCII. Compilers turn a loop of a fixed length, which counts in bytes, into
/// vector instructions.
bool count_line_ends(std::string_view text, ByteSurvey& survey) {
  std::uint8_t bits = 0;
  for (std::array<char, 240> run{}; !text.empty(); run.fill('\0')) {
    text.remove_prefix(text.copy(run.data(), run.size()));
    std::uint8_t line_feeds = 0;
    std::uint8_t returns = 0;
    for (const char c : run) {
      line_feeds = static_cast<std::uint8_t>(line_feeds + (c == '\n' ? 1 : 0));
      returns = static_cast<std::uint8_t>(returns + (c == '\r' ? 1 : 0));
      bits |= static_cast<std::uint8_t>(c);
    }
    survey.line_feeds += line_feeds;
    survey.returns += returns;
  }
  return bits < 0x80;
}

void survey_block(const TextFile& file, std::size_t begin, std::string& text, ByteSurvey& survey) {
  // A letter may straddle either end of the block.
  const std::size_t lead = std::min<std::size_t>(begin, 3);
  file.read(begin - lead, lead + text_block_bytes + 3, text);
  const std::string_view block = std::string_view(text).substr(lead, text_block_bytes);
  survey.has_backslash |= block.find('\\') != std::string_view::npos;
  if (count_line_ends(block, survey)) return;
  for (std::size_t next = 0; next < lead + block.size();) {
    const std::size_t start = next;
    const std::int32_t c = next_character(text, next);
    if (c >= 0x80) ++survey.letters;
    if (c < 0 && start >= lead) {
      ++survey.invalid;
      survey.first_invalid = std::min(survey.first_invalid, begin + start - lead);
    }
  }
}

ByteSurvey survey_bytes(const TextFile& file) {
  constexpr std::size_t part_bytes = 64 * text_block_bytes;
  std::vector<ByteSurvey> parts((file.size() + part_bytes - 1) / part_bytes);
  parallel_for(parts.size(), [&](std::size_t part) {
    std::string text;
    ByteSurvey survey;
    const std::size_t end = std::min(file.size(), (part + 1) * part_bytes);
    for (std::size_t at = part * part_bytes; at < end; at += text_block_bytes) {
      survey_block(file, at, text, survey);
    }
    parts[part] = survey;
  });
  ByteSurvey all;
  for (const ByteSurvey& part : parts) {
    all.line_feeds += part.line_feeds;
    all.returns += part.returns;
    all.letters += part.letters;
    all.invalid += part.invalid;
    all.has_backslash |= part.has_backslash;
    all.first_invalid = std::min(all.first_invalid, part.first_invalid);
  }
  return all;
}

bool has_wide_letters(std::string_view start) {
  const auto is_wide_letter = [](char a, char b) {
    return (a == '\0' || b == '\0') && std::isalnum(static_cast<unsigned char>(a | b)) != 0;
  };
  return std::ranges::adjacent_find(start, is_wide_letter) != start.end();
}

/// The word at the offset, and the next that have other bytes past ASCII: one letter is often the
/// same in several encodings.
std::string affected_words(const TextFile& file, std::size_t offset) {
  constexpr std::size_t most_bytes = 20;
  constexpr std::size_t most_words = 3;
  constexpr std::string_view ends = " \t\r\n,;|\"";
  const std::size_t before = std::min(offset, most_bytes);
  std::string text;
  file.read(offset - before, text_block_bytes, text);
  Levels words;
  std::set<char> shown;
  for (std::size_t at = before; at < text.size() && words.size() < most_words; ++at) {
    if (static_cast<unsigned char>(text[at]) < 0x80 || shown.contains(text[at])) continue;
    const std::size_t start = text.find_last_of(ends, at) + 1;
    const std::size_t end = std::min({text.find_first_of(ends, at), text.size(), at + most_bytes});
    const std::size_t from = std::max(start, at - std::min(at, most_bytes));
    const std::string& word = words.emplace_back(text, from, end - from);
    shown.insert(word.begin(), word.end());
  }
  return fmt::to_string(fmt::join(words, " "));
}

void refuse_binary_formats(std::string_view start, const std::string& place) {
  constexpr std::array formats{
      std::pair{"PK\x03\x04", "a workbook or an archive inside an archive"},
      std::pair{"\xD0\xCF\x11\xE0", "an old or encrypted Excel workbook"},
      std::pair{"\x1F\x8B", "packed twice"}, std::pair{"PAR1\x15", "a Parquet file"}};
  for (const auto& [magic, what] : formats) {
    if (start.starts_with(magic)) {
      throw Refusal(place, fmt::format("it is {}, not text", what), "Save the table as CSV");
    }
  }
}

}  // namespace

TextFile::TextFile(const std::filesystem::path& file, const TableSettings& settings)
    : place_(file.string()), file_(std::make_unique<InputFile>(file)) {
  settle_encoding(settings);
}

TextFile::TextFile(std::string place, std::string bytes, const TableSettings& settings)
    : place_(std::move(place)), memory_(std::move(bytes)) {
  settle_encoding(settings);
}

void TextFile::read(std::size_t offset, std::size_t count, std::string& text) const {
  if (file_) {
    file_->read(mark_bytes_ + offset, count, text);
  } else {
    text.assign(memory_, std::min(mark_bytes_ + offset, memory_.size()), count);
  }
}

std::string TextFile::place_at(std::size_t offset) const {
  return fmt::format("{}, line {}", place_, lines_at({offset}).front());
}

std::vector<std::size_t> TextFile::lines_at(const std::vector<std::size_t>& offsets) const {
  std::vector<std::size_t> lines;
  std::size_t line = 1;
  std::size_t at = 0;
  char previous = 0;
  std::string text;
  for (const std::size_t offset : offsets) {
    for (; at < offset; at = std::min(at + text_block_bytes, offset)) {
      read(at, std::min(text_block_bytes, offset - at), text);
      for (const char c : text) {
        if (c == '\r' || (c == '\n' && previous != '\r')) ++line;
        previous = c;
      }
    }
    lines.push_back(line);
  }
  return lines;
}

void TextFile::settle_encoding(const TableSettings& settings) {
  std::string start;
  read(0, 64, start);
  refuse_binary_formats(start, place_);
  const MarkedEncoding marked = marked_encoding(start);
  mark_bytes_ = marked.mark_bytes;
  const std::string& named = mark_bytes_ > 0 ? marked.name : settings.encoding;
  if (!named.empty() && folded(named) != "utf-8" && folded(named) != "utf8")
    convert(named, settings.place);
  const ByteSurvey survey = survey_bytes(*this);
  has_backslash_ = survey.has_backslash;
  lines_ = std::max(survey.line_feeds, survey.returns) + 1;
  // UTF-16 of plain letters would pass for UTF-8. Verbatim cells may hold any zero bytes.
  const bool is_wide = named.empty() && settings.cells == Cells::tidied && has_wide_letters(start);
  if (survey.invalid == 0 && !is_wide) return;
  const std::size_t at = is_wide ? 0 : survey.first_invalid;
  if (!is_wide && (!named.empty() || 2 * survey.letters > survey.invalid)) {
    read(at, 1, start);
    throw Refusal(
        place_at(at), "the byte " + in_quotes(start) + " is not UTF-8, as the rest of the file is",
        R"(Retype it or, if the file is all in one code page, set the table's "encoding")");
  }
  if (settings.answers.encoding.empty())
    throw NotUtf8(place_at(at), is_wide ? start.substr(0, 32) : affected_words(*this, at));
  settle_encoding({.place = "--encoding", .encoding = settings.answers.encoding});
}

void TextFile::convert(const std::string& encoding, const std::string& named_at) {
  if (has_level({"utf-16", "utf-32"}, folded(encoding))) {
    throw Refusal(
        place_,
        "it has no byte-order mark, so " + in_quotes(encoding) + " does not say how to read it",
        "Add le or be to that name");
  }
  Decoder decoder(encoding, named_at);
  std::string converted;
  std::string bytes;
  bool is_valid = true;
  for (std::size_t at = 0; is_valid && at < size(); at += text_block_bytes) {
    read(at, text_block_bytes, bytes);
    is_valid = decoder.decode(bytes, at + text_block_bytes >= size(), converted);
  }
  file_.reset();
  memory_ = std::move(converted);
  mark_bytes_ = 0;
  if (!is_valid) {
    throw Refusal(place_at(size()), "this is not valid " + encoding,
                  R"(Save the file as UTF-8, or set the table's "encoding")");
  }
}

}  // namespace starmerge
