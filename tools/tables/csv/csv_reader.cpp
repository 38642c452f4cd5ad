#include "tools/tables/csv/csv_reader.hpp"

#include <fmt/format.h>

#include "tools/support/system/parallel.hpp"
#include "tools/support/system/terminal.hpp"
#include "tools/tables/csv/csv_chunk.hpp"
#include "tools/tables/csv/exports.hpp"
#include "tools/tables/csv/row_sieve.hpp"
#include "tools/tables/format.hpp"
#include "tools/tables/limits.hpp"

namespace starmerge {
namespace {

// Enough to parse a chunk again, when a message needs the line of a row.
struct ChunkSpan {
  std::size_t first_row;
  std::size_t begin;
  std::size_t limit;
};

}  // namespace

LoadedTable read_csv(std::shared_ptr<const TextFile> file, const TableQuery& query,
                     std::size_t chunk_bytes) {
  if (auto plain = without_export_marks(*file, query.settings, query.findings)) {
    const TableSettings utf8{.encoding = "utf-8"};
    file = std::make_shared<const TextFile>(file->place(), std::move(*plain), utf8);
  }
  const CsvLayout layout = detect_layout(*file, query);
  const std::size_t bytes = file->size() - layout.rows_offset;
  LoadedTable loaded{{}, file->place(), {}};
  if (query.settings.cells == Cells::tidied) loaded.separator = layout.dialect.separator;
  Table<Code>& table = loaded.table;
  for (const auto& name : layout.names) {
    table.columns.push_back({name, {}});
    if (query.sink != nullptr) continue;
    table.columns.back().cells.reserve(
        std::min({file->lines(), bytes / layout.width + 1, max_rows}));
  }

  std::vector<CsvChunk> lanes(in_order_lanes(), CsvChunk(*file, layout));
  RowSieve sieve(*file, layout, query.settings);
  std::vector<ChunkSpan> spans;
  std::size_t rows = 0;
  Dictionary of_chunk;
  std::size_t next_row = layout.rows_offset;
  const auto start_of = [&](std::size_t index) {
    return std::min(layout.rows_offset + index * chunk_bytes, file->size());
  };
  const auto guess = [&](std::size_t index) {
    if (index > 0) lanes[index % lanes.size()].guess(start_of(index), start_of(index + 1));
  };
  const auto append = [&](std::size_t index) {
    CsvChunk& chunk = lanes[index % lanes.size()];
    const std::size_t limit = start_of(index + 1);
    if (next_row >= limit) return;
    if (chunk.begin() != next_row) chunk.parse(next_row, limit);
    sieve.sift(chunk);
    chunk.require_whole();
    spans.push_back({rows, next_row, limit});
    rows += chunk.rows();
    if (rows > max_rows) throw too_many_rows(file->place());
    next_row = chunk.end();
    chunk.append_to(table, query.sink != nullptr ? of_chunk : query.dictionary);
    if (query.sink != nullptr) query.sink->drain(table, of_chunk);
    if (index % 32 == 31) {
      show_progress(fmt::format("Reading {}% of {}", 100 * limit / file->size(), file->place()));
    }
  };
  parallel_in_order((bytes + chunk_bytes - 1) / chunk_bytes, guess, append);
  sieve.report(query.findings);

  settle_column_names(loaded, query);
  loaded.place_of = [file = std::move(file), layout, spans = std::move(spans),
                     left_out = sieve.left_out()](Row row) {
    const ChunkSpan& span = *(std::ranges::upper_bound(spans, row, {}, &ChunkSpan::first_row) - 1);
    CsvChunk chunk(*file, layout);
    chunk.parse(span.begin, span.limit);
    std::size_t index = 0;
    for (std::size_t kept = span.first_row; index + 1 < chunk.rows(); ++index) {
      if (!left_out.holds(chunk.offset_of(index)) && kept++ == row) break;
    }
    return file->place_at(chunk.offset_of(index));
  };
  return loaded;
}

}  // namespace starmerge
