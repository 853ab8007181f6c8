#include "common/system/locales.hpp"

#include "tests/support/checks.hpp"
#include "tests/support/sandbox.hpp"

namespace ch45x::test {
namespace {

TEST(LocaleNames, AreReadFromAnArchiveThatLocaledefWrote) {
    const Sandbox sandbox;
    ASSERT_EQ(sandbox.run("mkdir -p usr/lib/locale").status, 0);
    for (const std::string name : {"fr_FR", "sv_SE"}) {
        ASSERT_EQ(sandbox.run(fmt::format("localedef --prefix=$PWD -f ISO-8859-1 -i {0} {0}", name)).status,
                  0);
    }
    const Strings names = locale_names(sandbox.path("usr/lib/locale"));
    EXPECT_THAT(names, testing::IsSupersetOf({"fr_FR", "sv_SE", "C"}));
    EXPECT_THAT(
        names, testing::IsSupersetOf(split(sandbox.run("localedef --prefix=$PWD --list-archive").out, '\n')));
}

TEST(LocaleNames, MatchWithOrWithoutTheirCharset) {
    const Strings installed{"de_DE.utf8", "sr_RS.utf8@latin", "fr_FR", "fr_FR.utf8"};
    EXPECT_EQ(match_locale("de_DE.UTF-8", installed), "de_DE.utf8");
    EXPECT_EQ(match_locale("sr_RS@latin", installed), "sr_RS.utf8@latin");
    EXPECT_EQ(match_locale("fr_FR", installed), "fr_FR");
    EXPECT_EQ(match_locale("de", installed), std::nullopt);
}

}  // namespace
}  // namespace ch45x::test
