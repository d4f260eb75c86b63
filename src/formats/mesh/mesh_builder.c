#include "formats/mesh/mesh_builder.h"

#include "base/hash.h"

#include <stdlib.h>

enum { MIN_ARRAY_GROWTH = 1024, MIN_SLOTS = 256 };

void *mesh_array_grown(void *items, size_t size, int count, int *capacity)
{
    if (count > *capacity) {
        /*
         * Growth is by an eighth: with doubling, the largest file and its vertices would pass 1 GB.
         */
        *capacity = count + count / 8 + MIN_ARRAY_GROWTH;
        return realloc(items, (size_t)*capacity * size);
    }
    return items;
}

Status mesh_builder_expect(const MeshBuilder *builder, double triangles)
{
    return triangles <= builder->budget->triangles
        ? TARSUS_OK
        : FAIL(builder->error, TARSUS_ERROR_INPUT,
               "%s: past the limit of %d triangles in a scene's files; simplify the mesh",
               builder->name, MAX_MESH_TRIANGLES);
}

void mesh_builder_begin_part(MeshBuilder *builder)
{
    builder->part_start = builder->mesh->vertex_count;
}

/* The slot that holds the part's vertex at `place`, or else the empty one where it belongs. */
static int *find_slot(const MeshBuilder *builder, Vec3 place)
{
    const size_t mask = builder->slot_count - 1;
    size_t at = hash_number(hash_number(hash_number(0, place.x), place.y), place.z) & mask;
    for (; builder->slots[at] > builder->part_start; at = (at + 1) & mask) {
        const Vec3 other = builder->mesh->vertices[builder->slots[at] - 1];
        if (other.x == place.x && other.y == place.y && other.z == place.z) {
            break;
        }
    }
    return &builder->slots[at];
}

/* Keeps the table at most half full, with one more triangle in it. */
static Status grow_table(MeshBuilder *builder)
{
    const Mesh *mesh = builder->mesh;
    if (2 * (size_t)(mesh->vertex_count - builder->part_start + 3) <= builder->slot_count) {
        return TARSUS_OK;
    }
    free(builder->slots);
    builder->slot_count = builder->slot_count > 0 ? 2 * builder->slot_count : MIN_SLOTS;
    builder->slots = calloc(builder->slot_count, sizeof *builder->slots);
    if (builder->slots == NULL) {
        return FAIL_MEMORY(builder->error);
    }
    for (int i = builder->part_start; i < mesh->vertex_count; i++) {
        *find_slot(builder, mesh->vertices[i]) = i + 1;
    }
    return TARSUS_OK;
}

static Status make_room(MeshBuilder *builder)
{
    Mesh *mesh = builder->mesh;
    Vec3 *vertices = mesh_array_grown(mesh->vertices, sizeof *vertices, mesh->vertex_count + 3,
                                      &builder->vertex_capacity);
    if (vertices == NULL) {
        return FAIL_MEMORY(builder->error);
    }
    mesh->vertices = vertices;
    MeshTriangle *triangles = mesh_array_grown(
        mesh->triangles, sizeof *triangles, mesh->triangle_count + 1, &builder->triangle_capacity);
    if (triangles == NULL) {
        return FAIL_MEMORY(builder->error);
    }
    mesh->triangles = triangles;
    return grow_table(builder);
}

static Status add_vertex(MeshBuilder *builder, Vec3 place, int *vertex)
{
    Mesh *mesh = builder->mesh;
    for (int axis = 0; axis < 3; axis++) {
        if (!(fabs(vec_axis(place, axis)) <= MAX_FILE_COORDINATE)) {
            return FAIL(builder->error, TARSUS_ERROR_INPUT,
                        "%s: triangle %d has a coordinate that is not a number from %g to %g",
                        builder->name, mesh->triangle_count + 1, -MAX_FILE_COORDINATE,
                        MAX_FILE_COORDINATE);
        }
    }
    int *slot = find_slot(builder, place);
    if (*slot <= builder->part_start) {
        if (builder->budget->vertices-- == 0) {
            return FAIL(builder->error, TARSUS_ERROR_INPUT,
                        "%s: past the limit of %d vertices in a scene's files", builder->name,
                        MAX_MESH_VERTICES);
        }
        mesh->vertices[mesh->vertex_count++] = place;
        *slot = mesh->vertex_count;
    }
    *vertex = *slot - 1;
    return TARSUS_OK;
}

Status mesh_builder_add(MeshBuilder *builder, const Vec3 corners[3])
{
    TRY(mesh_builder_expect(builder, 1));
    TRY(make_room(builder));
    MeshTriangle triangle = {0};
    for (int i = 0; i < 3; i++) {
        TRY(add_vertex(builder, corners[i], &triangle.corners[i]));
    }
    builder->mesh->triangles[builder->mesh->triangle_count++] = triangle;
    builder->budget->triangles--;
    return TARSUS_OK;
}

void mesh_builder_free(MeshBuilder *builder)
{
    free(builder->slots);
    builder->slots = NULL;
}
