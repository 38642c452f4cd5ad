#include "tools/support/text/addresses.hpp"

#include <random>

#include <fmt/format.h>
#include <gmock/gmock.h>

namespace starmerge {
namespace {

/// Addresses as people write and miswrite them. Only the secret has the letters `K` and `Z`.
class AddressMaker {
 public:
  std::string address() {
    const std::string scheme = pick(
        {"postgresql://", "postgres://", "POSTGRESQL://", "postgresql+psycopg2://",
         "jdbc:postgresql://", "postgresql:/", "postgresql:", "postgresql//", "://", "//",
         "mysql://", "s3a://", "https://", "spark://", " postgresql://", "postgresql:///", ""});
    const std::string user = pick({"ann", "ann@corp", "a.n-n_1", "", "7"});
    const std::string host = pick({"db", "db.example:5432", "[::1]:1", "a:1,b:2", ""});
    const std::string path = pick({"", "/", "/shop", "/shop?schema=north"});
    const std::string name = pick(
        {"password", "PASSWORD", "sslpassword", "Pwd", "access_token", "client_secret", "pasword"});
    return pick(
        {fmt::format("{}{}:{}@{}{}", scheme, user, secret(), host, path),
         fmt::format("{}{}/shop{}{}={}", scheme, host, pick({"?", "?a=b&", ";", "&", " "}), name,
                     secret()),
         fmt::format("host=db {}{}{} dbname=shop", name, pick({"=", " = ", "='"}), secret()),
         fmt::format("Server=db;{}={};", name, secret()),
         fmt::format("https://KZ{}@{}{}", pick({"", "9", "-K"}), host, path)});
  }

  std::string pick(const std::vector<std::string>& choices) {
    return choices[random_() % choices.size()];
  }

 private:
  std::string secret() {
    std::string text = pick({"K", "Z", "12"});
    for (auto more = random_() % 5; more > 0; --more)
      text +=
          pick({"K", "Z", "5", "/", "=", "?", "@", ":", "#", "%", "&", " ", "'", "é", "://", ","});
    return text + "Z";
  }

  std::mt19937 random_{1};
};

TEST(Addresses, NoPartOfASecretIsLeftAloneOrInASentence) {
  AddressMaker maker;
  for (int i = 0; i < 4000; ++i) {
    const std::string address = maker.address();
    ASSERT_TRUE(may_hold_secret(address)) << address;
    const std::string text =
        maker.pick({"", "there is no file north/", "cannot use '", "--engine="}) + address +
        maker.pick({"", "', table 'a'", " and south"});
    ASSERT_EQ(masked(text).find_first_of("KZ"), std::string::npos) << text << "\n" << masked(text);
  }
}

TEST(Addresses, WhatPlainlyHasNoSecretIsShown) {
  for (const char* text :
       {"postgresql://ann@db:5432/shop?schema=north&sslmode=require, table 'sales'",
        "postgresql:///shop?host=/run/postgresql&passfile=/home/ann/.pgpass",
        "postgres://[::1]:5432,other/shop?user=ann@corp", "spark://master:7077",
        "postgresql://token@db/secrets?schema=passwords&port=1",
        "postgresql://ann@db/a and postgresql://ann@db/b", "the id 'https://example.org/a'",
        "north/store=S2/token/year=1997", "line 3: 'ann@example.org' stands twice",
        "password authentication failed"}) {
    EXPECT_EQ(masked(text), text);
  }
  EXPECT_EQ(masked("cannot use mysql://ann:hush@db/shop"), "cannot use mysql://***");
}

}  // namespace
}  // namespace starmerge
