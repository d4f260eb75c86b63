#include "walker/gait/crowding.h"

#include "walker/rig/leg_volume.h"

/* A gap is watched once it is below this share of a leg's length. */
#define WATCHED_GAP 0.035

void crowding_update(Gait *gait, const Rig *rig, const LegShape shapes[], double travel)
{
    const double watched = WATCHED_GAP * rig->reach;
    for (int leg = 0; leg < gait->count; leg++) {
        gait->feet[leg].crowding_room = HUGE_VAL;
    }
    for (int leg = 0; leg < gait->count && rig->is_thick; leg++) {
        const int behind = rig->legs[leg].behind;
        Foot *foot = &gait->feet[leg];
        const double before = foot->gap_behind;
        foot->gap_behind = 0;
        if (behind == NO_LEG || !foot->planted || !gait->feet[behind].planted) {
            continue;
        }
        foot->gap_behind =
            legs_gap(&rig->def, (LegJoints){shapes[leg].joints, rig_tip(rig, leg)},
                     (LegJoints){shapes[behind].joints, rig_tip(rig, behind)}, watched);
        if (foot->gap_behind < before && travel > 0) {
            const double room = travel * greater(foot->gap_behind - 2 * MIN_LEG_GAP * rig->reach, 0)
                / (before - foot->gap_behind);
            foot->crowding_room = lesser(foot->crowding_room, room);
            gait->feet[behind].crowding_room = room;
        }
    }
}
