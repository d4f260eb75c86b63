/* Checks that a folder's files change all together or not at all, whatever fails. */
#include "io/atomic_dir.h"
#include "io/folder_lock.h"
#include "support/files.h"
#include "support/suite.h"

#include <fcntl.h>
#include <signal.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

static Error error;

#define SUCCEEDS(call) ck_assert_msg((call) == TARSUS_OK, "%s", error.message)

static AtomicDir *open_at(const char *path)
{
    AtomicDir *folder = NULL;
    SUCCEEDS(atomic_dir_open(path, &folder, &error));
    return folder;
}

/* Replaces a, drops b, and adds c and d. */
static AtomicDir *stage_changes(void)
{
    scratch_enter();
    file_write("a", "old a");
    file_write("b", "old b");
    file_write("other", "");
    AtomicDir *folder = open_at(".");
    SUCCEEDS(atomic_dir_add_text(folder, "a", "new a", &error));
    SUCCEEDS(atomic_dir_remove(folder, "b", &error));
    SUCCEEDS(atomic_dir_add_text(folder, "c", "new c", &error));
    SUCCEEDS(atomic_dir_add_text(folder, "d", "new d", &error));
    return folder;
}

static void close_and_find_no_change(AtomicDir *folder)
{
    atomic_dir_close(folder);
    ck_assert_str_eq(folder_listing("."), "a b other");
    ck_assert_str_eq(file_read("a", NULL), "old a");
    ck_assert_str_eq(file_read("b", NULL), "old b");
}

START_TEST(a_commit_changes_everything_at_once)
{
    AtomicDir *folder = stage_changes();
    ck_assert_str_eq(file_read("a", NULL), "old a");
    ck_assert(file_exists("b") && !file_exists("c"));
    SUCCEEDS(atomic_dir_commit(folder, &error));
    atomic_dir_close(folder);
    ck_assert_str_eq(folder_listing("."), "a c d other");
    ck_assert_str_eq(file_read("a", NULL), "new a");
}
END_TEST

START_TEST(without_a_commit_nothing_changes)
{
    close_and_find_no_change(stage_changes());
}
END_TEST

START_TEST(a_failed_write_changes_nothing)
{
    static const char too_much[4 * WRITER_CAPACITY] = "";
    AtomicDir *folder = stage_changes();
    Writer *writer = NULL;
    SUCCEEDS(atomic_dir_add(folder, "big", &writer, &error));
    signal(SIGXFSZ, SIG_IGN);
    ck_assert_int_eq(setrlimit(RLIMIT_FSIZE, &(struct rlimit){100000, 100000}), 0);
    writer_bytes(writer, too_much, sizeof too_much);
    ck_assert_int_eq(atomic_dir_check(folder, NULL), TARSUS_ERROR_SYSTEM);
    ck_assert_int_eq(atomic_dir_commit(folder, &error), TARSUS_ERROR_SYSTEM);
    ck_assert_str_eq(error.message, "./big: cannot write it: File too large");
    close_and_find_no_change(folder);
}
END_TEST

START_TEST(a_failed_rename_is_undone)
{
    AtomicDir *folder = stage_changes();
    ck_assert_int_eq(unlink(".d.tarsus-new"), 0);
    ck_assert_int_eq(atomic_dir_commit(folder, NULL), TARSUS_ERROR_SYSTEM);
    close_and_find_no_change(folder);
}
END_TEST

START_TEST(only_the_folders_that_it_made_are_removed)
{
    scratch_enter();
    ck_assert_int_eq(mkdir("kept", S_IRWXU), 0);
    AtomicDir *folder = open_at("kept/one//two/");
    SUCCEEDS(atomic_dir_add_text(folder, "a", "", &error));
    ck_assert(file_exists("kept/one/two"));
    atomic_dir_close(folder);
    ck_assert_str_eq(folder_listing("kept"), "");

    atomic_dir_close(open_at("made/../kept"));
    ck_assert_str_eq(folder_listing("."), "kept");
}
END_TEST

START_TEST(an_input_is_safe_under_any_name)
{
    scratch_enter();
    file_write("input", "mine");
    ck_assert_int_eq(symlink("input", "alias"), 0);
    AtomicDir *folder = open_at(".");
    SUCCEEDS(atomic_dir_protect(folder, "alias", &error));
    ck_assert_int_eq(atomic_dir_add_text(folder, "input", "min", NULL), TARSUS_ERROR_INPUT);
    ck_assert_int_eq(atomic_dir_add_text(folder, "input", "mine!", NULL), TARSUS_ERROR_INPUT);
    SUCCEEDS(atomic_dir_add_text(folder, "input", "mine", &error));
    SUCCEEDS(atomic_dir_remove(folder, "input", &error));
    SUCCEEDS(atomic_dir_commit(folder, &error));
    atomic_dir_close(folder);
    ck_assert_str_eq(file_read("input", NULL), "mine");
}
END_TEST

