/*
 * MuJoCo reads the example robot's URDF for itself, and checks angles.csv by its own kinematics and
 * its own physics. Its axes are the URDF's, so our (x, y, z) is its (y, z, x).
 */
#include "support/shell.h"
#include "support/suite.h"

#if defined(HAVE_EXPAT) && __has_include(<mujoco/mujoco.h>)
#include "base/vec.h"

#include <mujoco/mujoco.h>
#include <stdlib.h>

enum { LEGS = 6, HINGES = 3 * LEGS, RATE = 60, SUBSTEPS = 20, MAX_FIELDS = 16 };

/* A hobby servo, in newton metres: for a radian of error, for a radian a second, and at most. */
#define STIFFNESS 25.0
#define DAMPING 0.25
#define EFFORT 3.0
#define ROTOR_INERTIA 0.002

#define TIBIA 0.15 /* From the knee to the foot, along the link's X. */

/* A floor, and a joint that lets the robot move freely over it. */
#define WORLD                                                                                      \
    "<link name='world'><collision><origin xyz='0 0 -0.5'/>"                                       \
    "<geometry><box size='20 20 1'/></geometry></collision></link>"                                \
    "<joint name='free' type='floating'><parent link='world'/><child link='body'/></joint>"

typedef struct {
    mjModel *model;
    mjData *data;
    char *body, *angles, *feet; /* The rows of each file that are still to be read. */

    /* From the latest step. */
    Vec3 position, tips[LEGS];
    mjtNum rotation[4], targets[HINGES];
    int joints[HINGES];
} Replay;

static char *rows_of(const char *path)
{
    return strchr(until_exit(strdup(file_read(path, NULL))), '\n') + 1;
}

static void split_row(char **rows, const char *fields[MAX_FIELDS])
{
    char *field = *rows;
    *rows += strcspn(*rows, "\n");
    *(*rows)++ = '\0';
    for (int i = 0; i < MAX_FIELDS; i++) {
        fields[i] = field;
        field += strcspn(field, ",");
        if (*field == ',') {
            *field++ = '\0';
        }
    }
}

static Vec3 point_at(const char *const fields[])
{
    return vec(strtod(fields[2], NULL), strtod(fields[0], NULL), strtod(fields[1], NULL));
}

static bool read_step(Replay *replay)
{
    if (*replay->body == '\0') {
        return false;
    }
    const char *fields[MAX_FIELDS];
    split_row(&replay->body, fields);
    replay->position = point_at(fields + 2);
    const Vec3 axis = point_at(fields + 5);
    memcpy(replay->rotation, (mjtNum[]){strtod(fields[8], NULL), axis.x, axis.y, axis.z},
           sizeof replay->rotation);
    mju_normalize4(replay->rotation);
    for (int i = 0; i < HINGES; i++) {
        split_row(&replay->angles, fields);
        replay->joints[i] = mj_name2id(replay->model, mjOBJ_JOINT, fields[3]);
        replay->targets[i] = strtod(fields[4], NULL);
        ck_assert_int_gt(replay->joints[i], 0);
    }
    for (int i = 0; i < LEGS; i++) {
        split_row(&replay->feet, fields);
        replay->tips[i] = point_at(fields + 3);
    }
    return true;
}

/* The example's root link is at the centre of its body. */
static void take_pose(const Replay *replay)
{
    mjtNum *pose = replay->data->qpos;
    mju_copy3(pose, (mjtNum[]){replay->position.x, replay->position.y, replay->position.z});
    mju_copy4(pose + 3, replay->rotation);
    for (int i = 0; i < HINGES; i++) {
        pose[replay->model->jnt_qposadr[replay->joints[i]]] = replay->targets[i];
    }
    mj_kinematics(replay->model, replay->data);
}

