#pragma once

#include <fmt/format.h>

#include "proptests/tests/guess/two_sides.hpp"

namespace starmerge {

/// Two sides of bare files, each with shops and their sales.
class TwoShops : public TwoSides {
 protected:
  static std::string sales(int first, const std::function<std::string(int)>& more = {}) {
    std::string text;
    for (int i = first; i < first + 20; ++i)
      text += fmt::format("O{},S{},{}.5{}\n", i, i % 2 + 1, i * 37 % 997, more ? more(i) : "");
    return text;
  }

  void write_sides(const std::string& right_sales) const {
    for (const std::string side : {"l", "r"})
      folder.write(side + "/shops.csv", "shop_id,name\nS1,Oslo\nS2,Rome\n");
    folder.write("l/sales.csv", header + sales(100));
    folder.write("r/sales.csv", right_sales);
  }

  const std::string header = "order_no,shop_id,amount\n";
};

}  // namespace starmerge
