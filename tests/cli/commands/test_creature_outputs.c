/* The outputs of creatures with legs or a model of the user's own, held against each other. */
#include "base/rotation.h"
#include "cli/commands/glb_reader.h"
#include "support/shell.h"
#include "support/suite.h"

#include <stdio.h>
#include <stdlib.h>

/* Floats, five decimals and a chain of rotations each lose a little. */
#define CLOSE 1e-4

#define MODEL(file) "{'version': 2, 'path': [[2, 6]], 'spider': {'model': {'file': '" file "'}}}"
#define BEETLE "\"$ROOT/scenes/beetle.gltf\""

enum { MAX_FIELDS = 13, FIELD_SIZE = 24 };

/* L1 and R1 are FABRIK legs, L2 and R3 are hinges with a bone of no length, and R2 has no twin. */
static const char *const lopsided =
    "{'version': 2, 'path': [[6, 4], [0, -6]], 'simulation': {'duration': 4}, 'spider': {'legs': ["
    "{'hip': [0.9, 0, 0.9], 'rest': [3.2, 2.6], 'mirror': true, 'bone_lengths': [2.4, 2, 1.8]},"
    "{'hip': [-0.9, 0, 0], 'rest': [-3.5, 0], 'bone_lengths': [2.5, 2.8]},"
    "{'hip': [0.7, 0, -0.9], 'rest': [2.8, -2], 'mirror': true, 'joints': ["
    "  {'axis': [0, 1, 0], 'min': -80, 'max': 80, 'bone': [0, 0, 0]},"
    "  {'axis': [0, 0, 1], 'min': -60, 'max': 80, 'bone': [2.4, 0, 0]},"
    "  {'axis': [0, 0, 1], 'min': -150, 'max': -10, 'bone': [2.8, 0, 0]}]}]}}";

typedef struct {
    char fields[MAX_FIELDS][FIELD_SIZE];
} Row;

typedef struct {
    Row *rows;
    int count;
} Table;

static Table table_read(const char *path)
{
    const char *at = strchr(file_read(path, NULL), '\n') + 1;
    size_t lines = 0;
    for (const char *end = at; (end = strchr(end, '\n')) != NULL; end++) {
        lines++;
    }
    Table table = {until_exit(calloc(lines + 1, sizeof(Row))), 0};
    for (int field = 0; *at != '\0'; at++) {
        const size_t length = strcspn(at, ",\n");
        snprintf(table.rows[table.count].fields[field], FIELD_SIZE, "%.*s", (int)length, at);
        at += length;
        field = *at == ',' ? field + 1 : 0;
        table.count += field == 0;
    }
    ck_assert_int_gt(table.count, 0);
    return table;
}

static double number(const Row *row, int field)
{
    return strtod(row->fields[field], NULL);
}

static Vec3 point(const Row *row, int field)
{
    return vec(number(row, field), number(row, field + 1), number(row, field + 2));
}

static void run_scene(const char *scene, const char *options)
{
    file_write("a.json", double_quoted(scene));
    expect_exit(0, formatted("tarsus run a.json -q -o a %s", options));
}

/* A leg's tip, as a point in the space of a node. */
typedef struct {
    const char *leg, *node;
    Vec3 offset;
} Tip;

/* The furthest that playing a/walk.glb puts any of the tips from its place in a/feet.csv. */
static double worst_tip(const Tip tips[], size_t count)
{
    Gltf gltf = gltf_read("a/walk.glb");
    const Table feet = table_read("a/feet.csv");
    double worst = 0;
    size_t found = 0;
    for (const Row *row = feet.rows; row < feet.rows + feet.count; row++) {
        for (const Tip *tip = tips; tip < tips + count; tip++) {
            if (strcmp(tip->leg, row->fields[2]) == 0) {
                const int node = gltf_node(&gltf, tip->node);
                ck_assert_msg(node >= 0, "no node %s", tip->node);
                gltf_play(&gltf, number(row, 1));
                const Vec3 played = matrix_apply(&gltf.world[node], tip->offset);
                worst = greater(vec_distance(played, point(row, 3)), worst);
                found++;
            }
        }
    }
    ck_assert_uint_gt(found, 10 * count);
    gltf_close(&gltf);
    return worst;
}

