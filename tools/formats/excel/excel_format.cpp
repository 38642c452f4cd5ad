#include "tools/formats/excel/excel_format.hpp"

#include <map>

#include "model/validity.hpp"
#include "tools/formats/csv/csv_format.hpp"
#include "tools/formats/excel/cell_texts.hpp"
#include "tools/formats/packed/archive.hpp"
#include "tools/text/wording.hpp"

namespace starmerge {
namespace {

constexpr auto workbook_part = "xl/workbook.xml";

/// A sheet, or a named table on one.
struct Area {
  std::string name;
  std::string part;
  std::string range{};
  unsigned totals = 0;
  bool is_hidden = false;
  /// A sheet that has named tables.
  bool has_tables = false;
};

class ExcelSource : public TableSource {
 public:
  explicit ExcelSource(const std::filesystem::path& file) : file_(file), archive_(file) {
    const xml::Part workbook = part(workbook_part);
    const auto related = relations_of(workbook_part);
    const auto part_of_type = [&](std::string_view type) {
      const auto found = std::ranges::find_if(
          related, [&](const auto& one) { return one.second.type.ends_with(type); });
      return part(found == related.end() ? "" : found->second.part);
    };
    texts_.emplace(part_of_type("/sharedStrings").root(), part_of_type("/styles").root(),
                   xml::attribute(xml::child(workbook.root(), "workbookPr"), "date1904").as_bool());
    for (const pugi::xml_node sheet :
         xml::children(xml::child(workbook.root(), "sheets"), "sheet")) {
      const auto found = related.find(xml::attribute(sheet, "id").value());
      if (found == related.end() || !found->second.type.ends_with("/worksheet")) continue;
      const bool is_hidden =
          std::string_view(xml::attribute(sheet, "state").as_string("visible")) != "visible";
      add_sheet({xml::attribute(sheet, "name").value(), found->second.part, {}, 0, is_hidden});
    }
  }

  LoadedTable read(const TableQuery& query) override {
    const std::vector<Area> offered = tables();
    if (offered.size() == 1 && query.settings.table.empty())
      return read_area(offered[0], text_of(offered[0]), query);
    const Area& area =
        *find_by_name(areas_, choose_table(file_, validity::names_of(areas_), query));
    return read_area(area, text_of(area), query);
  }

  std::vector<BareTable> read_all(Dictionary& dictionary, Findings& findings) override {
    std::vector<BareTable> all;
    for (const Area& area : areas_) {
      if (area.has_tables) continue;
      std::string text = area.is_hidden ? "" : text_of(area);
      if (text.empty()) {
        findings.push_back(
            {{file_.string()}, found::Skipped{area.name, found::Skipped::hidden_or_empty}});
        continue;
      }
      all.push_back({area.name, read_area(area, std::move(text), {dictionary, findings}).table});
      all.back().name_in_file = area.name;
    }
    // A lone sheet is mostly still called `Sheet1`.
    if (all.size() == 1) all[0].name = file_.stem();
    return all;
  }

 private:
  struct Relation {
    std::string type;
    std::string part;
  };

  xml::Part part(const std::string& name) const {
    return {name.empty() ? "" : archive_.unpacked(name, false),
            file_.string() + ", " + printable(name)};
  }

  /// By their ids, the parts that this one refers to.
  std::map<std::string, Relation> relations_of(const std::filesystem::path& from) const {
    const std::string name = from.parent_path() / "_rels" / (from.filename().string() + ".rels");
    const xml::Part list = part(has_level(archive_.entries(), name) ? name : "");
    std::map<std::string, Relation> all;
    for (const pugi::xml_node one : xml::children(list.root(), "Relationship")) {
      const auto target =
          (from.parent_path() / xml::attribute(one, "Target").value()).lexically_normal();
      all[xml::attribute(one, "Id").value()] = {xml::attribute(one, "Type").value(),
                                                target.relative_path()};
    }
    return all;
  }

  void add_sheet(Area sheet) {
    for (const auto& [id, related] : relations_of(sheet.part)) {
      if (!related.type.ends_with("/table")) continue;
      const xml::Part table = part(related.part);
      const auto value = [&](const char* name) { return xml::attribute(table.root(), name); };
      areas_.push_back({value("displayName").as_string(value("name").value()), sheet.part,
                        value("ref").value(), value("totalsRowCount").as_uint(), sheet.is_hidden});
      sheet.has_tables = true;
    }
    areas_.push_back(std::move(sheet));
  }

  std::vector<Area> tables() const {
    std::vector<Area> all = areas_;
    std::erase_if(all, [](const Area& area) { return area.has_tables || area.is_hidden; });
    return all;
  }

  std::string place_of(const Area& area) const {
    return file_.string() + (area.range.empty() ? ", sheet " : ", table ") + in_quotes(area.name);
  }

  std::string text_of(const Area& area) const {
    return sheet_as_text(part(area.part).root(), *texts_, place_of(area), area.range, area.totals);
  }

  LoadedTable read_area(const Area& area, std::string text, TableQuery query) const {
    query.settings.separator = ',';
    query.settings.quotes = true;
    query.settings.escapes = false;
    query.settings.encoding = "utf-8";
    return read_text_table(place_of(area), std::move(text), query);
  }

  std::filesystem::path file_;
  Archive archive_;
  std::optional<CellTexts> texts_;
  std::vector<Area> areas_;
};

}  // namespace

const Format& excel_format() {
  static const Format format{
      .holds =
          [](const std::filesystem::path& file, const TableSettings& /*settings*/) {
            return Archive::is_zip(file) && has_level(Archive(file).entries(), workbook_part);
          },
      .open = open_as<ExcelSource>};
  return format;
}

}  // namespace starmerge
