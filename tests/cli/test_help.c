/* The help pages, the man page and completion, for whatever commands the overview lists. */
#include "base/scalar.h"
#include "support/shell.h"
#include "support/suite.h"

/* Runs shell code once for each command, whose name is $c, and stops at the first failure. */
static void for_each_command(const char *code)
{
    expect_exit(0,
                formatted("set -e; commands=$(tarsus --help | sed -n "
                          "'/^Commands:/,/^$/s/^  \\([a-z]*\\) .*/\\1/p'); test -n \"$commands\"\n"
                          "for c in $commands; do echo \"$c\" >&2; %s; done",
                          code));
}

#define RUN_EXAMPLE                                                                                \
    "sed -n '/^Example:/,/^$/s/^  //p' > ../example; grep -q \"tarsus $c\" ../example; "           \
    "bash -eo pipefail ../example > /dev/null"

START_TEST(each_example_works_in_an_empty_folder)
{
    shell_begin();
    for_each_command("(mkdir $c; cd $c; tarsus $c --help | " RUN_EXAMPLE ")");
    expect_exit(0, "set -e; c=; mkdir overview; cd overview; tarsus --help | " RUN_EXAMPLE);
}
END_TEST

START_TEST(help_is_also_a_command)
{
    shell_begin();
    for_each_command("tarsus help $c > a; tarsus $c --help | cmp - a");
}
END_TEST

/* What Tab offers at the end of a line, whose words are split as bash would. */
static const char *completions(const char *words)
{
    file_write(
        "../complete",
        formatted(". '%s'; COMP_WORDS=(tarsus %s); COMP_CWORD=$((${#COMP_WORDS[@]} - 1))\n"
                  "_tarsus; printf '%%s\\n' \"${COMPREPLY[@]}\" | LC_ALL=C sort | paste -sd'|'",
                  built("tarsus.bash"), words));
    return expect_exit(0, "bash ../complete | tr -d '\\n'").out;
}

static const char *const lines[][2] = {
    {"he", "heightmap"},
    {"--threads 2 ru", "run"},
    {"help ba", "batch"},
    {"run ''", "a folder|walk.json"},
    {"halstead ''", "a folder|notes.txt|walk.json"},
    {"schema ''", ""},
    {"run walk.json -o ''", "a folder"},
    {"run walk.json --out", "--output|--outputs"},
    {"run walk.json --outputs body,f", "body,feet"},
    {"run walk.json --set spider.pairs", "spider.pairs_of_legs="},
    {"run walk.json --threads ''", ""},
    {"heightmap walk.json --style s", "slope|splat"},
    {"bench --format = j", "json"},
    {"render --camera =", "follow|overview|side"},
    {"init hi", "hills"},
};

START_TEST(tab_offers_what_fits)
{
    shell_begin();
    expect_exit(0, "mkdir 'a folder'; touch notes.txt");
    ck_assert_str_eq(completions(lines[_i][0]), lines[_i][1]);
}
END_TEST

START_TEST(the_man_page_and_completion_have_every_option)
{
    shell_begin();
    expect_exit(0, formatted("'%s' /share | tr -d '\\\\' > page", built("generators/man_page")));
    for_each_command(formatted(
        "grep -q \"^.SS tarsus $c\" page; bash -c \". '%s'; _tarsus_options $c\" > offered\n"
        "for o in $(tarsus $c --help | sed -n "
        "'/^Options:/,/^$/s/^.\\{6\\}\\(--[a-z]*\\).*/\\1/p')\n"
        "do grep -qe $o page; grep -qwe $o offered; done",
        built("tarsus.bash")));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, each_example_works_in_an_empty_folder);
    tcase_add_test(tests, help_is_also_a_command);
    tcase_add_loop_test(tests, tab_offers_what_fits, 0, COUNT_OF(lines));
    tcase_add_test(tests, the_man_page_and_completion_have_every_option);
}
