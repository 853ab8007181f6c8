#include "common/system/file.hpp"
#include "tests/fuzz/targets.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/paths.hpp"

namespace ch45x::test {
namespace {

// These files are the fuzzer's seeds. When it finds a bug, add the input as `refused-...` or `taken-...`.
TEST(FuzzCorpus, EachInputIsAcceptedOrRefusedAsItsNameSays) {
    for (const std::string& target :
         split_words("show ask text number duration pbm bdf panel state payload bridge")) {
        const Strings paths = glob_paths(source_path("tests/fuzz/corpus/" + target + "/*"));
        EXPECT_THAT(paths, Not(IsEmpty())) << target;
        for (const std::string& path : paths) {
            EXPECT_EQ(fuzz(target, read_file(path, 65536)),
                      path.substr(path.rfind('/')).starts_with("/taken"))
                << path;
        }
    }
}

}  // namespace
}  // namespace ch45x::test
