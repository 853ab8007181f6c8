#include <set>

#include "common/json/value.hpp"
#include "tests/support/checks.hpp"

namespace ch45x::test {
namespace {

TEST(Json, WritesWhatItRead) {
    const std::string text = R"({"a":[1,-2,2.5,true,null,"é\n"],"b":{},"c":[],"d":9223372036854775807})";
    EXPECT_EQ(Json::parse(text).dump(), text);
    EXPECT_EQ(Json::parse(R"(["é"])").dump(true), R"(["\u00e9"])");
    EXPECT_EQ(Json("\xff").dump(true), R"("\ufffd")");
    EXPECT_GT(Json::parse("18446744073709551615").real(), 1e19);
}

TEST(Json, PairsWithNamesMakeAnObject) {
    EXPECT_EQ((Json{{"b", std::set{2, 1}}, {"a", {"x", "y", 1}}}).dump(), R"({"a":["x","y",1],"b":[1,2]})");
    EXPECT_EQ(Json::array({{"a", 1}}).dump(), R"([["a",1]])");
}

TEST(Json, ACopyIsItsOwn) {
    Json first{{"list", {1, 2}}};
    Json second = first;
    second["list"].push_back(3);
    EXPECT_EQ(first.take("list").dump(), "[1,2]");
    EXPECT_EQ(first.dump(), "{}");
    EXPECT_TRUE(second == Json::parse(R"({"list": [1, 2.0, 3]})"));
    EXPECT_FALSE(Json(1) == Json(true));
}

TEST(Json, WhatIsNotThereIsAnError) {
    const Json value = Json::parse(R"({"list": [1]})");
    EXPECT_EQ(error_of([&] { (void)value.at("other"); }), R"("other" is missing)");
    EXPECT_EQ(error_of([&] { (void)value.at("list").at(1); }), "a list has no item 1");
    EXPECT_EQ(error_of([&] { (void)value.at("list").text(); }), "a list stands where a string should");
    EXPECT_THAT(error_of([] { Json::parse("{"); }), HasSubstr("parse error"));
    EXPECT_THAT(error_of([] { Json::parse(repeated("[", 100000)); }), HasSubstr("nested"));
}

}  // namespace
}  // namespace ch45x::test
