#include "tools/tables/excel/excel_format.hpp"

#include "model/validity.hpp"
#include "tools/support/text/wording.hpp"
#include "tools/tables/csv/csv_format.hpp"
#include "tools/tables/excel/package.hpp"
#include "tools/tables/excel/sheet_text.hpp"

namespace starmerge {
namespace {

/// A sheet, or a named table on one.
struct Area {
  std::string name;
  std::string part;
  SheetArea cells{};
  bool is_hidden = false;
  /// A sheet that has named tables.
  bool has_tables = false;
};

class ExcelSource : public TableSource {
 public:
  explicit ExcelSource(const std::filesystem::path& file) : file_(file), package_(file) {
    const std::string name = package_.workbook();
    const xml::Part workbook = package_.part(name);
    texts_.emplace(workbook.root(),
                   package_.part(package_.first_related(name, "sharedStrings")).root(),
                   package_.part(package_.first_related(name, "styles")).root());
    const auto sheets = package_.related(name, "worksheet");
    for (const pugi::xml_node sheet :
         xml::children(xml::child(workbook.root(), "sheets"), "sheet")) {
      const std::string id = xml::attribute(sheet, "id").value();
      const auto found = std::ranges::find(sheets, id, &Package::Relationship::id);
      if (found == sheets.end()) continue;
      const bool is_hidden =
          std::string_view(xml::attribute(sheet, "state").as_string("visible")) != "visible";
      add_sheet({xml::attribute(sheet, "name").value(), found->part, {}, is_hidden});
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
    bool has_read_all = true;
    for (const Area& area : areas_) {
      if (area.has_tables) continue;
      try {
        SheetText sheet = area.is_hidden ? SheetText{} : text_of(area);
        if (sheet.text.empty()) {
          findings.push_back(
              {{file_.string()}, found::Skipped{area.name, found::Skipped::hidden_or_empty}});
          continue;
        }
        all.push_back(bare_table(area.name, dictionary, answers, [&](const TableQuery& query) {
          return read_area(area, std::move(sheet), query);
        }));
        all.back().name_in_file = area.name;
      } catch (const Refusal& refusal) {
        findings.push_back(unreadable_table(place_of(area), refusal));
        has_read_all = false;
      }
    }
    // A lone sheet is mostly still called `Sheet1`.
    if (all.size() == 1 && has_read_all) all[0].name = file_.stem();
    return all;
  }

 private:
  void add_sheet(Area sheet) {
    const std::size_t first = areas_.size();
    Levels ranges;
    for (const auto& related : package_.related(sheet.part, "table")) {
      const xml::Part table = package_.part(related.part);
      const auto value = [&](const char* name) { return xml::attribute(table.root(), name); };
      SheetArea cells{ranges.emplace_back(value("ref").value()), value("totalsRowCount").as_uint()};
      for (const pugi::xml_node column :
           xml::children(xml::child(table.root(), "tableColumns"), "tableColumn")) {
        if (value("headerRowCount").as_uint(1) == 0)
          cells.names.emplace_back(xml::attribute(column, "name").value());
      }
      areas_.push_back({value("displayName").as_string(value("name").value()), sheet.part, cells,
                        sheet.is_hidden});
      sheet.has_tables = true;
    }
    for (std::size_t i = first; i < areas_.size(); ++i) areas_[i].cells.all_ranges = ranges;
    areas_.push_back(std::move(sheet));
  }

  std::vector<Area> tables() const {
    std::vector<Area> all = areas_;
    std::erase_if(all, [](const Area& area) { return area.has_tables || area.is_hidden; });
    return all;
  }

  std::string place_of(const Area& area) const {
    return file_.string() + (area.cells.range.empty() ? ", sheet " : ", table ") +
           in_quotes(area.name);
  }

  SheetText text_of(const Area& area) const {
    return sheet_as_text(package_.part(area.part).root(), *texts_, place_of(area), area.cells);
  }

  LoadedTable read_area(const Area& area, SheetText sheet, TableQuery query) const {
    query.settings.separator = ',';
    query.settings.quotes = true;
    query.settings.escapes = false;
    query.settings.encoding = "utf-8";
    if (!sheet.merged_number.empty())
      query.findings.push_back({{place_of(area)}, found::MergedNumbers{sheet.merged_number}});
    if (!sheet.outside.empty())
      query.findings.push_back(
          {{place_of(area)},
           found::Skipped{sheet.outside + " of its sheet", found::Skipped::no_table,
                          "it lies outside the named tables"}});
    LoadedTable loaded = read_text_table(place_of(area), std::move(sheet.text), query);
    loaded.sure_numbers = std::move(sheet.fractions);
    return loaded;
  }

  std::filesystem::path file_;
  Package package_;
  std::optional<CellTexts> texts_;
  std::vector<Area> areas_;
};

}  // namespace

const Format& excel_format() {
  static const Format format{
      .holds =
          [](const std::filesystem::path& file, const TableSettings& /*settings*/) {
            return Archive::is_zip(file) && !Package(file).workbook().empty();
          },
      .open = open_as<ExcelSource>};
  return format;
}

}  // namespace starmerge
