#pragma once

#include <string>
#include <string_view>
#include <vector>

#include <pugixml.hpp>

#include "model/refusal.hpp"

// Programs write a workbook's XML with any prefixes, so names are compared without them.
namespace starmerge::xml {

inline std::string_view local_name(std::string_view name) {
  return name.substr(name.find(':') + 1);
}

inline std::vector<pugi::xml_node> children(pugi::xml_node parent, std::string_view name) {
  std::vector<pugi::xml_node> all;
  for (const pugi::xml_node node : parent) {
    if (local_name(node.name()) == name) all.push_back(node);
  }
  return all;
}

inline pugi::xml_node child(pugi::xml_node parent, std::string_view name) {
  return parent.find_child([&](pugi::xml_node node) { return local_name(node.name()) == name; });
}

inline pugi::xml_attribute attribute(pugi::xml_node node, std::string_view name) {
  return node.find_attribute(
      [&](pugi::xml_attribute one) { return local_name(one.name()) == name; });
}

/// A parsed part of a workbook. The empty text has an empty root.
class Part {
 public:
  Part(std::string text, const std::string& place) : text_(std::move(text)) {
    if (text_.empty()) return;
    const auto result = document_.load_buffer_inplace(
        text_.data(), text_.size(), pugi::parse_default | pugi::parse_ws_pcdata_single);
    if (!result)
      throw Refusal(place, std::string("its XML is damaged (") + result.description() + ")",
                    "Save the workbook again");
  }

  pugi::xml_node root() const { return document_.document_element(); }

 private:
  std::string text_;
  pugi::xml_document document_;
};

}  // namespace starmerge::xml
