#include "report/run/leg_phase.h"

#include "base/trig.h"

int reference_slot(const RunHistory *history)
{
    return history->phases[0].slot;
}

/* The index of the slot's first swing from `index` on, or `phase_count`. */
static int next_swing(const RunHistory *history, int slot, int index)
{
    while (index < history->phase_count
           && (history->phases[index].slot != slot || history->phases[index].planted)) {
        index++;
    }
    return index;
}

LegPhase leg_phase(const RunHistory *history, int slot)
{
    const Phase *phases = history->phases;
    const int reference = reference_slot(history);
    LegPhase result = {0};
    SinCos sum = {0, 0};
    double in_swing = 0;
    double in_cycles = 0;
    int start = next_swing(history, reference, 0);
    for (int end; (end = next_swing(history, reference, start + 1)) < history->phase_count;
         start = end) {
        const double cycle = phases[end].time.low - phases[start].time.low;
        const int before = result.lifts;
        for (const Phase *swing = &phases[start]; swing < &phases[end]; swing++) {
            if (swing->slot == slot && !swing->planted) {
                const double phase = (swing->time.low - phases[start].time.low) / cycle;
                const SinCos way = sincos_degrees(360 * phase);
                sum = (SinCos){sum.sin + way.sin, sum.cos + way.cos};
                in_swing += swing->time.high - swing->time.low;
                result.seen[(int)round(phase * (double)PHASE_BINS) % PHASE_BINS] = true;
                result.lifts++;
            }
        }
        in_cycles += result.lifts > before ? cycle : 0;
    }
    if (result.lifts > 0) {
        const double turns = arctan2(sum.sin, sum.cos) / (2 * PI);
        result.phase = turns - floor(turns);
        result.locking = sqrt(square(sum.sin) + square(sum.cos)) / result.lifts;
        result.duty = greater(1 - in_swing / in_cycles, 0);
    }
    return result;
}
