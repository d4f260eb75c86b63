#include "cli/progress.h"

#include "base/bench_timer.h"
#include "base/scalar.h"
#include "cli/terminal.h"

#define REDRAW_SECONDS 0.2
#define CLEAR_REST_OF_LINE "\033[K"

enum { BAR_WIDTH = 30 };

Progress progress_begin(const char *label, double total, const char *unit, bool quiet)
{
    return (Progress){.label = label,
                      .unit = unit,
                      .total = total,
                      .next_draw = bench_now(BENCH_WALL_TIME) + REDRAW_SECONDS,
                      .enabled = !quiet && total > 0 && terminal_is_live(stderr)};
}

void progress_show(Progress *progress, double done)
{
    if (!progress->enabled || bench_now(BENCH_WALL_TIME) < progress->next_draw) {
        return;
    }
    const int filled = (int)(clamp(done / progress->total, 0, 1) * (double)BAR_WIDTH);
    char bar[BAR_WIDTH + 1] = "";
    for (int i = 0; i < BAR_WIDTH; i++) {
        bar[i] = i < filled ? '#' : '-';
    }
    fprintf(stderr, "\r%s [%s] %.0f/%.0f %s" CLEAR_REST_OF_LINE, progress->label, bar, done,
            progress->total, progress->unit);
    progress->next_draw = bench_now(BENCH_WALL_TIME) + REDRAW_SECONDS;
    progress->drawn = true;
}

void progress_end(Progress *progress)
{
    if (progress->drawn) {
        fputs("\r" CLEAR_REST_OF_LINE, stderr);
        progress->drawn = false;
    }
}
