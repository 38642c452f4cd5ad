// Merges two small warehouses with the library, and checks the result.
#include <exception>
#include <iostream>

#include "algorithms/merge_star.hpp"
#include "invariants/check_laws.hpp"

int main() try {
  using namespace starmerge;
  Dictionary words;
  const auto column = [&](const char* name, const char* value) {
    return Column<Code>{name, {words.intern(value)}};
  };
  const Dimension<Code> shops{
      .name = "Shop",
      .id = "shop",
      .table = {{column("shop", "1"), column("city", "Lyon"), column("country", "France")}},
      .hierarchies = {{"Place", {"shop", "city", "country"}}}};
  const Dimension<Code> kiosks{.name = "Kiosk",
                               .id = "shop",
                               .table = {{column("shop", "2"), column("city", "Lyon")}},
                               .hierarchies = {{"Place", {"shop", "city"}}}};
  const Warehouse<Code> left{"Left", {shops}};
  const Warehouse<Code> right{"Right", {kiosks}};

  ExactArithmetic numbers(words);
  const Warehouse<Code> merged = merge_star(left, right, Options{}, numbers).warehouse;
  const std::string country = words.text(merged.dimensions[0].table["country"][1]);
  std::cout << "Shop 2 is in " << country << '\n';
  return country == "France" && check_laws(left, right, merged, Options{}, numbers).empty() ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
