#include "walker/rig/bend_table.h"

#include "base/invariant.h"
#include "base/trig.h"

/* The knee is the joint nearest to this share of the leg's length. */
#define KNEE_POSITION 0.4

/* A leg should fold to this share of its length, where its bones allow. */
#define FOLDED_LENGTH 0.16

/* The most that the knee bends, in radians: a little short of doubling back. */
#define SHARPEST_BEND 2.9

/* The steps in the scan for the tightest fold, and in the bisection for each shape's angle. */
enum { ANGLE_STEPS = 64, ANGLE_HALVINGS = 20 };

/* How the bend is shared out. */
typedef struct {
    int knee;
    double curve;    /* Each other joint bends by this share of the knee's angle. */
    double sharpest; /* The knee's angle at which the leg is shortest. */
} Bending;

static int find_knee(const Bones *bones, double reach)
{
    int knee = 1;
    double length = 0;
    double best = HUGE_VAL;
    for (int joint = 1; joint < bones->count; joint++) {
        length += bones->lengths[joint - 1];
        if (fabs(length - KNEE_POSITION * reach) < best) {
            best = fabs(length - KNEE_POSITION * reach);
            knee = joint;
        }
    }
    ASSERT(knee >= 1 && knee < bones->count);
    return knee;
}

/* Bends the knee by `angle`, and returns the distance from hip to tip. */
static double bend_by(const Bones *bones, const Bending *bending, double angle, BendPoint shape[])
{
    const int count = bones->count;
    double direction = 0;
    shape[0] = (BendPoint){0, 0};
    for (int joint = 1; joint <= count; joint++) {
        const SinCos turn = sincos_radians(direction);
        const double length = bones->lengths[joint - 1];
        shape[joint] = (BendPoint){shape[joint - 1].along + length * turn.cos,
                                   shape[joint - 1].out + length * turn.sin};
        direction -= joint == bending->knee ? angle : angle * bending->curve;
    }
    const BendPoint tip = shape[count];
    const double chord = sqrt(square(tip.along) + square(tip.out));
    for (int joint = 1; joint <= count; joint++) {
        const BendPoint point = shape[joint];
        shape[joint] = (BendPoint){(point.along * tip.along + point.out * tip.out) / chord,
                                   (point.out * tip.along - point.along * tip.out) / chord};
    }
    return chord;
}

/* Bends the knee further for as long as the leg gets shorter, and returns that length. */
static double fold(const Bones *bones, double reach, Bending *bending)
{
    BendPoint shape[MAX_BONES + 1];
    double shortest = reach;
    for (int i = 1; i <= ANGLE_STEPS && shortest > FOLDED_LENGTH * reach; i++) {
        const double angle = SHARPEST_BEND * i / (double)ANGLE_STEPS;
        const double chord = bend_by(bones, bending, angle, shape);
        if (chord >= shortest) {
            break;
        }
        shortest = chord;
        bending->sharpest = angle;
    }
    return shortest;
}

/* The gentlest curve with which the leg folds far enough, or else the one that folds it most. */
static Bending choose_bending(const Bones *bones, double reach, double *folded)
{
    static const double curves[] = {0.22, 0.35, 0.5, 0.7, 1, 1.4, 2, 3};
    Bending best = {0};
    *folded = HUGE_VAL;
    for (size_t i = 0; i < COUNT_OF(curves) && *folded > FOLDED_LENGTH * reach; i++) {
        Bending bending = {find_knee(bones, reach),
                           lesser(curves[i] / greater(bones->count - 2, 1), 1), 0};
        const double shortest = fold(bones, reach, &bending);
        if (shortest < *folded) {
            *folded = shortest;
            best = bending;
        }
    }
    return best;
}

/* A leg shortens as the square of its bend, so the shapes are spaced by the root of that. */
void bend_table_build(const Bones *bones, BendTable *bend_table)
{
    ASSERT(bones->count >= MIN_BONES && bones->count <= MAX_BONES);
    bend_table->bone_count = bones->count;
    bend_table->reach = bones_reach(bones);
    const Bending bending = choose_bending(bones, bend_table->reach, &bend_table->folded);

    for (int i = 0; i < BEND_TABLE_SHAPES; i++) {
        const double chord = lerp(bend_table->reach, bend_table->folded,
                                  square(i / (double)(BEND_TABLE_SHAPES - 1)));
        double angle = 0;
        double stride = bending.sharpest;
        for (int halving = 0; halving < ANGLE_HALVINGS; halving++) {
            stride /= 2;
            angle += bend_by(bones, &bending, angle + stride, bend_table->shapes[i]) > chord
                ? stride
                : 0;
        }
    }
}

void bend_table_place_joints(const BendTable *bend_table, const LegPlane *bend, Vec3 joints[])
{
    const double share =
        clamp((bend_table->reach - bend->length) / (bend_table->reach - bend_table->folded), 0, 1);
    const double place = sqrt(share) * (BEND_TABLE_SHAPES - 1);
    const int index = (int)lesser(place, BEND_TABLE_SHAPES - 2);
    ASSERT(index >= 0 && index + 1 < BEND_TABLE_SHAPES);
    const BendPoint *straighter = bend_table->shapes[index];
    const BendPoint *tighter = bend_table->shapes[index + 1];

    joints[0] = bend->hip;
    for (int i = 1; i < bend_table->bone_count; i++) {
        const double along = lerp(straighter[i].along, tighter[i].along, place - index);
        const double away = lerp(straighter[i].out, tighter[i].out, place - index);
        joints[i] = vec_along(vec_along(bend->hip, bend->axis, along), bend->out, away);
    }
    joints[bend_table->bone_count] = vec_along(bend->hip, bend->axis, bend->length);
}
