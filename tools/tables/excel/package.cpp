#include "tools/tables/excel/package.hpp"

#include <algorithm>
#include <charconv>

#include "tools/support/text/encoding.hpp"
#include "tools/support/text/wording.hpp"

namespace starmerge {
namespace {

/// Names are addresses, so `%20` is a space, and their case does not matter.
std::string part_key(std::string name) {
  for (std::size_t at = name.find('%'); at != std::string::npos && at + 3 <= name.size();
       at = name.find('%', at + 1)) {
    unsigned char byte = 0;
    if (std::from_chars(&name[at + 1], &name[at + 3], byte, 16).ptr == &name[at + 3])
      name.replace(at, 3, 1, static_cast<char>(byte));
  }
  std::ranges::replace(name, '\\', '/');
  return folded((std::filesystem::path("/") / name).lexically_normal().string());
}

}  // namespace

Package::Package(const std::filesystem::path& file) : place_(file.string()), archive_(file) {
  for (const std::string& entry : archive_.entries()) entries_.emplace(part_key(entry), entry);
}

bool Package::has(const std::string& name) const { return entries_.contains(part_key(name)); }

xml::Part Package::part(const std::string& name) const {
  const std::string& entry = has(name) ? entries_.at(part_key(name)) : name;
  return {name.empty() ? "" : archive_.unpacked(entry, false), place_ + ", " + printable(entry)};
}

std::vector<Package::Relationship> Package::related(const std::string& from,
                                                    std::string_view type) const {
  const std::filesystem::path source = from;
  const std::string name = source.parent_path() / "_rels" / (source.filename().string() + ".rels");
  const xml::Part list = part(has(name) ? name : "");
  std::vector<Relationship> all;
  for (const pugi::xml_node one : xml::children(list.root(), "Relationship")) {
    const auto value = [&](const char* key) -> std::string {
      return xml::attribute(one, key).value();
    };
    if (!value("Type").ends_with("/" + std::string(type)) || value("TargetMode") == "External")
      continue;
    std::string target = value("Target");
    std::ranges::replace(target, '\\', '/');
    all.push_back(
        {value("Id"), (source.parent_path() / target).lexically_normal().relative_path()});
  }
  return all;
}

std::string Package::first_related(const std::string& from, std::string_view type) const {
  const std::vector<Relationship> all = related(from, type);
  return all.empty() ? "" : all.front().part;
}

std::string Package::workbook() const {
  std::string name = first_related("", "officeDocument");
  // Some programs leave the package's own relationships out.
  if (!has(name)) name = "xl/workbook.xml";
  const bool is_xml = has(name) && !folded(name).ends_with(".bin");
  return is_xml && xml::local_name(part(name).root().name()) == "workbook" ? name : "";
}

}  // namespace starmerge
