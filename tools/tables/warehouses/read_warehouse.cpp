#include "tools/tables/warehouses/read_warehouse.hpp"

#include "tools/stores/engines/engines.hpp"
#include "tools/stores/engines/postgresql_address.hpp"
#include "tools/support/system/terminal.hpp"
#include "tools/support/text/encoding.hpp"
#include "tools/support/text/wording.hpp"
#include "tools/tables/sources.hpp"
#include "tools/tables/warehouses/composite_keys.hpp"
#include "tools/tables/warehouses/description.hpp"
#include "tools/tables/warehouses/formats.hpp"
#include "tools/tables/warehouses/link_spelling.hpp"
#include "tools/tables/warehouses/table_loader.hpp"

namespace starmerge {
namespace {

constexpr auto init_advice = "`starmerge init` proposes a warehouse.json for bare tables";

/// The object `key`, which maps names to names.
Steps name_pairs(const JsonObject& json, const char* key) {
  Steps pairs;
  if (json.find(key) == nullptr) return pairs;
  for (const auto& [name, other] : as_object(json.at(key), json.place_of(key)))
    pairs.insert({name, as_text(other, json.place_of(key))});
  return pairs;
}

class WarehouseReader {
 public:
  WarehouseReader(Source& source, Cells cells, TextAnswers answers, Dictionary& dictionary,
                  Purpose purpose, Engines& engines, ReadTables at_hand)
      : source_(source),
        loader_(source, cells, std::move(answers), purpose, dictionary, engines,
                std::move(at_hand)),
        dictionary_(dictionary),
        is_input_(purpose == Purpose::input) {}

  void read(Dimension<Code>& dimension, const JsonObject& json) {
    const Levels business_key =
        json.find("business_key") == nullptr ? Levels{} : key_parts(json, "business_key");
    const Levels& id = id_parts_[dimension.name] = key_parts(json, "id");
    ColumnRoles roles{dimension.name, id, {}, snowflake_columns(json)};
    const auto mention = [&](const std::vector<Attribute>& names) {
      roles.others.insert(roles.others.end(), names.begin(), names.end());
    };
    mention(business_key);
    for (const auto& hierarchy : dimension.hierarchies) mention(hierarchy.levels);
    for (const auto& [level, attribute] : dimension.weak) mention({level, attribute});

    const TableSettings& settings = settings_[dimension.name] = loader_.settings_of(json);
    LoadedTable loaded = loader_.load(json, settings, roles);
    add_joined_column(loaded.table, id, dictionary_, json.place_of("id"));
    loader_.flatten_snowflake(loaded, json, roles);
    read_relations(dimension.name, loaded, json);
    require_columns(loaded, business_key, json.place_of("business_key"));
    if (!business_key.empty()) source_.business_keys[dimension.name] = business_key;
    if (is_input_) {
      for (const auto& [name, levels] : dimension.hierarchies) {
        require_columns(loaded, levels, json.place() + ", hierarchy " + in_quotes(name));
      }
      std::ranges::move(make_ids_unique(loaded.table, dimension.id, dictionary_, loaded.place_of,
                                        parse_faulty_ids(json), dimension.name),
                        std::back_inserter(source_.findings));
    }
    dimension.table = std::move(loaded.table);
  }

  SharedRows read(Fact<Code>& fact, const JsonObject& json, const std::vector<Levels>& link_parts,
                  RowLoader& rows) {
    TableSettings settings = loader_.settings_of(json);
    ColumnRoles roles{.owner = fact.name, .measures = fact.measures, .is_fact = true};
    for (std::size_t i = 0; i < fact.links.size(); ++i) {
      roles.keys.insert(roles.keys.end(), link_parts[i].begin(), link_parts[i].end());
      inherit_types(fact.links[i].dimension, link_parts[i], settings, json);
    }
    roles.keys.insert(roles.keys.end(), fact.degenerate.begin(), fact.degenerate.end());
    TableInReading read = loader_.load(json, settings, roles, rows);
    if (is_input_) require_columns(read.loaded, fact.measures, json.place());
    fact.table = std::move(read.loaded.table);
    for (const Levels& parts : link_parts)
      add_joined_column(fact.table, read.rows, parts, json.place());
    return read.rows;
  }

  /// After the dimensions.
  void read_other_tables(const JsonObject& top) {
    for (const Json& item : is_input_ ? top.list_or_none("other_tables") : Json::array_t{}) {
      const JsonObject json(item, top.place_of("other_tables"), {"name", "table"});
      const ColumnRoles roles{.owner = json.text("name"), .others = {sources_column}};
      if (roles.owner == ids_table) continue;
      source_.other_tables.push_back(
          {roles.owner, loader_.load(json, loader_.settings_of(json), roles).table});
    }
    loader_.keep_unjoined_rows();
  }

 private:
  // A link is spelled as the ids that it leads to, or it would no longer find them.
  void inherit_types(const std::string& dimension, const Levels& parts, TableSettings& settings,
                     const JsonObject& fact) const {
    if (!id_parts_.contains(dimension)) return;
    const Levels& id = id_parts_.at(dimension);
    if (parts.size() > 1 && parts.size() != id.size()) {
      throw Refusal(
          fact.place(),
          "its link to " + in_quotes(dimension) + " has another number of columns than that id",
          "List one for each, in the same order");
    }
    const TableSettings& of_dimension = settings_.at(dimension);
    for (std::size_t i = 0; i < id.size() && parts.size() == id.size(); ++i) {
      const auto type = of_dimension.types.find(id[i]);
      if (type == of_dimension.types.end()) continue;
      settings.types.emplace(parts[i], type->second);
      if (settings.date_order == DateOrder::unknown) settings.date_order = of_dimension.date_order;
    }
  }

