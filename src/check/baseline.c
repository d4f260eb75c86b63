#include "check/baseline.h"

#include "base/hash.h"

void ground_record(const Lattice *lattice, GroundRecord *ground)
{
    const size_t columns = (size_t)lattice->columns;
    const size_t rows = (size_t)lattice->rows;
    *ground = (GroundRecord){.hash = hash_word(hash_word(0, columns), rows),
                             .size = {lattice->size_x, lattice->size_z},
                             .lowest = (double)lattice->lowest,
                             .highest = (double)lattice->highest};
    for (size_t i = 0; i < columns * rows; i++) {
        ground->hash = hash_number(ground->hash, (double)lattice->heights[i]);
    }
    for (size_t j = 0; rows > 0 && j < GROUND_RECORD_SIDE; j++) {
        const float *row = lattice->heights + j * (rows - 1) / (GROUND_RECORD_SIDE - 1) * columns;
        for (size_t i = 0; i < GROUND_RECORD_SIDE; i++) {
            ground->heights[j][i] = (double)row[i * (columns - 1) / (GROUND_RECORD_SIDE - 1)];
        }
    }
}

void snapshot_take(const Sim *sim, PoseSnapshot *snapshot)
{
    const Pose *pose = sim_pose(sim);
    snapshot->step = sim_step_count(sim);
    snapshot->time = sim_time(sim);
    snapshot->position = pose->position;
    snapshot->rotation = pose->rotation;
    snapshot->leg_count = pose->leg_count;
    for (int leg = 0; leg < pose->leg_count; leg++) {
        const Vec3 *joints = pose->legs[leg].joints;
        const int tip = pose->legs[leg].bone_count;
        Vec3 sum = joints[1];
        for (int joint = 2; joint < tip; joint++) {
            sum = vec_add(sum, joints[joint]);
        }
        snapshot->knees[leg] = vec_scale(sum, 1.0 / (tip - 1));
        snapshot->tips[leg] = joints[tip];
    }
}

char trajectory_mark(const Sim *sim)
{
    static const char letters[] =
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";
    return letters[sim_summary(sim).trajectory_hash % (sizeof letters - 1)];
}

void baseline_begin(Baseline *baseline, const Lattice *lattice)
{
    baseline->pose_count = baseline->mark_count = 0;
    baseline->pose_stride = baseline->mark_stride = 1;
    ground_record(lattice, &baseline->ground);
}

/*
 * Drops every other item of a full list, and doubles the stride. The count is even, so the step
 * about to be recorded is also a multiple of the new stride.
 */
static void decimate(void *items, size_t size, int *count, int64_t *stride)
{
    *count /= 2;
    *stride *= 2;
    for (size_t i = 1; i < (size_t)*count; i++) {
        memcpy((char *)items + i * size, (char *)items + 2 * i * size, size);
    }
}

_Static_assert(MAX_POSES % 2 == 0 && MAX_MARKS % 2 == 0, "thin_out counts on it");

void baseline_record_step(void *baseline, const Sim *sim)
{
    Baseline *self = baseline;
    const int64_t step = sim_step_count(sim);
    if (step % self->mark_stride == 0) {
        if (self->mark_count == MAX_MARKS) {
            decimate(self->marks, 1, &self->mark_count, &self->mark_stride);
        }
        self->marks[self->mark_count++] = trajectory_mark(sim);
    }
    if (sim_finished(sim)) {
        snapshot_take(sim, &self->poses[self->pose_count++]);
        self->marks[self->mark_count] = '\0';
        self->summary = sim_summary(sim);
    } else if (step % self->pose_stride == 0) {
        if (self->pose_count == MAX_POSES) {
            decimate(self->poses, sizeof(PoseSnapshot), &self->pose_count, &self->pose_stride);
        }
        snapshot_take(sim, &self->poses[self->pose_count++]);
    }
}
