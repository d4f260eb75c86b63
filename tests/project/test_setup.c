/* scripts/setup.sh against stand-ins for the system's tools, and make without its libraries. */
#include "support/shell.h"
#include "support/suite.h"

#include <sys/stat.h>

/* A copy, because the script fills the build folder beside its own. */
#define SETUP "PATH=\"$PWD/bin\" scripts/setup.sh "

static void stand_in(const char *name, const char *script)
{
    const char *path = formatted("bin/%s", name);
    file_write(path, formatted("#!/bin/sh\n%s\n", script));
    ck_assert_int_eq(chmod(path, S_IRWXU), 0);
}

/* A Debian system that lacks the packages that match `missing`, and logs what is done to it. */
static void begin_debian(const char *missing, int user)
{
    shell_begin();
    expect_exit(0,
                "mkdir bin scripts; cp \"$ROOT/scripts/setup.sh\" scripts; : > log;"
                "for tool in cat dirname env grep; do"
                "  ln -s \"$(command -v $tool)\" bin; done");
    stand_in("dpkg-query", formatted("case $3 in %s) exit 1;; esac; echo installed", missing));
    stand_in("apt-get", "shift 3; echo \"$DEBIAN_FRONTEND $*\" >> log");
    stand_in("apt-cache", ":");
    stand_in("sudo", "printf 'sudo ' >> log; \"$@\"");
    stand_in("id", formatted("echo %d", user));
}

START_TEST(with_nothing_missing_it_does_nothing)
{
    begin_debian("none", 1000);
    expect_exit(0, "mkdir -p build/arm-packages/usr");
    ck_assert_str_eq(expect_exit(0, SETUP "test lint cross bench").err, "");
    ck_assert_str_eq(file_read("log", NULL), "");
    EXPECT_IN(expect_exit(2, SETUP "tset").err, "unknown group");
}
END_TEST

START_TEST(it_installs_what_is_missing_and_says_so)
{
    begin_debian("libstb-dev|check|clang", 0);
    EXPECT_IN(expect_exit(0, SETUP "test").err, "installing missing packages: libstb-dev check\n");
    ck_assert_str_eq(file_read("log", NULL),
                     "noninteractive update\n"
                     "noninteractive install --yes --no-install-recommends libstb-dev check\n");
    stand_in("apt-get", "exit 100");
    EXPECT_IN(expect_exit(1, SETUP "test").err, "could not install: libstb-dev check");
}
END_TEST

START_TEST(a_user_needs_sudo)
{
    begin_debian("gcc", 1000);
    expect_exit(0, SETUP);
    EXPECT_IN(file_read("log", NULL), "\nsudo noninteractive install");
    EXPECT_IN(expect_exit(1, "rm bin/sudo; " SETUP).err, "As root, run: apt-get install gcc");
}
END_TEST

START_TEST(it_goes_on_where_there_is_no_isal)
{
    begin_debian("libisal-dev|make", 0);
    stand_in("apt-cache", "exit 100");
    EXPECT_IN(expect_exit(0, SETUP).err, "libisal-dev is not available");
    EXPECT_IN(file_read("log", NULL), "--no-install-recommends make\n");
}
END_TEST

START_TEST(it_leaves_no_service_of_its_own_running_and_touches_no_other)
{
    begin_debian("slurmd|slurm-client", 0);
    stand_in("invoke-rc.d", "echo \"$2 $3\" >> log");
    stand_in("update-rc.d", "echo \"$*\" >> log");
    expect_exit(0, SETUP "slurm");
    ck_assert_str_eq(strstr(file_read("log", NULL), "slurm-client\n"),
                     "slurm-client\nslurmd stop\nslurmd disable\n");
}
END_TEST

START_TEST(without_apt_it_lists_the_packages)
{
    begin_debian("*", 0);
    const Result result = expect_exit(0, "rm bin/apt-get; " SETUP);
    EXPECT_IN(result.err, "no apt");
    EXPECT_IN(result.err, "libcjson-dev");
}
END_TEST

START_TEST(make_names_what_is_missing_and_still_cleans)
{
    const char *make = "PKG_CONFIG_PATH= PKG_CONFIG_LIBDIR=\"$PWD\" MAKEFLAGS= "
                       "make -C \"$ROOT\" BUILD=\"$PWD/build\"";
    shell_begin();
    EXPECT_IN(expect_exit(2, make).err, "Missing: cJSON (Debian package libcjson-dev)");
    expect_exit(0, formatted("mkdir -p build; %s clean", make));
    ck_assert(!file_exists("build"));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, with_nothing_missing_it_does_nothing);
    tcase_add_test(tests, it_installs_what_is_missing_and_says_so);
    tcase_add_test(tests, a_user_needs_sudo);
    tcase_add_test(tests, it_goes_on_where_there_is_no_isal);
    tcase_add_test(tests, it_leaves_no_service_of_its_own_running_and_touches_no_other);
    tcase_add_test(tests, without_apt_it_lists_the_packages);
    tcase_add_test(tests, make_names_what_is_missing_and_still_cleans);
}
