#include "report/html/axis.h"

#include "base/scalar.h"

/* Inside these, no arithmetic on a range overflows or vanishes. */
#define MAX_AXIS_VALUE 1e300
#define MIN_AXIS_VALUE 1e-300

/* A range narrower than this share of its values is rounding, and shows as one value. */
#define MIN_RELATIVE_RANGE 1e-9

/* In steps: how far rounding may put a tick past the end of its axis. */
#define TICK_TOLERANCE 1e-5

static Interval usable_range(const Axis *axis)
{
    if (axis->names != NULL) {
        return (Interval){-0.5, greater(axis->name_count, 1) - 0.5};
    }
    const Interval range = {clamp(axis->range.low, -MAX_AXIS_VALUE, MAX_AXIS_VALUE),
                            clamp(axis->range.high, -MAX_AXIS_VALUE, MAX_AXIS_VALUE)};
    const double size = greater(fabs(range.low), fabs(range.high));
    if (range.low > range.high || size < MIN_AXIS_VALUE) {
        return (Interval){0, 1};
    }
    if (range.high - range.low < size * MIN_RELATIVE_RANGE) {
        const double room = greater(size / 10, axis->whole ? 1 : 0);
        return (Interval){range.low - room, range.high + room};
    }
    return range;
}

static double round_step(double min_step)
{
    const double power = pow(10, floor(log10(min_step)));
    const double factor = min_step / power - TICK_TOLERANCE;
    return power * (factor <= 1 ? 1 : factor <= 2 ? 2 : factor <= 5 ? 5 : 10);
}

Ticks axis_ticks(const Axis *axis, int max_steps)
{
    Interval range = usable_range(axis);
    const double min_step = (range.high - range.low) / max_steps;
    double step = axis->names != NULL ? ceil(min_step)
        : axis->step > 0              ? axis->step
                                      : round_step(min_step);
    if (axis->whole) {
        step = greater(step, 1);
    }
    if (!axis->exact && axis->names == NULL) {
        const double low = floor(range.low / step + TICK_TOLERANCE);
        range = (Interval){low * step,
                           greater(ceil(range.high / step - TICK_TOLERANCE), low + 1) * step};
    }
    const double first = ceil(range.low / step - TICK_TOLERANCE);
    return (Ticks){range, step, first,
                   (int)(floor(range.high / step + TICK_TOLERANCE) - first) + 1};
}

ShortNumber tick_label(const Ticks *ticks, int index)
{
    const double steps = greater(fabs(ticks->first + index), 1);
    return short_number(tick_value(ticks, index), (int)log10(steps) + 2);
}