START_TEST(unequal_legs_keep_their_names_and_their_bones_everywhere)
{
    shell_begin();
    run_scene(lopsided, "--outputs all --set simulation.record_every=9");
    const Tip tips[] = {{"L1", "L1_3", {0, 0, 0}},
                        {"R1", "R1_3", {0, 0, 0}},
                        {"L2", "L2_3", {0, 0, 0}},
                        {"R2", "R2_2", {0, 0, 0}},
                        {"R3", "R3_3", {0, 0, 0}}};
    ck_assert_double_lt(worst_tip(tips, COUNT_OF(tips)), CLOSE);
    ck_assert_str_eq(shell("grep '^0,' a/joints.csv | cut -d, -f3 | uniq -c | xargs").out,
                     "4 L1 4 R1 4 L2 3 R2 4 R3\n");
    ck_assert_str_eq(shell("grep ,lift, a/events.csv | cut -d, -f4 | sort -u | xargs").out,
                     "L1 L2 R1 R2 R3\n");
    ck_assert_str_eq(
        shell("grep -o '>[LR][0-9]<' a/report.html | tr -d '<>' | sort -u | xargs").out,
        "L1 L2 R1 R2 R3\n");
    expect_exit(0, "tarsus check a.json --baseline . --update && tarsus check a.json --baseline .");
}
END_TEST

static double angle_between(Vec3 a, Vec3 b)
{
    return atan2(vec_length(vec_cross(a, b)), vec_dot(a, b));
}

/* `angles` and `joints` are the first rows of L2, whose hinges are given in `lopsided`. */
static double hinge_error(const Row *body, const Row *angles, const Row *joints)
{
    const double yaw = number(angles, 4);
    const double thigh = number(angles + 1, 4);
    const double shin = thigh + number(angles + 2, 4);
    const double out = 2.4 * cos(thigh) + 2.8 * cos(shin);
    const Vec3 tip = vec(out * cos(yaw), 2.4 * sin(thigh) + 2.8 * sin(shin), -out * sin(yaw));
    const Basis basis =
        basis_from_quat((Quat){number(body, 5), number(body, 6), number(body, 7), number(body, 8)});
    return vec_distance(vec_add(point(joints, 4), basis_to_world(&basis, tip)),
                        point(joints + 3, 4));
}

START_TEST(angles_give_the_joints_and_never_jump)
{
    enum { ANGLES = 4 + 4 + 3 + 3 + 3, JOINTS = 4 + 4 + 4 + 3 + 4, L2 = 8 };
    shell_begin();
    run_scene(lopsided, "--outputs body,joints,angles");
    const Table body = table_read("a/body.csv");
    const Table angles = table_read("a/angles.csv");
    const Table joints = table_read("a/joints.csv");
    ck_assert_int_eq(angles.count, (intmax_t)body.count * ANGLES);
    double worst = 0;
    for (ptrdiff_t step = 0; step < body.count; step++) {
        const Row *own = angles.rows + step * ANGLES;
        const Row *at = joints.rows + step * JOINTS;
        worst = greater(hinge_error(&body.rows[step], own + L2, at + L2), worst);
        for (int knee = 1; knee < 3; knee++) {
            const double bend =
                angle_between(vec_sub(point(at + knee, 4), point(at + knee - 1, 4)),
                              vec_sub(point(at + knee + 1, 4), point(at + knee, 4)));
            worst = greater(fabs(bend - number(own + 1 + knee, 4)), worst);
        }
    }
    ck_assert_double_lt(worst, 2 * CLOSE);
    double fastest = 0;
    for (const Row *row = angles.rows + ANGLES; row < angles.rows + angles.count; row++) {
        fastest = greater(fabs(number(row, 4) - number(row - ANGLES, 4)), fastest);
    }
    ck_assert_double_lt(fastest, 0.5);
}
END_TEST

START_TEST(a_standing_hip_has_the_bearing_and_the_rise_of_its_first_bone)
{
    shell_begin();
    run_scene("{'simulation': {'duration': 0}, 'spider': {'zigzag': 0}}",
              "--outputs joints,angles");
    const Table angles = table_read("a/angles.csv");
    const Table joints = table_read("a/joints.csv");
    for (int row = 0; row < angles.count; row += 4) {
        const Vec3 bone = vec_sub(point(&joints.rows[row + 1], 4), point(&joints.rows[row], 4));
        ck_assert_double_eq_tol(number(&angles.rows[row], 4), atan2(fabs(bone.x), bone.z), 0.05);
        ck_assert_double_eq_tol(number(&angles.rows[row + 1], 4), asin(bone.y / 2), 0.05);
    }
}
END_TEST

START_TEST(an_angles_file_is_removed_only_if_a_run_wrote_it)
{
    shell_begin();
    expect_exit(0, "tarsus run walk.json -o a --outputs angles && tarsus run walk.json -o a");
    ck_assert(!file_exists("a/angles.csv"));
    file_write("a/angles.csv", "what my own script worked out from joints.csv\n");
    expect_exit(0, "tarsus run walk.json -o a --outputs none");
    ck_assert(file_exists("a/angles.csv"));
}
END_TEST

