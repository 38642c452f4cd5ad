#pragma once

#include <string>

#include "model/dictionary.hpp"
#include "model/validity.hpp"
#include "tools/support/json/json.hpp"

namespace starmerge {

/// Reads a warehouse whose tables are all inline, with its cells exactly as given. It never opens
/// a path, so `json` may be untrusted. An input is validated, and its dimension rows that are
/// repeated in full count once; a result keeps its flaws for the laws to judge.
Warehouse<Code> warehouse_from_json(const Json& json, Dictionary& dictionary, Purpose purpose,
                                    const std::string& place);

/// Format 1, with inline tables. An empty cell is `null`.
Json to_json(const Warehouse<Code>& warehouse, const Dictionary& dictionary);

/// One inline table: `{"columns": …, "rows": …}`.
Json to_json(const Table<Code>& table, const Dictionary& dictionary);

}  // namespace starmerge
