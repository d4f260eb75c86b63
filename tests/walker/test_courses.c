/* Seeded courses under the referee. COURSES=1000 runs that many. */
#include "support/suite.h"
#include "walker/courses.h"
#include "walker/referee.h"

#include <stdlib.h>

enum { USUAL_COURSES = 6 * COURSE_KIND_COUNT };

START_TEST(a_course_ends_as_it_should_with_no_foul)
{
    const CourseKind kind = course_kind(_i % COURSE_KIND_COUNT, CREATURE_VERSION_1);
    const int seed = _i / COURSE_KIND_COUNT;
    const Ruling ruling =
        referee(course_scene(_i % COURSE_KIND_COUNT, CREATURE_VERSION_1, (uint64_t)seed));
    const Outcome status = ruling.summary.status;
    ck_assert_msg(ruling.foul == NULL, "%s %d: %s", kind.name, seed, ruling.foul);

    const bool stopped =
        status == OUTCOME_BLOCKED && (kind.expectation != MUST_STOP || ruling.end.z < BARRIER_Z);
    ck_assert_msg(status == OUTCOME_ARRIVED ? kind.expectation != MUST_STOP
                                            : stopped && kind.expectation != MUST_ARRIVE,
                  "%s %d: %s at z = %.1f", kind.name, seed, outcome_name(status), ruling.end.z);
}
END_TEST

void add_tests(TCase *tests)
{
    const char *asked = getenv("COURSES");
    const int count = asked != NULL ? (int)strtol(asked, NULL, 10) : USUAL_COURSES;
    tcase_add_loop_test(tests, a_course_ends_as_it_should_with_no_foul, 0, count);
}