START_TEST(things_in_the_way_are_refused)
{
    scratch_enter();
    file_write("file", "");
    ck_assert_int_eq(mkdir("sub", S_IRWXU), 0);
    AtomicDir *second = NULL;
    ck_assert_int_eq(atomic_dir_open("file", &second, NULL), TARSUS_ERROR_INPUT);
    ck_assert_int_eq(atomic_dir_open("file/under", &second, NULL), TARSUS_ERROR_INPUT);
    AtomicDir *folder = open_at(".");
    ck_assert_int_eq(atomic_dir_open(".", &second, NULL), TARSUS_ERROR_SYSTEM);
    ck_assert_int_eq(atomic_dir_add_text(folder, "sub", "", NULL), TARSUS_ERROR_SYSTEM);
    SUCCEEDS(atomic_dir_remove(folder, "sub", &error));
    SUCCEEDS(atomic_dir_commit(folder, &error));
    atomic_dir_close(folder);
    ck_assert_str_eq(folder_listing("."), "file sub");
}
END_TEST

START_TEST(what_a_killed_writer_left_is_cleared)
{
    scratch_enter();
    file_write(".a.tarsus-new", "half");
    file_write(".b.tarsus-new", "half");
    file_write(".a.tarsus-old", "old");
    file_write(FOLDER_LOCK_NAME, "");
    AtomicDir *folder = open_at(".");
    SUCCEEDS(atomic_dir_add_text(folder, "a", "whole", &error));
    SUCCEEDS(atomic_dir_remove(folder, "b", &error));
    SUCCEEDS(atomic_dir_commit(folder, &error));
    atomic_dir_close(folder);
    ck_assert_str_eq(folder_listing("."), "a");
}
END_TEST

/* Does what a writer on another machine would, which sees record locks and no others. */
static bool another_machine_gets_the_lock(void)
{
    const pid_t child = fork();
    if (child == 0) {
        const struct flock whole = {.l_type = F_WRLCK};
        _exit(fcntl(open(FOLDER_LOCK_NAME, O_RDWR | O_CREAT, S_IRWXU), F_SETLK, &whole) == 0);
    }
    int ending = 0;
    ck_assert_int_eq(waitpid(child, &ending, 0), child);
    return WEXITSTATUS(ending) == 1;
}

START_TEST(the_lock_holds_against_other_machines_even_after_a_second_try_here)
{
    scratch_enter();
    AtomicDir *folder = open_at(".");
    ck_assert(!another_machine_gets_the_lock());
    AtomicDir *second = NULL;
    ck_assert_int_eq(atomic_dir_open(".", &second, NULL), TARSUS_ERROR_SYSTEM);
    ck_assert(!another_machine_gets_the_lock());
    atomic_dir_close(folder);
    ck_assert_str_eq(folder_listing("."), "");
    ck_assert(another_machine_gets_the_lock());
}
END_TEST

START_TEST(the_lock_of_another_machine_is_respected)
{
    scratch_enter();
    const int file = open(FOLDER_LOCK_NAME, O_RDWR | O_CREAT, S_IRWXU);
    ck_assert_int_eq(fcntl(file, F_SETLK, &(struct flock){.l_type = F_WRLCK}), 0);
    const pid_t child = fork();
    if (child == 0) {
        AtomicDir *folder = NULL;
        _exit(atomic_dir_open(".", &folder, &error) == TARSUS_ERROR_SYSTEM
              && strstr(error.message, "another run is writing there") != NULL);
    }
    int ending = 0;
    ck_assert_int_eq(waitpid(child, &ending, 0), child);
    ck_assert_int_eq(WEXITSTATUS(ending), 1);
    ck_assert(file_exists(FOLDER_LOCK_NAME));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_commit_changes_everything_at_once);
    tcase_add_test(tests, without_a_commit_nothing_changes);
    tcase_add_test(tests, a_failed_write_changes_nothing);
    tcase_add_test(tests, a_failed_rename_is_undone);
    tcase_add_test(tests, only_the_folders_that_it_made_are_removed);
    tcase_add_test(tests, an_input_is_safe_under_any_name);
    tcase_add_test(tests, things_in_the_way_are_refused);
    tcase_add_test(tests, what_a_killed_writer_left_is_cleared);
    tcase_add_test(tests, the_lock_holds_against_other_machines_even_after_a_second_try_here);
    tcase_add_test(tests, the_lock_of_another_machine_is_respected);
}
