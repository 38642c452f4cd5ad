#include <algorithm>
#include <map>
#include <set>
#include <span>

#include "tools/support/text/encoding.hpp"
#include "tools/support/text/local_spellings.hpp"
#include "tools/tables/csv/csv_reader.hpp"
#include "tools/tables/limits.hpp"

namespace starmerge {
namespace {

constexpr std::size_t sampled_records = 100;

struct Record {
  const char* begin;
  const char* end = nullptr;
  std::vector<std::string> fields{};
  /// How many fields have text, and how many there are up to the last that has.
  std::size_t filled = 0;
  std::size_t reach = 0;
  QuoteFlaw flaw = QuoteFlaw::none;
  std::string_view flawed_field{};
};

// The first records that are not blank, as one separator would have them.
struct Sample {
  Dialect dialect;
  std::vector<Record> records{};
};

struct HeaderChoice {
  const Sample* sample = nullptr;
  std::size_t record = 0;
  std::size_t known_names = 0;

  bool has_several_fields() const { return sample->records[record].filled > 1; }
};

// Its `end` is null when the window ends before it does.
Record scan_record(const char* begin, const TextWindow& head, const Dialect& dialect) {
  Record record{begin};
  std::string scratch;
  for (const char* at = begin;;) {
    const FieldEnd end = scan_field(at, head, dialect);
    if (head.is_cut() && end.at + 1 >= head.end()) return record;
    if (end.flaw != QuoteFlaw::none) {
      record.flaw = end.flaw;
      record.flawed_field = {at, end.at};
      record.end = head.next_line(at);
      return record;
    }
    record.fields.emplace_back(field_text({at, end.at}, dialect, scratch));
    if (!record.fields.back().empty()) {
      ++record.filled;
      record.reach = record.fields.size();
    }
    if (*end.at != dialect.separator || record.fields.size() > max_columns) {
      record.end = head.next_line(end.at);
      return record;
    }
    at = end.at + 1;
  }
}

Sample take_sample(const char* at, const TextWindow& head, const Dialect& dialect) {
  Sample sample{dialect};
  while (at < head.end() && sample.records.size() < sampled_records) {
    Record record = scan_record(at, head, dialect);
    if (record.end == nullptr) break;
    at = record.end;
    if (record.filled > 0 || record.flaw != QuoteFlaw::none) {
      sample.records.push_back(std::move(record));
    }
  }
  return sample;
}

// Excel's way to name the separator: a first line such as `sep=;`.
std::optional<char> announced_separator(std::string_view line) {
  line = line.substr(0, line.find_first_of("\r\n"));
  if (line.size() == 7 && line.starts_with('"') && line.ends_with('"')) line = line.substr(1, 5);
  if (line.size() < 5 || folded(line.substr(0, 4)) != "sep=" || !can_separate(line[4]) ||
      line.find_first_not_of(line[4], 4) != std::string_view::npos) {
    return std::nullopt;
  }
  return line[4];
}

std::vector<Sample> take_samples(const TextWindow& head, const TableQuery& query) {
  const TableSettings& settings = query.settings;
  const char* at = head.begin();
  for (std::size_t i = 0; i < settings.skip && at < head.end(); ++i) at = head.next_line(at);
  at = std::min(at, head.end());
  const auto sample_with = [&](char separator) {
    return take_sample(at, head,
                       {separator, settings.quotes, settings.cells, settings.may_be_untidy()});
  };
  Sample plain = sample_with(settings.separator.value_or(','));
  if (settings.cells != Cells::tidied && !plain.records.empty() &&
      std::ranges::find_first_of(plain.records[0].fields, query.known) !=
          plain.records[0].fields.end()) {
    plain.records.resize(1);
    return {plain};
  }
  if (const auto announced = announced_separator({at, head.end()})) {
    at = head.next_line(at);
    return {sample_with(settings.separator.value_or(*announced))};
  }
  if (settings.separator) return {plain};
  return {plain, sample_with(';'), sample_with('|'), sample_with('\t')};
}

// Keeps those that rank highest.
template <class Candidate, class Rank>
void keep_best(std::vector<Candidate>& candidates, Rank rank) {
  if (candidates.empty()) return;
  const auto best = rank(std::ranges::max(candidates, {}, rank));
  std::erase_if(candidates, [&](const Candidate& one) { return rank(one) < best; });
}

// The records that hold any of the `known` names, from the top down to one that holds them all.
std::vector<HeaderChoice> records_with_names(const std::vector<Sample>& samples,
                                             const std::vector<Attribute>& known) {
  std::set<std::string> wanted;
  for (const auto& name : known) wanted.insert(folded(name));
  std::vector<HeaderChoice> choices;
  for (std::size_t index = 0; index < sampled_records && !wanted.empty(); ++index) {
    for (const Sample& sample : samples) {
      if (index >= sample.records.size()) continue;
      std::set<std::string> missing = wanted;
      for (const auto& field : sample.records[index].fields) missing.erase(folded(field));
      if (missing == wanted) continue;
      choices.push_back({&sample, index, wanted.size() - missing.size()});
      if (missing.empty() && choices.back().has_several_fields()) return choices;
    }
  }
  return choices;
}

HeaderChoice header_by_names(const std::vector<Sample>& samples,
                             const std::vector<Attribute>& known) {
  std::vector<HeaderChoice> choices = records_with_names(samples, known);
  keep_best(choices, [](const HeaderChoice& one) { return one.known_names; });
  // A lone field is more likely a title that happens to be the name of a column.
  keep_best(choices, std::mem_fn(&HeaderChoice::has_several_fields));
  return choices.empty() ? HeaderChoice{} : choices.front();
}

// The most common number of fields from record `first` on, with how many records have it.
std::pair<std::size_t, std::size_t> usual_width(const Sample& sample, std::size_t first) {
  std::map<std::size_t, std::size_t> counts;
  for (std::size_t i = first; i < sample.records.size(); ++i) {
    if (sample.records[i].flaw == QuoteFlaw::none) ++counts[sample.records[i].fields.size()];
  }
  std::pair<std::size_t, std::size_t> usual;
  for (const auto& [width, count] : counts) {
    if (count >= usual.second) usual = {width, count};
  }
  return usual;
}

const Sample& most_regular(const std::vector<Sample>& samples, std::size_t named_columns) {
  struct Fit {
    const Sample* sample;
    bool fits_the_names;
    std::size_t percent_of_usual_width;
  };
  std::vector<Fit> fits;
  for (const Sample& sample : samples) {
    const auto [width, count] = usual_width(sample, 0);
    if (width < 2 || named_columns == 1 || 2 * count < sample.records.size()) continue;
    fits.push_back({&sample, width == named_columns || width == named_columns + 1,
                    100 * count / sample.records.size()});
  }
  keep_best(fits, std::mem_fn(&Fit::fits_the_names));
  keep_best(fits, std::mem_fn(&Fit::percent_of_usual_width));
  // The comma comes first. Text often holds commas, so another separator that fits as well wins.
  return fits.empty() ? samples.front() : *fits.back().sample;
}

/// The first column that is empty throughout, after one that is not. Beyond it may lie notes.
std::size_t end_of_first_block(const Sample& sample, std::size_t width) {
  const auto is_used = [&](std::size_t column) {
    return std::ranges::any_of(sample.records, [&](const Record& one) {
      return column < one.reach && !one.fields[column].empty();
    });
  };
  std::size_t end = 0;
  while (end < width && !is_used(end)) ++end;
  const std::size_t start = end;
  while (end < width && is_used(end)) ++end;
  return end > start + 1 ? end : width;
}

std::size_t first_full_record(const Sample& sample) {
  const std::size_t width = usual_width(sample, 0).first;
  const std::size_t block = end_of_first_block(sample, width);
  const auto filled = [&](const Record& record) {
    const auto fields = std::span(record.fields)
                            .first(block == width ? record.reach : std::min(block, record.reach));
    return fields.size() - static_cast<std::size_t>(std::ranges::count(fields, ""));
  };
  std::size_t fullest = 0;
  for (const Record& record : sample.records) {
    if (record.fields.size() == width) fullest = std::max(fullest, filled(record));
  }
  const auto full = std::ranges::find_if(sample.records, [&](const Record& record) {
    const bool lacks_only_first_name = record.reach == width && record.filled + 1 == width;
    return record.flaw != QuoteFlaw::none || 2 * filled(record) > fullest || lacks_only_first_name;
  });
  return static_cast<std::size_t>(full - sample.records.begin());
}

// Rows may differ from the header by trailing separators, if most of them do.
std::size_t row_width(const Sample& sample, std::size_t first_row, std::vector<Attribute>& names) {
  const auto [width, count] = usual_width(sample, first_row);
  if (2 * count <= sample.records.size() - first_row) return names.size();
  // Rows with values beyond the names are those of a wider table below.
  const auto is_wider = [&](const Record& record) { return record.reach > names.size(); };
  if (sample.records[first_row].fields.size() == names.size() &&
      std::ranges::any_of(std::span(sample.records).subspan(first_row), is_wider))
    return names.size();
  while (names.size() > width && names.back().empty()) names.pop_back();
  return std::max(width, names.size());
}

// The last record is taken for the header.
Levels rival_header(std::span<const Record> records) {
  const auto has_a_number = [](const Record& one) {
    return std::ranges::any_of(one.fields, is_plain_number);
  };
  const auto rival = std::ranges::find_if(
      records, [&](const Record& one) { return one.filled > 1 && !has_a_number(one); });
  if (rival == records.end() || !has_a_number(records.back())) return {};
  Levels names = rival->fields;
  std::erase(names, "");
  return names;
}

CsvLayout layout_of(const std::vector<Sample>& samples, const TextWindow& head,
                    const TextFile& file, const TableQuery& query) {
  const TableSettings& settings = query.settings;
  const bool is_named = !settings.columns.empty();
  HeaderChoice choice = is_named ? HeaderChoice{} : header_by_names(samples, query.known);
  if (choice.sample == nullptr) {
    choice.sample = &most_regular(samples, settings.columns.size());
    choice.record = is_named && settings.header != true ? 0 : first_full_record(*choice.sample);
  }
  const std::vector<Record>& records = choice.sample->records;
  CsvLayout layout{choice.sample->dialect, settings.columns, settings.columns.size(), file.size()};
  if (records.empty()) {
    if (head.is_cut()) throw field_too_long(file.place_at(0));
    if (is_named) return layout;
    throw Refusal(file.place(), "the file is empty", "Give it at least a header line");
  }
  const Record& first = records[choice.record];
  const auto place_of = [&](const char* at) { return file.place_at(head.offset_of(at)); };
  if (first.flaw != QuoteFlaw::none) {
    throw quote_refusal(place_of(first.flawed_field.data()), first.flaw, first.flawed_field);
  }
  if (first.fields.size() > max_columns) throw too_many_columns(place_of(first.begin));
  if (choice.record > 0) {
    const std::string title(records[0].begin, head.next_line(records[0].begin));
    query.findings.push_back(
        {{place_of(first.begin)},
         found::TitleLines{title.substr(0, title.find_first_of("\r\n")),
                           rival_header(std::span(records).first(choice.record + 1))}});
  }
  const bool has_header = settings.header.value_or(
      !is_named || std::ranges::equal(std::span(first.fields).first(first.reach), settings.columns,
                                      {}, folded, folded));
  if (!is_named) layout.names = first.fields;
  layout.width = row_width(*choice.sample, choice.record + (has_header ? 1 : 0), layout.names);
  layout.header = has_header ? first.fields : layout.names;
  layout.rows_offset = std::min(head.offset_of(has_header ? first.end : first.begin), file.size());
  return layout;
}

}  // namespace

CsvLayout detect_layout(const TextFile& file, const TableQuery& query) {
  for (std::size_t bytes = max_row_bytes >> 8U;; bytes *= 16) {
    TextWindow head;
    head.load(file, 0, bytes);
    const std::vector<Sample> samples = take_samples(head, query);
    const std::size_t enough = query.settings.cells == Cells::tidied ? 3 : 1;
    if (!head.is_cut() || bytes >= max_row_bytes || samples.front().records.size() >= enough) {
      return layout_of(samples, head, file, query);
    }
  }
}

}  // namespace starmerge
