/* A scene and its mesh, saved in many ways under awkward names, walk as the clean ones do. */
#include "base/scalar.h"
#include "support/shell.h"
#include "support/suite.h"

#define FOLDER "my sc\xc3\xa8nes"
#define MESH "pente \xc3\xa9.obj"

static const char clean[] =
    "{\"simulation\": {\"duration\": 2}, \"terrain\": {\"resolution\": 2}, \"path\": [[0, 20.5]],"
    " \"spider\": {\"pairs_of_legs\": 3}, \"obstacles\": [{\"type\": \"mesh\", \"file\": "
    "\"a.obj\"}]}";

static const char typed[] = "// Caf\xc3\xa9\n"
                            "{\"Simulation\": {\"duration\": 2.0,}, /* seconds */\n"
                            " \"terrain\": {\"resolution\": 2.0},\n"
                            " \"path\": [{\"x\": 0.0, \"z\": 20.5},],\n"
                            " \"spider\": {\"pairsOfLegs\": 3.0},\n"
                            " \"obstacles\": [{\"type\": \"Mesh\", \"file\": \"" MESH "\",\n"
                            "                \"center\": {\"x\": 0, \"y\": 0, \"z\": 0}}],\n"
                            "}\n";

static const char slope[] =
    "o Pente \xc3\xa9\nv -9 0 1\nv 9 0 1\nv 9 1.5 9\nv -9 1.5 9\nf 1 2 3 4\n";

static const char *const savers[] = {
    "cat",
    "{ printf '\\357\\273\\277'; sed 's/$/\\r/'; }",
    "sed 's/$/\\r/' | iconv -f UTF-8 -t UTF-16",
    "iconv -f UTF-8 -t UTF-16BE",
    "iconv -f UTF-8 -t WINDOWS-1252",
    "tr '\\n' '\\r'",
};

START_TEST(each_way_of_saving_gives_the_same_walk)
{
    shell_begin();
    file_write("clean.json", clean);
    file_write("typed.json", typed);
    file_write("a.obj", slope);
    expect_exit(0, "tarsus run clean.json -o clean && mkdir '" FOLDER "'");
    expect_exit(0, formatted("cat typed.json | %s > '" FOLDER "/a b.json'", savers[_i]));
    expect_exit(0, formatted("cat a.obj | %s > '" FOLDER "/" MESH "'", savers[_i]));
    expect_exit(0, "tarsus run '" FOLDER "/a b.json' -o '" FOLDER "/out'");
    expect_same("clean/feet.csv", FOLDER "/out/feet.csv");
    expect_exit(0, "tarsus run '" FOLDER "/out/scene.resolved.json' -o again");
    expect_same("clean/feet.csv", "again/feet.csv");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, each_way_of_saving_gives_the_same_walk, 0, COUNT_OF(savers));
}
