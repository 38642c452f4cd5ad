#include "tools/tables/packed/packed_format.hpp"

#include "tools/tables/csv/csv_format.hpp"
#include "tools/tables/packed/archive.hpp"
#include "tools/tables/unclear_text.hpp"

namespace starmerge {
namespace {

class PackedSource : public TableSource {
 public:
  explicit PackedSource(const std::filesystem::path& file) : file_(file), archive_(file) {
    for (const std::string& entry : archive_.entries()) {
      const std::filesystem::path path = entry;
      if (entry.starts_with("__MACOSX/") || path.filename().string().starts_with('.')) continue;
      (Archive::is_gzip(file) || is_named_as_text_table(path) ? tables_ : others_).push_back(entry);
    }
    std::ranges::sort(tables_);
  }

  LoadedTable read(const TableQuery& query) override {
    std::vector<std::string> names = tables_;
    names.insert(names.end(), others_.begin(), others_.end());
    const auto stem_of = [](const std::string& entry) {
      return std::filesystem::path(entry).stem().string();
    };
    const bool is_only = tables_.size() == 1 && query.settings.table.empty();
    return read_entry(is_only ? tables_[0] : choose_table(file_, names, query, stem_of), query);
  }

  std::vector<BareTable> read_all(Dictionary& dictionary, Findings& findings) override {
    std::vector<BareTable> all;
    for (const std::string& entry : tables_) {
      try {
        all.push_back(
            bare_table(std::filesystem::path(entry).stem(), dictionary, answers,
                       [&](const TableQuery& query) { return read_entry(entry, query); }));
        if (!Archive::is_gzip(file_)) all.back().name_in_file = entry;
      } catch (const NotUtf8&) {
        throw;
      } catch (const Refusal& refusal) {
        findings.push_back(unreadable_table(place_of(entry), refusal));
      }
    }
    for (const std::string& entry : others_)
      findings.push_back({{file_.string()}, found::Skipped{entry, found::Skipped::no_table}});
    return all;
  }

  /// That of a result which was packed whole. Its paths become entries.
  std::optional<std::string> description() override {
    const auto folder = folder_of_result();
    if (!folder) return std::nullopt;
    const std::string entry = *folder / "warehouse.json";
    Json json = parse_json(archive_.unpacked(entry, false), place_of(entry));
    if (!is_signed(json)) return std::nullopt;
    for (const char* list : {"dimensions", "facts", "other_tables"}) {
      if (!json.contains(list)) continue;
      for (Json& item : json[list]) {
        if (item.contains("table") && item["table"].is_string())
          item["table"] = {{"table", *folder / item["table"].get<std::string>()}};
      }
    }
    return json.dump();
  }

  std::vector<std::string> report(const std::string& name) override {
    const std::string entry = folder_of_result().value_or("") / name;
    return has_level(others_, entry) ? lines_of(archive_.unpacked(entry, false)) : Levels{};
  }

 private:
  std::optional<std::filesystem::path> folder_of_result() const {
    std::vector<std::filesystem::path> folders;
    for (const std::filesystem::path entry : others_) {
      if (entry.filename() == "warehouse.json") folders.push_back(entry.parent_path());
    }
    return folders.size() == 1 ? std::optional(folders[0]) : std::nullopt;
  }

  std::string place_of(const std::string& entry) const {
    return file_.string() + (Archive::is_gzip(file_) ? "" : ", " + entry);
  }

  LoadedTable read_entry(const std::string& entry, const TableQuery& query) const {
    return read_text_table(place_of(entry), archive_.unpacked(entry, true), query);
  }

  std::filesystem::path file_;
  Archive archive_;
  std::vector<std::string> tables_;
  std::vector<std::string> others_;
};

}  // namespace

const Format& packed_format() {
  static const Format format{
      .holds =
          [](const std::filesystem::path& file, const TableSettings& /*settings*/) {
            return Archive::is_gzip(file) || Archive::is_zip(file);
          },
      .open = open_as<PackedSource>};
  return format;
}

}  // namespace starmerge
