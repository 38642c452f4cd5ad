#pragma once

#include "model/dictionary.hpp"
#include "tools/merge/plan/presentation.hpp"
#include "tools/stores/fact_rows.hpp"
#include "tools/stores/sql/fusing.hpp"

// The edits of a plan as SQL, for the store and for `merge.sql`.

namespace starmerge {

/// Puts a table where SQL can read it.
using LoadTable = std::function<SqlTable(const Table<Code>& table)>;

/// The rows with the edit made. They are `named`, before and after.
SqlTable edited_table(const SqlDialect& sql, SqlTable rows, const ColumnEdit& edit,
                      const Dictionary& dictionary, const LoadTable& load);

/// The fused columns as users see them, and then the rows' sources.
std::vector<SqlValue> shown_columns(const FusingSql& fusing, const Presentation& presentation);

}  // namespace starmerge
