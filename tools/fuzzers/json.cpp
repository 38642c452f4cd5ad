#include "tools/fuzzers/targets.hpp"
#include "tools/tables/table_settings.hpp"
#include "tools/tables/warehouses/inline_warehouse.hpp"

namespace starmerge {
namespace {

template <class Read>
auto unless_refused(Read read) -> std::optional<decltype(read())> {
  try {
    return read();
  } catch (const Refusal&) {
    return std::nullopt;
  }
}

}  // namespace

void fuzz_json(std::string_view bytes) {
  const auto json = unless_refused([&] { return parse_json(bytes, "input"); });
  if (!json) return;
  ensure(parse_json(format_json(*json), "output") == *json, "JSON reads back unchanged");
  unless_refused([&] { return parse_table_settings(*json, "input", Cells::tidied); });
  for (const Purpose purpose : {Purpose::input, Purpose::result}) {
    Dictionary dictionary;
    const auto read = [&](const Json& from) {
      return warehouse_from_json(from, dictionary, purpose, "input");
    };
    if (const auto warehouse = unless_refused([&] { return read(*json); })) {
      ensure(read(to_json(*warehouse, dictionary)) == *warehouse,
             "a warehouse reads back unchanged");
    }
  }
}

}  // namespace starmerge
