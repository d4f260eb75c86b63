/* Seeded creatures, built with `spider.legs`. */
#include "walker/course_builder.h"

/* Where row `row` of `rows` lies, from 1 at the front to −1 at the back. */
static double row_place(int row, int rows)
{
    return rows > 1 ? 1 - 2.0 * row / (rows - 1) : 0;
}

/* FABRIK legs that all differ, and perhaps one more on the left than on the right. */
const char *random_crab(CourseDraft *draft)
{
    const int rights = random_int(&draft->random, 2, 4);
    const int counts[] = {rights + one_in(draft, 3), rights};
    const double width = draft->half_width = between(draft, 0.7, 1.3);
    const char *legs = "";
    for (int i = 0; i < counts[0] + counts[1]; i++) {
        const int is_right = i >= counts[0];
        const double side = is_right ? -1 : 1;
        const double along = row_place(i - is_right * counts[0], counts[is_right]);
        const double reach = between(draft, 4.5, 5.6);
        const double knee = between(draft, 0.38, 0.48) * reach;
        const double out = between(draft, 0.36, 0.46) * reach;
        const char *bones = one_in(draft, 3)
            ? formatted("%.2f, %.2f", knee, reach - knee)
            : formatted("%.2f, %.2f, %.2f", knee, (reach - knee) / 2, (reach - knee) / 2);
        const double z = along * 0.35 * counts[is_right];
        legs =
            formatted("%s%s\n{'hip': [%.2f, 0, %.2f], 'rest': [%.2f, %.2f], 'bone_lengths': [%s]}",
                      legs, i > 0 ? "," : "", side * width, z,
                      side * (width + out * cos(0.8 * along)), z + out * sin(0.8 * along), bones);
    }
    return formatted("'legs': [%s]", legs);
}

static const char *hinge(CourseDraft *draft, Vec3 axis, double min, double max, Vec3 bone,
                         bool is_slow)
{
    const char *speed = is_slow ? formatted(", 'max_speed': %.0f", between(draft, 150, 400)) : "";
    return formatted(
        "{'axis': [%.6f, %.6f, %.6f], 'min': %.0f, 'max': %.0f, 'bone': [%.6f, %.6f, %.6f]%s}",
        axis.x, axis.y, axis.z, min, max, bone.x, bone.y, bone.z, speed);
}

/* A hip that swings about the vertical, and two or three hinges in the plane of the leg. */
const char *random_sprawled_robot(CourseDraft *draft)
{
    const int rows = random_int(&draft->random, 2, 4);
    const bool has_ankle = one_in(draft, 3);
    const bool is_slow = one_in(draft, 3);
    const double swing = between(draft, 45, 75);
    const double coxa = between(draft, 0.3, 0.7);
    const double femur = between(draft, 1.7, 2.1);
    const double tibia = 5.2 - coxa - femur;
    const double handle = between(draft, 2.1, 2.6);
    draft->half_width = 0.9 + handle * cos(swing * PI / 180); /* As near as its feet come. */
    const char *legs = "";
    for (int row = 0; row < rows; row++) {
        const double along = row_place(row, rows);
        const Vec3 out = vec(cos(0.7 * along), 0, sin(0.7 * along));
        const Vec3 axis = vec(-out.z, 0, out.x);
        const Vec3 hip = vec(0.9, 0, along * 0.4 * rows);
        const char *joints =
            hinge(draft, vec(0, 1, 0), -swing, swing, vec_scale(out, coxa), is_slow);
        joints = formatted("%s, %s", joints,
                           hinge(draft, axis, -70, 85, vec_scale(out, femur), is_slow));
        joints = formatted("%s, %s", joints,
                           hinge(draft, axis, -155, -10,
                                 vec_scale(out, has_ankle ? 0.6 * tibia : tibia), is_slow));
        if (has_ankle) {
            joints = formatted("%s, %s", joints,
                               hinge(draft, axis, -80, -5, vec_scale(out, 0.4 * tibia), is_slow));
        }
        legs = formatted(
            "%s%s\n{'hip': [%.2f, 0, %.2f], 'rest': [%.2f, %.2f], 'mirror': true, 'joints': [%s]}",
            legs, row > 0 ? "," : "", hip.x, hip.z, hip.x + handle * out.x, hip.z + handle * out.z,
            joints);
    }
    return formatted("'body_default_height': 2.1, 'legs': [%s]", legs);
}

/* Legs under the body, with knees forward or back, and perhaps balls for feet. */
const char *random_upright_robot(CourseDraft *draft)
{
    const int rows = one_in(draft, 4) ? 3 : 2;
    const double offset = one_in(draft, 2) ? 0.6 : 0;
    const double thigh = between(draft, 2.1, 2.5);
    const double foot = one_in(draft, 2) ? 0.18 : 0;
    const double length = between(draft, 1.7, 2.2) * (rows - 1);
    const bool front_knees_forward = rows == 2 && one_in(draft, 3);
    const bool all_knees_forward = one_in(draft, 4);
    const char *legs = "";
    draft->half_width = 1.3;
    for (int row = 0; row < rows; row++) {
        const bool forward = all_knees_forward || (row == 0 && front_knees_forward);
        const double z = length * row_place(row, rows);
        const char *joints = hinge(draft, vec(0, 0, 1), -45, 45, vec(offset, 0, 0), false);
        joints = formatted("%s, %s", joints,
                           hinge(draft, vec(1, 0, 0), -130, 130, vec(0, -thigh, 0), false));
        joints = formatted("%s, %s", joints,
                           hinge(draft, vec(1, 0, 0), forward ? 25 : -160, forward ? 160 : -25,
                                 vec(0, thigh - 4.6, 0), false));
        legs = formatted(
            "%s%s\n{'hip': [%.2f, 0, %.2f], 'rest': [1.3, %.2f], 'mirror': true, 'joints': [%s]}",
            legs, row > 0 ? "," : "", 1.2 - offset, z, z, joints);
    }
    return formatted("'body_default_height': 3.1, 'foot_radius': %g, 'legs': [%s]", foot, legs);
}