START_TEST(a_batch_of_all_outputs_carries_on_with_the_files_that_it_began_with)
{
    const char *batch = "tarsus batch walk.json --vary seed=1,2 --outputs";
    shell_begin();
    expect_exit(0, formatted("%s body,feet,joints,events,heightmap,report,gltf -o a", batch));
    EXPECT_IN(expect_exit(0, formatted("sed -i '$d' a/batch.jsonl && %s all -o a", batch)).out,
              "kept 1 from before");
    ck_assert(!file_exists("a/runs/2/angles.csv"));
    expect_exit(0, formatted("%s all -o b && %s all -o b && tarsus merge b -o c", batch, batch));
    ck_assert(file_exists("c/runs/2/angles.csv"));
}
END_TEST

/* Filters for jq that change the beetle, whose node 0 is its root. */
static const char *const beetles[] = {
    ".",
    ".nodes[0].scale = [-1, 1, 1]",
    ".nodes[0].scale = [1.2, 0.9, 1.1]",
    (".nodes[0] += {scale: [100, 100, 100], translation: [0, 150, 90]} | .scenes[0].nodes[0] = 26 "
     "| .nodes += [{name: \"unit\", scale: [0.01, 0.01, 0.01], children: [0]}]"),
};

/* Where the tips of the legs are in the spaces of their last bones, as they first stand. */
static void find_tips(Tip tips[], size_t count)
{
    Gltf gltf = gltf_read("a/walk.glb");
    const Table feet = table_read("a/feet.csv");
    for (size_t i = 0; i < count; i++) {
        const Matrix *bone = &gltf.world[gltf_node(&gltf, tips[i].node)];
        const Vec3 from_bone = vec_sub(point(&feet.rows[i], 3), bone->origin);
        const Basis rows = {vec_cross(bone->y, bone->z), vec_cross(bone->z, bone->x),
                            vec_cross(bone->x, bone->y)};
        tips[i].offset = vec_scale(basis_to_local(&rows, from_bone), 1 / vec_dot(rows.x, bone->x));
    }
    gltf_close(&gltf);
}

START_TEST(a_skins_own_bones_carry_its_tips_along_feet_csv)
{
    shell_begin();
    expect_exit(0, formatted("jq '%s' " BEETLE " > b.gltf", beetles[_i]));
    run_scene(MODEL("b.gltf"),
              "--outputs feet,gltf --set spider.scale=0.8 --set simulation.record_every=11");
    const bool is_mirrored = _i == 1;
    Tip tips[] = {{"L1", is_mirrored ? "front_tarsus.R" : "front_tarsus.L", {0, 0, 0}},
                  {"R1", is_mirrored ? "front_tarsus.L" : "front_tarsus.R", {0, 0, 0}},
                  {"L2", is_mirrored ? "middle_tarsus.R" : "middle_tarsus.L", {0, 0, 0}}};
    find_tips(tips, COUNT_OF(tips));
    ck_assert_double_lt(worst_tip(tips, COUNT_OF(tips)), CLOSE);
    /* The middle leg is modelled square to the body, with its foot 1.1 under its last joint. */
    ck_assert_double_eq_tol(tips[2].offset.y, -1.1, 0.05);
    ck_assert_double_eq_tol(tips[2].offset.z, 0, 0.02);
}
END_TEST

START_TEST(a_foot_that_hangs_from_the_root_follows_its_leg)
{
    shell_begin();
    expect_exit(0,
                "jq '.nodes[8].children = [26] | .scenes[0].nodes += [27] | .nodes += ["
                "{name: \"end\", translation: [0.25, -1.1, 0]},"
                "{name: \"target\", translation: [3.2, 0, 0]}]' " BEETLE " > b.gltf");
    run_scene(MODEL("b.gltf"), "--outputs feet,gltf --set simulation.record_every=11");
    const Tip tips[] = {{"L2", "end", {0, 0, 0}}, {"L2", "target", {0, 0, 0}}};
    ck_assert_double_lt(worst_tip(tips, COUNT_OF(tips)), CLOSE);
}
END_TEST

