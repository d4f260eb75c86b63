#include "walker/course_builder.h"

#include "support/walk.h"

double between(CourseDraft *draft, double low, double high)
{
    return random_between(&draft->random, low, high);
}

bool one_in(CourseDraft *draft, int count)
{
    return random_int(&draft->random, 1, count) == 1;
}

void add_spider_key(CourseDraft *draft, const char *key, double value)
{
    draft->spider = formatted("%s, '%s': %g", draft->spider, key, value);
}

static const char *vec_text(Vec3 v)
{
    return formatted("[%.3f, %.3f, %.3f]", v.x, v.y, v.z);
}

void add_obstacle(CourseDraft *draft, ObstacleDef def)
{
    static const char *const names[] = {"box", "sphere", "cylinder", "capsule"};
    const char *size = def.shape == SHAPE_BOX ? formatted("'size': %s", vec_text(def.size))
        : def.shape == SHAPE_SPHERE
        ? formatted("'radius': %.3f", def.radius)
        : formatted("'radius': %.3f, 'height': %.3f", def.radius, def.height);
    draft->obstacles =
        formatted("%s%s\n{'type': '%s', 'center': %s, 'rotation': %s, %s}", draft->obstacles,
                  *draft->obstacles != '\0' ? "," : "", names[def.shape], vec_text(def.center),
                  vec_text(def.rotation), size);
}

void add_slanted(CourseDraft *draft, double z, double slant, Vec3 center, Vec3 size, double pitch)
{
    const Vec3 turned = vec_rotate(center, vec(0, 1, 0), slant * PI / 180);
    add_obstacle(draft,
                 (ObstacleDef){.center = vec_add(turned, vec(0, 0, z)),
                               .size = size,
                               .rotation = vec(pitch, slant, 0)});
}

static double steepest_slope(const char *terrain)
{
    Walk walk = walk_start(formatted(
        "{'terrain': {%s, 'height_scale': 0.001}, 'simulation': {'duration': 0}}", terrain));
    const Lattice *lattice = &walk.lattice;
    double steepest = 0;
    for (int i = 0; i < lattice->columns * (lattice->rows - 1); i++) {
        if ((i + 1) % lattice->columns != 0) {
            const float *near = lattice->heights + i;
            const float *far = near + lattice->columns;
            steepest =
                greater(steepest, hypot((double)(near[1] - near[0]), (double)(far[1] - near[1])));
            steepest =
                greater(steepest, hypot((double)(far[1] - far[0]), (double)(far[0] - near[0])));
        }
    }
    steepest *= 1000 * (lattice->columns - 1) / lattice->size_x;
    walk_finish(&walk);
    return steepest;
}

void raise_hills(CourseDraft *draft, double degrees)
{
    const char *noise = one_in(draft, 2) ? "simplex" : "perlin";
    const double frequency = between(draft, 0.5, 5);
    const int octaves = random_int(&draft->random, 1, 4);
    const char *terrain =
        formatted("'size': 64, 'resolution': 83, 'height': {'type': 'layered', 'noise': '%s', "
                  "'frequency': %.2f, 'octaves': %d, 'seed': %d}",
                  noise, frequency, octaves, random_int(&draft->random, 0, 1 << 30));
    draft->terrain = formatted("%s, 'height_scale': %.3f", terrain,
                               tan(degrees * PI / 180) / steepest_slope(terrain));
}

void scatter(CourseDraft *draft, int count)
{
    raise_hills(draft, 35);
    Walk walk =
        walk_start(formatted("{'terrain': {%s}, 'simulation': {'duration': 0}}", draft->terrain));
    for (int i = 0; i < count; i++) {
        ObstacleDef def = random_obstacle(&draft->random, 1, 0.1, 4);
        const double above = 1 + 2.5 * def.center.y;
        def.center = vec(def.center.x * 7, 0, 18 + def.center.z * 11);
        def.center.y = above - plain_terrain_distance(&walk.lattice, def.center);
        add_obstacle(draft, def);
    }
    walk_finish(&walk);
}
