/* Each command that writes, when its results have nowhere to go. */
#include "cli/faults/jobs.h"
#include "support/suite.h"

#include <unistd.h>

START_TEST(an_unwritable_folder_exits_3)
{
    jobs_begin();
    const Trial trial = trial_begin(&jobs[_i]);
    expect_exit(0, "chmod a-w to");
    const Result result = shell(trial_command(&trial));
    expect_exit(0, "chmod u+w to");
    if (jobs[_i].manner != PRINTS) {
        ck_assert_int_eq(result.status, 3);
        EXPECT_IN(result.err, "Permission denied");
    }
    trial_expect_intact(&trial, false, &result);
}
END_TEST

START_TEST(a_closed_pipe_exits_3_with_the_files_whole)
{
    jobs_begin();
    const Trial trial = trial_begin(&jobs[_i]);
    int ends[2];
    ck_assert_int_eq(pipe(ends), 0);
    close(ends[0]);
    /* The shell names no descriptor above 9, so the pipe goes to it as its standard input. */
    ck_assert_int_eq(dup2(ends[1], STDIN_FILENO), STDIN_FILENO);
    const Result result =
        expect_exit(*trial.printed != '\0' ? 3 : 0, formatted("%s >&0", trial_command(&trial)));
    trial_expect_intact(&trial, true, &result);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, an_unwritable_folder_exits_3, 0, job_count);
    tcase_add_loop_test(tests, a_closed_pipe_exits_3_with_the_files_whole, 0, job_count);
}
