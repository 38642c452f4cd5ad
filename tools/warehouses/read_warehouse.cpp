#include "tools/warehouses/read_warehouse.hpp"

#include "tools/system/terminal.hpp"
#include "tools/text/encoding.hpp"
#include "tools/text/wording.hpp"
#include "tools/warehouses/description.hpp"
#include "tools/warehouses/formats.hpp"
#include "tools/warehouses/table_loader.hpp"

namespace starmerge {
namespace {

constexpr auto run_init = "`starmerge init` proposes a warehouse.json for bare tables";

std::filesystem::path description_file(const std::filesystem::path& path) {
  constexpr auto remedy = "Name a warehouse's JSON file, or a folder that holds warehouse.json; ";
  std::error_code error;
  if (!exists(path, error) && !error) {
    throw Refusal(path.string(), "there is no such file or folder",
                  "Name a warehouse's JSON file, or a folder that holds warehouse.json");
  }
  if (has_level({".csv", ".tsv"}, folded(path.extension().string())) &&
      !is_directory(path, error)) {
    throw Refusal(path.string(), "it is a table, not a warehouse", std::string(remedy) + run_init);
  }
  if (!is_directory(path, error)) return path;
  if (!exists(path / "warehouse.json", error) && !error) {
    throw Refusal(path.string(), "the folder has no warehouse.json",
                  std::string(remedy) + run_init);
  }
  return path / "warehouse.json";
}

Json read_description(const std::filesystem::path& file) {
  if (!is_database(file)) return read_json(file);
  if (const auto text = source_format(file).open(file)->description())
    return parse_json(*text, file.string());
  throw Refusal(file.string(), "the database does not say which tables are facts and dimensions",
                std::string("Name a JSON file that describes it; ") + run_init);
}

std::vector<Attribute> parse_business_key(const JsonObject& dimension) {
  const Json* key = dimension.find("business_key");
  if (key == nullptr) return {};
  const std::string place = dimension.place_of("business_key");
  auto columns = key->is_array() ? as_texts(*key, place) : std::vector{as_text(*key, place)};
  if (columns.empty())
    throw Refusal(place, "the list is empty", "Name a column, or remove the key");
  validity::require_distinct(place, "column", columns);
  return columns;
}

class WarehouseReader {
 public:
  WarehouseReader(Source& source, Cells cells, Dictionary& dictionary, Purpose purpose)
      : source_(source),
        loader_(source.files.front(), cells, dictionary, source),
        dictionary_(dictionary),
        is_input_(purpose == Purpose::input) {}

  void read(Dimension<Code>& dimension, const JsonObject& json) {
    const std::vector<Attribute> business_key = parse_business_key(json);
    ColumnRoles roles{dimension.name, {dimension.id}, {}, snowflake_columns(json)};
    const auto mention = [&](const std::vector<Attribute>& names) {
      roles.others.insert(roles.others.end(), names.begin(), names.end());
    };
    mention(business_key);
    for (const auto& hierarchy : dimension.hierarchies) mention(hierarchy.levels);
    for (const auto& [level, attribute] : dimension.weak) mention({level, attribute});

    const TableSettings& settings = settings_[dimension.name] = loader_.settings_of(json);
    LoadedTable loaded = loader_.load(json, settings, roles);
    loader_.flatten_snowflake(loaded, json, roles);
    require_columns(loaded, business_key, json.place_of("business_key"));
    if (!business_key.empty()) source_.business_keys[dimension.name] = business_key;
    if (is_input_) {
      for (const auto& [name, levels] : dimension.hierarchies) {
        require_columns(loaded, levels, json.place() + ", hierarchy " + in_quotes(name));
      }
      settle_ids(loaded.table, dimension.id, dictionary_, loaded.place_of);
    }
    dimension.table = std::move(loaded.table);
  }

  void read(Fact<Code>& fact, const JsonObject& json) {
    TableSettings settings = loader_.settings_of(json);
    ColumnRoles roles{fact.name, {}, fact.measures};
    for (const Link& link : fact.links) {
      roles.keys.push_back(link.column);
      inherit_type(link, settings);
    }
    roles.keys.insert(roles.keys.end(), fact.degenerate.begin(), fact.degenerate.end());
    LoadedTable loaded = loader_.load(json, settings, roles);
    if (is_input_) require_columns(loaded, fact.measures, json.place());
    fact.table = std::move(loaded.table);
  }

 private:
  // A link is spelled as the ids that it leads to, or it would no longer find them.
  void inherit_type(const Link& link, TableSettings& settings) const {
    const auto* dimension = find_by_name(source_.warehouse.dimensions, link.dimension);
    if (dimension == nullptr) return;
    const TableSettings& of_dimension = settings_.at(link.dimension);
    const auto type = of_dimension.types.find(dimension->id);
    if (type == of_dimension.types.end()) return;
    settings.types.emplace(link.column, type->second);
    if (settings.date_order == DateOrder::unknown) settings.date_order = of_dimension.date_order;
  }

  Source& source_;
  TableLoader loader_;
  Dictionary& dictionary_;
  bool is_input_;
  /// By the name of the dimension.
  std::map<std::string, TableSettings> settings_;
};

}  // namespace

Source read_warehouse(const std::filesystem::path& path, Dictionary& dictionary, Purpose purpose) {
  const std::filesystem::path file = description_file(path);
  const Json json = read_description(file);
  Description description = parse_description(json, file.string(), Medium::file);
  Source source{std::move(description.warehouse), {file}};
  const Cells cells =
      parse_cells(description.top, purpose == Purpose::input ? Cells::tidied : Cells::verbatim);
  WarehouseReader reader(source, cells, dictionary, purpose);
  for (std::size_t i = 0; i < description.dimensions.size(); ++i) {
    reader.read(source.warehouse.dimensions[i], description.dimensions[i]);
  }
  for (std::size_t i = 0; i < description.facts.size(); ++i) {
    reader.read(source.warehouse.facts[i], description.facts[i]);
  }
  show_progress("");
  require_valid_at(file.string(), source.warehouse, purpose);
  return source;
}

}  // namespace starmerge
