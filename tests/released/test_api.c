/*
 * What programs that are already built rely on: add rows, but never change one. That the shared
 * library exports all that the headers declare is in cli/test_libraries.c.
 */
#include "support/suite.h"

#include <tarsus/tarsus.h>

/* A type cannot stand in parentheses. NOLINTBEGIN(bugprone-macro-parentheses) */
#define IS(value, type) _Generic(value, type : true, default : false)
/* NOLINTEND(bugprone-macro-parentheses) */

/* Sizes and offsets are those of 64-bit systems. */
#define BYTES(got, wanted) (sizeof(void *) != 8 || (got) == (wanted))

// clang-format off
#define FUNCTION(name, type) {#name, IS(&(name), type)}
#define VALUE(name, value) {#name, (name) == (value)}
#define SIZE(type, size) {#type, BYTES(sizeof(type), size)}
#define MEMBER(owner, name, type, offset) \
    {#owner "." #name, IS(((owner *)NULL)->name, type) && BYTES(offsetof(owner, name), offset)}
// clang-format on

static const struct {
    const char *name;
    bool is_kept;
} released[] = {
    FUNCTION(tarsus_version, const char *(*)(void)),
    FUNCTION(tarsus_status_text, const char *(*)(tarsus_status)),
    FUNCTION(
        tarsus_noise_points,
        tarsus_status (*)(tarsus_noise_kind, uint32_t, int, const float *const *, size_t, float *)),
    FUNCTION(tarsus_noise_grid,
             tarsus_status (*)(tarsus_noise_kind, uint32_t, int, const double *, const double *,
                               const size_t *, float *)),
    FUNCTION(tarsus_fabrik_defaults, tarsus_fabrik_def (*)(void)),
    FUNCTION(tarsus_fabrik_solve, tarsus_status (*)(const tarsus_fabrik_def *, tarsus_vec3 *)),
    FUNCTION(
        tarsus_scene_load,
        tarsus_status (*)(const char *, const char *const *, int, tarsus_scene **, tarsus_error *)),
    FUNCTION(tarsus_scene_parse,
             tarsus_status (*)(const char *, size_t, const char *const *, int, tarsus_scene **,
                               tarsus_error *)),
    FUNCTION(tarsus_scene_free, void (*)(tarsus_scene *)),
    FUNCTION(tarsus_terrain_create,
             tarsus_status (*)(const tarsus_scene *, int, tarsus_terrain **, tarsus_error *)),
    FUNCTION(tarsus_terrain_free, void (*)(tarsus_terrain *)),
    FUNCTION(tarsus_terrain_height, bool (*)(const tarsus_terrain *, double, double, double *)),
    FUNCTION(tarsus_terrain_lattice, tarsus_lattice (*)(const tarsus_terrain *)),
    FUNCTION(tarsus_planet_create,
             tarsus_status (*)(const tarsus_scene *, tarsus_planet **, tarsus_error *)),
    FUNCTION(tarsus_planet_free, void (*)(tarsus_planet *)),
    FUNCTION(tarsus_planet_move, tarsus_status (*)(tarsus_planet *, tarsus_vec3, tarsus_error *)),
    FUNCTION(tarsus_planet_collect,
             tarsus_status (*)(tarsus_planet *, tarsus_patch_changes *, tarsus_error *)),
    FUNCTION(tarsus_planet_ground, tarsus_vec3 (*)(const tarsus_planet *, tarsus_vec3)),
    FUNCTION(tarsus_sim_create,
             tarsus_status (*)(const tarsus_scene *, int, tarsus_sim **, tarsus_error *)),
    FUNCTION(tarsus_sim_free, void (*)(tarsus_sim *)),
    FUNCTION(tarsus_sim_step, tarsus_status (*)(tarsus_sim *, tarsus_error *)),
    FUNCTION(tarsus_sim_finished, bool (*)(const tarsus_sim *)),
    FUNCTION(tarsus_sim_body, tarsus_body (*)(const tarsus_sim *)),
    FUNCTION(tarsus_sim_leg, tarsus_leg (*)(const tarsus_sim *, int)),
    FUNCTION(tarsus_sim_metric, tarsus_status (*)(const tarsus_sim *, const char *, double *)),
    FUNCTION(tarsus_sim_hash, uint64_t (*)(const tarsus_sim *)),

    VALUE(TARSUS_OK, 0),
    VALUE(TARSUS_ERROR_ARGUMENT, 1),
    VALUE(TARSUS_ERROR_INPUT, 2),
    VALUE(TARSUS_ERROR_MEMORY, 3),
    VALUE(TARSUS_ERROR_SYSTEM, 4),
    VALUE(TARSUS_NOISE_PERLIN, 0),
    VALUE(TARSUS_NOISE_SIMPLEX, 1),
    VALUE(TARSUS_NOISE_VALUE, 2),
    VALUE(TARSUS_NOISE_WORLEY, 3),
    VALUE(TARSUS_NOISE_WAVELET, 4),
    VALUE(TARSUS_STATE_IDLE, 0),
    VALUE(TARSUS_STATE_WALKING, 1),
    VALUE(TARSUS_STATE_BLOCKED, 2),
    VALUE(TARSUS_STATE_ARRIVED, 3),
    VALUE(TARSUS_STATE_DETOURING, 4),
    VALUE(TARSUS_STATE_CLIMBING, 5),
    VALUE(TARSUS_STATE_JUMPING, 6),

    SIZE(tarsus_error, 1024),
    MEMBER(tarsus_error, message, char *, 0),

    SIZE(tarsus_vec3, 24),
    MEMBER(tarsus_vec3, x, double, 0),
    MEMBER(tarsus_vec3, y, double, 8),
    MEMBER(tarsus_vec3, z, double, 16),

    SIZE(tarsus_quat, 32),
    MEMBER(tarsus_quat, x, double, 0),
    MEMBER(tarsus_quat, y, double, 8),
    MEMBER(tarsus_quat, z, double, 16),
    MEMBER(tarsus_quat, w, double, 24),

    SIZE(tarsus_fabrik_def, 80),
    MEMBER(tarsus_fabrik_def, bone_lengths, const double *, 0),
    MEMBER(tarsus_fabrik_def, bone_count, int, 8),
    MEMBER(tarsus_fabrik_def, target, tarsus_vec3, 16),
    MEMBER(tarsus_fabrik_def, pole, const tarsus_vec3 *, 40),
    MEMBER(tarsus_fabrik_def, rest, const tarsus_vec3 *, 48),
    MEMBER(tarsus_fabrik_def, snap_back, double, 56),
    MEMBER(tarsus_fabrik_def, iterations, int, 64),
    MEMBER(tarsus_fabrik_def, tolerance, double, 72),

    SIZE(tarsus_lattice, 32),
    MEMBER(tarsus_lattice, columns, int, 0),
    MEMBER(tarsus_lattice, rows, int, 4),
    MEMBER(tarsus_lattice, size_x, double, 8),
    MEMBER(tarsus_lattice, size_z, double, 16),
    MEMBER(tarsus_lattice, heights, const float *, 24),

    SIZE(tarsus_patch, 72),
    MEMBER(tarsus_patch, id, uint64_t, 0),
    MEMBER(tarsus_patch, face, int, 8),
    MEMBER(tarsus_patch, level, int, 12),
    MEMBER(tarsus_patch, column, int, 16),
    MEMBER(tarsus_patch, row, int, 20),
    MEMBER(tarsus_patch, vertex_count, size_t, 24),
    MEMBER(tarsus_patch, triangle_count, size_t, 32),
    MEMBER(tarsus_patch, positions, const tarsus_vec3 *, 40),
    MEMBER(tarsus_patch, normals, const float *, 48),
    MEMBER(tarsus_patch, colours, const uint8_t *, 56),
    MEMBER(tarsus_patch, indices, const uint32_t *, 64),

    SIZE(tarsus_patch_changes, 40),
    MEMBER(tarsus_patch_changes, came, const tarsus_patch *, 0),
    MEMBER(tarsus_patch_changes, came_count, size_t, 8),
    MEMBER(tarsus_patch_changes, went, const uint64_t *, 16),
    MEMBER(tarsus_patch_changes, went_count, size_t, 24),
    MEMBER(tarsus_patch_changes, settled, bool, 32),

    SIZE(tarsus_body, 104),
    MEMBER(tarsus_body, step, int64_t, 0),
    MEMBER(tarsus_body, time, double, 8),
    MEMBER(tarsus_body, position, tarsus_vec3, 16),
    MEMBER(tarsus_body, rotation, tarsus_quat, 40),
    MEMBER(tarsus_body, speed, double, 72),
    MEMBER(tarsus_body, height, double, 80),
    MEMBER(tarsus_body, waypoint, int, 88),
    MEMBER(tarsus_body, state, tarsus_state, 92),
    MEMBER(tarsus_body, leg_count, int, 96),

    SIZE(tarsus_leg, 56),
    MEMBER(tarsus_leg, name, const char *, 0),
    MEMBER(tarsus_leg, joints, const tarsus_vec3 *, 8),
    MEMBER(tarsus_leg, joint_count, int, 16),
    MEMBER(tarsus_leg, target, tarsus_vec3, 24),
    MEMBER(tarsus_leg, planted, bool, 48),
};

START_TEST(the_interface_is_as_it_was_released)
{
    for (size_t i = 0; i < sizeof released / sizeof *released; i++) {
        ck_assert_msg(released[i].is_kept, "%s has changed", released[i].name);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_interface_is_as_it_was_released);
}
