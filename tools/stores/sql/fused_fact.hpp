#pragma once

#include "invariants/violation.hpp"
#include "tools/stores/sql/fusing.hpp"
#include "tools/stores/sql/tally.hpp"

namespace starmerge {

/// Two facts that an engine has fused.
struct FusedFact {
  /// Runs the SQL. Throws an `EngineLimit` for too many columns, or too many digits in a sum.
  FusedFact(Engine& runner, FusingSql fusing, const std::string& name);

  Engine& engine;
  FusingSql sql;
  /// The table of `FusingSql::fused_rows`.
  std::string rows;

  /// The left rows, the right ones and the result. Each has an entry for each of `sql.columns`.
  std::array<TableTally, 3> tallies() const;
};

/// Throws an `EngineLimit` if the engine cannot run a query with so many values for each shared
/// measure. `verb` says what the query is for.
void require_few_enough_columns(const FusingSql& sql, const std::string& name,
                                std::size_t values_each, const char* verb);

/// The laws that speak of a fact's rows, as SQL. They take each row's word for where it came from,
/// and nothing else: from that they check every cell, and that the right rows have fused.
Violations check_fused_fact(const FusedFact& fact, const std::array<TableTally, 3>& tallies,
                            const std::string& name);

}  // namespace starmerge