  void read_relations(const std::string& dimension, const LoadedTable& loaded,
                      const JsonObject& json) {
    for (const auto& [column, target] : name_pairs(json, "references")) {
      require_columns(loaded, {column}, json.place_of("references"));
      validity::require_among(json.place_of("references"), "dimension", target,
                              validity::names_of(source_.warehouse.dimensions));
      source_.references[{dimension, column}] = target;
    }
    for (const Step& step : name_pairs(json, "within")) {
      require_columns(loaded, {step.lower, step.upper}, json.place_of("within"));
      source_.within.emplace_back(dimension, step);
    }
  }

  Source& source_;
  TableLoader loader_;
  Dictionary& dictionary_;
  bool is_input_;
  /// By the name of the dimension.
  std::map<std::string, TableSettings> settings_;
  std::map<std::string, Levels> id_parts_;
};

}  // namespace

std::filesystem::path description_file(const std::filesystem::path& path) {
  constexpr auto remedy = "Name a warehouse's JSON file, or a folder that holds warehouse.json; ";
  if (is_postgresql_address(path.native())) return path;
  std::error_code error;
  if (!exists(path, error) && !error) {
    throw Refusal(path.string(), "there is no such file or folder",
                  "Name a warehouse's JSON file, or a folder that holds warehouse.json");
  }
  if (has_level({".csv", ".parquet", ".tsv"}, folded(path.extension().string())) &&
      !is_directory(path, error)) {
    throw Refusal(path.string(), "it is a table, not a warehouse",
                  std::string(remedy) + init_advice);
  }
  if (!is_directory(path, error)) return path;
  if (!exists(path / "warehouse.json", error) && !error) {
    throw Refusal(path.string(), "the folder has no warehouse.json",
                  std::string(remedy) + init_advice);
  }
  return path / "warehouse.json";
}

std::optional<Json> description_of(const std::filesystem::path& path, Engines& engines) {
  std::error_code error;
  if (is_directory(path, error) && !exists(symlink_status(path / "warehouse.json", error)))
    return {};
  const std::filesystem::path file = description_file(path);
  if (!is_database(file)) return read_json(file);
  const auto text = source_format(file).open(file, engines)->description();
  return text ? std::optional(parse_json(*text, file.string())) : std::nullopt;
}

Source read_warehouse(const std::filesystem::path& path, Dictionary& dictionary, Purpose purpose,
                      Engines& engines, FactStore* store) {
  const std::filesystem::path file = description_file(path);
  if (const auto description = description_of(path, engines))
    return read_described(*description, file, dictionary, purpose, engines, store);
  throw Refusal(file.string(), "the database does not say which tables are facts and dimensions",
                std::string("Name a JSON file that describes it; ") + init_advice);
}

Source read_described(const Json& json, const std::filesystem::path& file, Dictionary& dictionary,
                      Purpose purpose, Engines& engines, FactStore* store, ReadTables at_hand) {
  Description description = parse_description(json, file.string(), Medium::file);
  Source source{std::move(description.warehouse), {file}};
  for (const Json& item : description.top.list_or_none("left_out")) {
    const JsonObject table(item, description.top.place_of("left_out"), {"name", "reason"});
    source.findings.push_back(
        {{file.string()}, found::LeftOut{table.text("name"), table.text("reason")}});
  }
  const Cells cells =
      parse_cells(description.top, purpose == Purpose::input ? Cells::tidied : Cells::verbatim);
  source.is_result = is_signed(json);
  WarehouseReader reader(source, cells, parse_text_answers(description.top), dictionary, purpose,
                         engines, std::move(at_hand));
  for (std::size_t i = 0; i < description.dimensions.size(); ++i) {
    reader.read(source.warehouse.dimensions[i], description.dimensions[i]);
  }
  for (std::size_t i = 0; i < description.facts.size(); ++i) {
    Fact<Code>& fact = source.warehouse.facts[i];
    const auto loader = store != nullptr ? store->loader() : std::make_unique<RowLoader>();
    SharedRows rows = reader.read(fact, description.facts[i], description.link_parts[i], *loader);
    for (std::size_t l = 0; l < fact.links.size(); ++l) {
      const Readings readings = link_readings(description.links[i][l]);
      const auto* target = find_by_name(source.warehouse.dimensions, fact.links[l].dimension);
      if (readings.first == nullptr || target == nullptr) continue;
      const std::size_t column = position_of(fact.table, fact.links[l].column);
      std::vector<Code> keys;
      for (const ValueCount& one : rows->all_values(column)) keys.push_back(one.value);
      const auto ids = ids_spelled_otherwise(keys, target->table[target->id], readings, dictionary);
      rows = rows->replaced(column, ids);
      source.respellings.push_back(
          {fact.name, fact.links[l].column, Respelling::text, changes_in(keys, ids)});
    }
    if (store != nullptr) {
      source.fact_rows.push_back(std::move(rows));
    } else {
      move_cells(std::move(rows), fact.table);
    }
  }
  reader.read_other_tables(description.top);
  show_progress("");
  require_valid_at(file.string(), source.warehouse, purpose);
  take_sources(source);
  return source;
}

Source read_warehouse(const std::filesystem::path& path, Dictionary& dictionary, Purpose purpose) {
  Engines engines;
  return read_warehouse(path, dictionary, purpose, engines);
}

}  // namespace starmerge