static Replay replay_begin(const char *scene)
{
    shell_begin();
    expect_exit(0, "tarsus init hexapod -o hexapod.json");
    file_write("level.json",
               double_quoted("{'version': 2, 'path': [[0, 1], [0.8, 2]], "
                             "'spider': {'model': {'file': 'hexapod.urdf'}}}"));
    expect_exit(0, formatted("tarsus run %s --outputs body,feet,angles -o out", scene));
    const char *urdf = file_read("hexapod.urdf", NULL);
    file_write("world.urdf",
               formatted("%.*s" WORLD "</robot>", (int)(strstr(urdf, "</robot>") - urdf), urdf));
    char error[1000] = "";
    Replay replay = {mj_loadXML("world.urdf", NULL, error, sizeof error),
                     .body = rows_of("out/body.csv"), .angles = rows_of("out/angles.csv"),
                     .feet = rows_of("out/feet.csv")};
    ck_assert_msg(replay.model != NULL, "%s", error);
    ck_assert_int_eq(replay.model->njnt, 1 + HINGES);
    replay.data = mj_makeData(replay.model);
    return replay;
}

static void replay_end(const Replay *replay)
{
    mj_deleteData(replay->data);
    mj_deleteModel(replay->model);
}

START_TEST(its_forward_kinematics_give_our_feet)
{
    Replay replay = replay_begin("hexapod.json");
    int steps = 0;
    double worst = 0;
    for (; read_step(&replay); steps++) {
        take_pose(&replay);
        for (size_t leg = 0; leg < LEGS; leg++) {
            const size_t tibia = (size_t)replay.model->jnt_bodyid[replay.joints[3 * leg + 2]];
            const mjtNum *knee = replay.data->xpos + 3 * tibia;
            const mjtNum *turn = replay.data->xmat + 9 * tibia;
            const Vec3 tip =
                vec_along(vec(knee[0], knee[1], knee[2]), vec(turn[0], turn[3], turn[6]), TIBIA);
            worst = greater(worst, vec_distance(tip, replay.tips[leg]));
        }
    }
    ck_assert_int_gt(steps, 600);
    ck_assert_double_lt(worst, 5e-5); /* The files have five decimals. */
    replay_end(&replay);
}
END_TEST

static void run_servos(const Replay *replay)
{
    const mjModel *model = replay->model;
    for (int substep = 0; substep < SUBSTEPS; substep++) {
        for (int i = 0; i < HINGES; i++) {
            const int joint = replay->joints[i];
            const double error = replay->targets[i] - replay->data->qpos[model->jnt_qposadr[joint]];
            replay->data->qfrc_applied[model->jnt_dofadr[joint]] =
                clamp(STIFFNESS * error, -EFFORT, EFFORT);
        }
        mj_step(model, replay->data);
    }
}

START_TEST(under_gravity_servos_carry_it_along_our_walk)
{
    Replay replay = replay_begin("level.json");
    ck_assert(read_step(&replay));
    replay.model->opt.timestep = 1 / (double)RATE / (double)SUBSTEPS;
    for (int i = 0; i < HINGES; i++) {
        replay.model->dof_damping[replay.model->jnt_dofadr[replay.joints[i]]] = DAMPING;
        replay.model->dof_armature[replay.model->jnt_dofadr[replay.joints[i]]] = ROTOR_INERTIA;
    }
    mj_setConst(replay.model, replay.data);
    take_pose(&replay);
    const Vec3 start = replay.position;
    const mjtNum *pose = replay.data->qpos;
    while (read_step(&replay)) {
        run_servos(&replay);
        ck_assert_double_gt(pose[2], 0.85 * replay.position.z);
        ck_assert_double_lt(square(pose[4]) + square(pose[5]), 0.01); /* A tilt of 11 degrees. */
    }
    const double ours = vec_distance(replay.position, start);
    ck_assert_double_gt(ours, 1.8);
    ck_assert_double_lt(vec_distance(vec(pose[0], pose[1], pose[2]), replay.position), 0.2 * ours);
    replay_end(&replay);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, its_forward_kinematics_give_our_feet);
    tcase_add_test(tests, under_gravity_servos_carry_it_along_our_walk);
}
#else
void add_tests(TCase *tests)
{
    (void)tests;
}
#endif
