#pragma once

#include <map>

#include "tools/tables/excel/xml.hpp"
#include "tools/tables/packed/archive.hpp"

namespace starmerge {

/// A ZIP file whose parts are found through their relationships (ECMA-376, part 2).
class Package {
 public:
  struct Relationship {
    std::string id;
    std::string part;
  };

  explicit Package(const std::filesystem::path& file);

  /// The empty name gives a part with an empty root.
  xml::Part part(const std::string& name) const;

  /// Those of a part, or with the empty name the package's own, whose type ends in `/type`.
  std::vector<Relationship> related(const std::string& from, std::string_view type) const;

  /// The first of their parts, or the empty name.
  std::string first_related(const std::string& from, std::string_view type) const;

  /// The name of its workbook; empty if it is another kind of document, or a plain archive.
  std::string workbook() const;

 private:
  bool has(const std::string& name) const;

  std::string place_;
  Archive archive_;
  /// By the one spelling of their names.
  std::map<std::string, std::string> entries_;
};

}  // namespace starmerge
