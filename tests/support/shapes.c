#include "support/shapes.h"

#include "support/plain_planet.h"

/* Turns two rows of the matrix back by `degrees`, about the axis of the third. */
static void undo_turn(double turn[3][3], int first, int second, double degrees)
{
    const double sine = sin(degrees * PI / 180);
    const double cosine = cos(degrees * PI / 180);
    for (int i = 0; i < 3; i++) {
        const double a = turn[first][i];
        const double b = turn[second][i];
        turn[first][i] = cosine * a + sine * b;
        turn[second][i] = cosine * b - sine * a;
    }
}

PlainSolid plain_solid(const ObstacleDef *def)
{
    PlainSolid solid = {*def, {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}, 0, NULL};
    undo_turn(solid.turn, 2, 0, def->rotation.y);
    undo_turn(solid.turn, 1, 2, def->rotation.x);
    undo_turn(solid.turn, 0, 1, def->rotation.z);
    solid.radius =
        def->shape == SHAPE_BOX ? vec_length(def->size) / 2 : def->radius + def->height / 2;
    if (def->shape == SHAPE_MESH) {
        solid.mesh = plain_mesh(def->mesh, def->scale, solid.turn);
        solid.radius = solid.mesh->radius;
    }
    return solid;
}

double plain_solid_crossing(const PlainSolid *solid, Vec3 from, Vec3 to)
{
    return plain_mesh_crossing(solid->mesh, vec_sub(from, solid->def.center),
                               vec_sub(to, solid->def.center));
}

double plain_solid_distance(const PlainSolid *solid, Vec3 point)
{
    const ObstacleDef *def = &solid->def;
    const Vec3 offset = vec_sub(point, def->center);
    if (def->shape == SHAPE_MESH) {
        return plain_mesh_distance(solid->mesh, offset);
    }
    double local[3];
    for (int i = 0; i < 3; i++) {
        local[i] =
            fabs(vec_dot(vec(solid->turn[i][0], solid->turn[i][1], solid->turn[i][2]), offset));
    }
    const double across = sqrt(square(local[0]) + square(local[2]));
    if (def->shape == SHAPE_SPHERE) {
        return vec_length(offset) - def->radius;
    }
    if (def->shape == SHAPE_CAPSULE) {
        const double past_shaft = greater(local[1] - greater(def->height / 2 - def->radius, 0), 0);
        return sqrt(square(across) + square(past_shaft)) - def->radius;
    }
    const bool is_box = def->shape == SHAPE_BOX;
    const double past[3] = {is_box ? local[0] - def->size.x / 2 : across - def->radius,
                            local[1] - (is_box ? def->size.y : def->height) / 2,
                            is_box ? local[2] - def->size.z / 2 : -HUGE_VAL};
    double outside2 = 0;
    double inside = -HUGE_VAL;
    for (int i = 0; i < 3; i++) {
        outside2 += past[i] > 0 ? square(past[i]) : 0;
        inside = greater(inside, past[i]);
    }
    return outside2 > 0 ? sqrt(outside2) : inside;
}

static Vec3 vertex(const Lattice *lattice, int column, int row)
{
    return vec(lattice->size_x * (column / (lattice->columns - 1.0) - 0.5),
               (double)lattice->heights[row * lattice->columns + column],
               lattice->size_z * (row / (lattice->rows - 1.0) - 0.5));
}

double plain_terrain_distance(const Lattice *lattice, Vec3 point)
{
    if (lattice->planet != NULL) {
        return plain_planet_distance(lattice->planet, point);
    }
    if (fabs(point.x) > lattice->size_x / 2 + 1e-6 || fabs(point.z) > lattice->size_z / 2 + 1e-6) {
        return HUGE_VAL;
    }
    const double u = (point.x / lattice->size_x + 0.5) * (lattice->columns - 1);
    const double v = (point.z / lattice->size_z + 0.5) * (lattice->rows - 1);
    const int column = clamp_int((int)u, 0, lattice->columns - 2);
    const int row = clamp_int((int)v, 0, lattice->rows - 2);
    const Vec3 first = vertex(lattice, column, row);
    const Vec3 diagonal = vec_sub(vertex(lattice, column + 1, row + 1), first);
    const Vec3 normal = u - column > v - row
        ? vec_cross(diagonal, vec_sub(vertex(lattice, column + 1, row), first))
        : vec_cross(vec_sub(vertex(lattice, column, row + 1), first), diagonal);
    return vec_dot(vec_sub(point, first), normal) / vec_length(normal);
}

double plain_distance(const Lattice *lattice, const PlainSolid solids[], int count, Vec3 point)
{
    double distance = plain_terrain_distance(lattice, point);
    for (int i = 0; i < count; i++) {
        if (vec_distance2(point, solids[i].def.center) < square(solids[i].radius + 1)) {
            distance = lesser(distance, plain_solid_distance(&solids[i], point));
        }
    }
    return distance;
}

ObstacleDef random_obstacle(Random *random, double extent, double min_size, double max_size)
{
    const double middle = (min_size + max_size) / 2;
    ObstacleDef def = {.shape = (Shape)random_int(random, SHAPE_BOX, SHAPE_CAPSULE),
                       .ground = true};
    def.center = random_vec(random, extent);
    def.rotation = random_vec(random, 180);
    def.size = vec_add(vec(middle, middle, middle), random_vec(random, max_size - middle));
    def.radius = def.size.x / 2;
    def.height = def.size.y;
    return def;
}
