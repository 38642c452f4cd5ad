#include "tools/pipeline/result_tables.hpp"

#include "tools/formats/parquet/parquet_format.hpp"
#include "tools/formats/sqlite/sqlite_format.hpp"
#include "tools/warehouses/formats.hpp"

namespace starmerge {
void require_writable_as_asked(const MergeRequest& request) {
  const Format& format = target_format(request.output);
  const bool is_folder = &format == &csv_format();
  if (!is_folder && !request.format.empty())
    throw Refusal("--format", "it is for a folder", "Leave it out, or write a folder");
  for (const auto& [flag, is_set] : {std::pair{"--escape-formulas", request.escape_formulas},
                                     std::pair{"--emit-sql", !request.emit_sql.empty()}}) {
    if (is_set && (!is_folder || request.format == "parquet"))
      throw Refusal(flag, "it is for CSV files", "Leave it out, or write a folder of those");
  }
  if (request.engines.engine.empty()) return;
  if (request.escape_formulas) {
    throw Refusal("--escape-formulas", "it needs the facts in memory",
                  "Leave out either it or --engine");
  }
  if (&format == &sqlite_format()) {
    throw Refusal(request.output, "an engine cannot write SQLite",
                  "Write a folder or a PostgreSQL schema, or leave out --engine");
  }
}

ResultTables::ResultTables(const MergeRequest& request, const Intake& intake, const Plan& plan,
                           const Warehouse<Code>& merged, const HeldMerge* held)
    : request_(request), intake_(intake), held_(held), shown_{merged.name, merged.dimensions} {
  const bool are_facts_disguised = !plan.disguises.keys.empty();
  for (const Fact<Code>& fact : merged.facts)
    shown_.facts.push_back(are_facts_disguised ? fact : without_rows(fact));
  shown_ = restore(std::move(shown_), plan.disguises, *intake.dictionary);
  facts_ = are_facts_disguised ? &shown_.facts : &merged.facts;
}

void ResultTables::write(ResultOutput& output) const {
  const bool is_script = !request_.emit_sql.empty();
  const auto add_fact = [&](TableTarget& target, std::size_t index) {
    const Fact<Code>& fact = facts_->at(index);
    if (!is_script) return held_ != nullptr ? held_->write(target, fact, index) : target.add(fact);
    // The description names a file for the script's result. An empty one could pass for that.
    Json file = target.add(without_rows(fact));
    remove(output.reports() / file.get<std::string>());
    return file;
  };
  const bool is_parquet = request_.format.empty()
                              ? intake_.has_parquet && !is_script && !request_.escape_formulas
                              : request_.format == "parquet";
  output.write(
      shown_, add_fact, *intake_.dictionary, {request_.escape_formulas, intake_.types},
      is_parquet && &output.format() == &csv_format() ? parquet_format() : output.format());
}

}  // namespace starmerge
