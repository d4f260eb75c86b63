/* CSV numbers: our formatter against snprintf, on values like a walk's. */
#include "base/bench_timer.h"
#include "base/decimal.h"
#include "base/random.h"
#include "base/scalar.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { NUMBERS = 100000, ROUNDS = 21, WIDEST = sizeof "-1000.00000," };

typedef struct {
    const double *values;
    char text[NUMBERS * WIDEST + DECIMAL_FIXED_MAX];
    size_t size;
} Column;

static void format_ours(void *context)
{
    Column *column = context;
    char *at = column->text;
    for (int i = 0; i < NUMBERS; i++) {
        at = decimal_fixed(at, column->values[i]);
        *at++ = ',';
    }
    column->size = (size_t)(at - column->text);
}

static void format_libc(void *context)
{
    Column *column = context;
    char *at = column->text;
    for (int i = 0; i < NUMBERS; i++) {
        at += snprintf(at, DECIMAL_FIXED_MAX, "%.5f", column->values[i]);
        *at++ = ',';
    }
    column->size = (size_t)(at - column->text);
}

int main(void)
{
    /* Rotations, heights, positions and times, shuffled so that no branch learns their lengths. */
    static const double extents[] = {1, 10, 100, 1000};
    static double values[NUMBERS];
    Random random = {.seed = 1};
    for (int i = 0; i < NUMBERS; i++) {
        const double extent = extents[random_int(&random, 0, COUNT_OF(extents) - 1)];
        const double sign = random_int(&random, 0, 1) ? 1 : -1;
        values[i] = sign * random_between(&random, 1e-5, extent);
    }

    static Column ours, libc;
    ours.values = libc.values = values;
    TimedTask runners[] = {{.run = format_ours, .context = &ours},
                           {.run = format_libc, .context = &libc}};
    bench_time_tasks(runners, COUNT_OF(runners), ROUNDS, BENCH_THREAD_TIME);
    if (ours.size != libc.size || memcmp(ours.text, libc.text, ours.size) != 0) {
        fputs("The two formatters disagree.\n", stderr);
        return EXIT_FAILURE;
    }

    printf("CSV numbers with five decimals (%d values, median of %d rounds)\n", NUMBERS, ROUNDS);
    printf("  Tarsus    %6.1f ns a number\n", runners[0].median / (double)NUMBERS * 1e9);
    printf("  snprintf  %6.1f ns a number\n", runners[1].median / (double)NUMBERS * 1e9);
    printf("  %.1f times as fast as snprintf\n", runners[1].median / runners[0].median);
    return EXIT_SUCCESS;
}