START_TEST(textures_are_embedded_and_animations_replaced)
{
    shell_begin();
    expect_exit(
        0,
        "tarsus heightmap walk.json -o skin.png --resolution 9 && echo secret > notes.txt && "
        "jq '.images += [{uri: \"skin.png\"}, {uri: \"lost.png\"}, {uri: \"notes.txt\"}] "
        "| .asset.copyright = \"mine\" | .animations = [{name: \"dance\"}]' " BEETLE " > b.gltf");
    file_write("a.json", double_quoted(MODEL("b.gltf")));
    const char *said = expect_exit(0, "tarsus run a.json --outputs gltf -o a").err;
    EXPECT_IN(said, "lost.png");
    EXPECT_IN(said, "notes.txt");
    expect_exit(1, "grep -a -e secret -e dance -e '\"uri\"' a/walk.glb");
    expect_exit(0, "grep -aq '\"copyright\": \"mine\"' a/walk.glb");
    Gltf gltf = gltf_read("a/walk.glb");
    const cJSON *view = gltf_item(gltf.json, "bufferViews",
                                  gltf_number(gltf_item(gltf.json, "images", 1), "bufferView"));
    size_t size = 0;
    const char *png = file_read("skin.png", &size);
    ck_assert_int_eq(gltf_number(view, "byteLength"), (int)size);
    ck_assert_int_eq(memcmp(gltf.binary + gltf_number(view, "byteOffset"), png, size), 0);
    gltf_close(&gltf);
    EXPECT_IN(expect_exit(2, "tarsus render a.json -o skin.png").err, "skin.png");
}
END_TEST

static const char *urdf_link(const char *leg, const char *name, const char *parent,
                             const char *type, const char *placing)
{
    return formatted("<link name='%s%s'><visual><geometry><sphere radius='0.02'/></geometry>"
                     "</visual></link><joint name='%s%s_joint' type='%s'><parent link='%s'/>"
                     "<child link='%s%s'/>%s</joint>",
                     leg, name, leg, name, type, parent, leg, name, placing);
}

/* The thigh's frame is turned, so that no link has the body's axes. */
static const char *urdf_leg(const char *leg, double x, double y)
{
    return formatted(
        "%s%s%s%s",
        urdf_link(
            leg, "hip", "trunk", "revolute",
            formatted("<origin xyz='%g %g 0'/><axis xyz='1 0 0'/><limit lower='-1' upper='1'/>", x,
                      y)),
        urdf_link(leg, "thigh", formatted("%ship", leg), "revolute",
                  "<origin rpy='0 0.3 0'/><axis xyz='0 1 0'/><limit lower='-1.5' upper='2'/>"),
        urdf_link(leg, "calf", formatted("%sthigh", leg), "revolute",
                  "<origin xyz='0 0 -0.2'/><axis xyz='0 1 0'/><limit lower='-2.6' upper='-0.5'/>"),
        urdf_link(leg, "foot", formatted("%scalf", leg), "fixed", "<origin xyz='0 0 -0.2'/>"));
}

START_TEST(a_robots_links_carry_its_feet_along_feet_csv)
{
    shell_begin();
    file_write("r.urdf",
               formatted("<robot name='r'><link name='trunk'><visual><geometry>"
                         "<box size='0.4 0.15 0.08'/></geometry></visual></link>%s%s%s%s</robot>",
                         urdf_leg("RR_", -0.2, -0.12), urdf_leg("FL_", 0.2, 0.12),
                         urdf_leg("FR_", 0.2, -0.12), urdf_leg("RL_", -0.2, 0.12)));
    run_scene(MODEL("r.urdf"),
              "--outputs feet,angles,gltf --set spider.scale=3 --set simulation.duration=4 "
              "--set simulation.record_every=11");
    const Tip tips[] = {{"L1", "FL_foot", {0, 0, 0}},
                        {"R1", "FR_foot", {0, 0, 0}},
                        {"L2", "RL_foot", {0, 0, 0}},
                        {"R2", "RR_foot", {0, 0, 0}}};
    ck_assert_double_lt(worst_tip(tips, COUNT_OF(tips)), CLOSE);
    EXPECT_IN(file_read("a/angles.csv", NULL), "\n0,0.00000,R2,RR_calf_joint,-");
    Gltf gltf = gltf_read("a/walk.glb");
    const int foot = gltf_node(&gltf, "FL_foot");
    int count = 0;
    const Vec3 *ball = until_exit(gltf_vertices(&gltf, foot, &count));
    ck_assert_double_eq_tol(vec_distance(ball[count / 2], gltf.world[foot].origin), 0.06, CLOSE);
    gltf_close(&gltf);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, unequal_legs_keep_their_names_and_their_bones_everywhere);
    tcase_add_test(tests, angles_give_the_joints_and_never_jump);
    tcase_add_test(tests, a_standing_hip_has_the_bearing_and_the_rise_of_its_first_bone);
    tcase_add_test(tests, an_angles_file_is_removed_only_if_a_run_wrote_it);
    tcase_add_test(tests, a_batch_of_all_outputs_carries_on_with_the_files_that_it_began_with);
    tcase_add_loop_test(tests, a_skins_own_bones_carry_its_tips_along_feet_csv, 0,
                        COUNT_OF(beetles));
    tcase_add_test(tests, a_foot_that_hangs_from_the_root_follows_its_leg);
    tcase_add_test(tests, textures_are_embedded_and_animations_replaced);
    tcase_add_test(tests, a_robots_links_carry_its_feet_along_feet_csv);
}
