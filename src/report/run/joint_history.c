#include "report/run/joint_history.h"

#include "walker/pose_axes.h"

#define SAMPLED_TIME 4.0 /* Seconds, at a tempo of 1. */

/* A rough angle is made exact only if it might widen its range. */
static void add_ranges(LegRanges *ranges, LegAngles *angles, const SpiderDef *spider, int leg)
{
    for (; ranges->count < angles->count; ranges->count++) {
        ranges->joints[ranges->count] = (JointRange){INTERVAL_EMPTY, INTERVAL_EMPTY, NULL};
    }
    const HingeChain *chain = spider_chain(spider, leg);
    for (int i = 0; i < angles->count; i++) {
        JointRange *joint = &ranges->joints[i];
        const double margin =
            lesser(angles->radians[i] - joint->used.low, joint->used.high - angles->radians[i]);
        if (chain == NULL && !(margin > ROUGH_ANGLE_ERROR)) {
            leg_angle_refine(angles, i);
        }
        interval_add(&joint->used, angles->radians[i]);
        if (chain != NULL) {
            interval_add(&joint->limits, chain->hinges[i].min);
            interval_add(&joint->limits, chain->hinges[i].max);
            joint->name = spider->legs[leg].hinge_names[i];
        }
    }
}

static bool sample_is_due(const JointHistory *history, const Sim *sim)
{
    const Pose *pose = sim_pose(sim);
    if (history->sample_count == 0) {
        bool has_lifted = false;
        for (int leg = 0; leg < pose->leg_count; leg++) {
            has_lifted = has_lifted || !pose->legs[leg].planted;
        }
        return has_lifted;
    }
    const double share =
        (sim_time(sim) - history->samples[0].time) / (SAMPLED_TIME * sim_spider(sim)->tempo);
    return share <= 1 && history->sample_count <= share * (MAX_ANGLE_SAMPLES - 1)
        && pose->legs[0].slot == history->sampled_slot;
}

void joint_history_add(JointHistory *history, const Sim *sim)
{
    const Pose *pose = sim_pose(sim);
    LegAngles *angles = history->angles.legs;
    const bool is_sampled = sample_is_due(history, sim);
    (is_sampled ? joint_angles_follow : joint_angles_follow_roughly)(&history->angles,
                                                                     sim_spider(sim), pose);
    for (int leg = 0; leg < pose->leg_count; leg++) {
        add_ranges(&history->slots[pose->legs[leg].slot], &angles[leg], sim_spider(sim), leg);
    }
    if (is_sampled) {
        AngleSample *sample = &history->samples[history->sample_count++];
        history->sampled_slot = pose->legs[0].slot;
        sample->time = sim_time(sim);
        for (int i = 0; i < MAX_LEG_ANGLES; i++) {
            sample->radians[i] = i < angles[0].count ? angles[0].radians[i] : (double)NAN;
        }
    }
}
