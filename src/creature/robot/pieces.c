#include "creature/robot/pieces.h"

#include "creature/robot/solids.h"
#include "formats/mesh/collada_read.h"
#include "formats/mesh/mesh_read.h"
#include "formats/urdf/package_path.h"
#include "io/path.h"

#include <string.h>
#include <strings.h>

/* Of the meshes as they are placed, so that a file counts each time that it is used. */
#define MAX_ROBOT_TRIANGLES 2e7

/* A mesh file at one scale. */
typedef struct LoadedFile {
    const UrdfShape *shape; /* The first to use it. */
    const Piece *pieces;    /* NULL if it could not be read. */
    const struct LoadedFile *older;
} LoadedFile;

typedef struct {
    Robot *robot;
    MeshReader reader;
    const LoadedFile *files;
    double triangles;
} PieceLoader;

/* Where meshes go, as they are read or built. */
typedef struct {
    const Robot *robot;
    Vec3 scale;
    const Piece *pieces;
} PieceSink;

static Status push_piece(const Robot *robot, Piece piece, const Piece **list)
{
    piece.next = *list;
    *list = arena_copy(robot->scratch, &piece, sizeof piece);
    return *list != NULL ? TARSUS_OK : FAIL_MEMORY(robot->error);
}

static Status take_mesh(void *context, const Mesh *mesh, const Colour *colour)
{
    PieceSink *sink = context;
    Arena *arena = sink->robot->request->arena;
    const size_t vertex_count = (size_t)mesh->vertex_count;
    const size_t triangle_count = (size_t)mesh->triangle_count;
    CreatureVertex *vertices = arena_zeroed(arena, vertex_count * sizeof *vertices);
    uint32_t *corners = arena_zeroed(arena, 3 * triangle_count * sizeof *corners);
    if (vertices == NULL || corners == NULL) {
        return FAIL_MEMORY(sink->robot->error);
    }
    for (size_t i = 0; i < vertex_count; i++) {
        const Vec3 point = vec_times(mesh->vertices[i], sink->scale);
        vertices[i] = (CreatureVertex){{(float)point.x, (float)point.y, (float)point.z}, {0}, {1}};
    }
    const bool is_mirrored = sink->scale.x * sink->scale.y * sink->scale.z < 0;
    for (size_t i = 0; i < 3 * triangle_count; i++) {
        corners[i] = (uint32_t)mesh->triangles[i / 3].corners[is_mirrored ? 2 - i % 3 : i % 3];
    }
    const Piece piece = {{vertices, corners, vertex_count, triangle_count,
                          .colour = colour != NULL ? *colour : vec(0, 0, 0)},
                         .has_colour = colour != NULL};
    return push_piece(sink->robot, piece, &sink->pieces);
}

static Status read_mesh_file(PieceLoader *loader, const char *path, PieceSink *sink)
{
    Error *error = loader->robot->error;
    const char *name = path_name(path);
    Status status = TARSUS_OK;
    if (strcasecmp(name + name_stem(name), ".dae") == 0) {
        Arena document = {0};
        const XmlElement *root = NULL;
        status = xml_read(path, &document, &root, error);
        if (status == TARSUS_OK) {
            status = collada_parse(
                root, &(ColladaRequest){path, &loader->reader.budget, take_mesh, sink, error});
        }
        arena_free(&document);
    } else {
        Mesh mesh = {0};
        status = mesh_read(&loader->reader, path, &mesh, error);
        if (status == TARSUS_OK) {
            status = take_mesh(sink, &mesh, NULL);
        }
        mesh_free(&mesh);
    }
    return status;
}

static Status find_and_read(PieceLoader *loader, const UrdfShape *shape, PieceSink *sink)
{
    const Robot *robot = loader->robot;
    const char *path = NULL;
    TRY(package_path_find(robot->urdf.path, shape->file, robot->scratch, &path, robot->error));
    TRY(string_list_add(&loader->reader.named, robot->scratch, path, robot->error));
    return read_mesh_file(loader, path, sink);
}

static Status load_file(PieceLoader *loader, const UrdfShape *shape, const Piece **pieces)
{
    const Robot *robot = loader->robot;
    for (const LoadedFile *file = loader->files; file != NULL; file = file->older) {
        if (strcmp(file->shape->file, shape->file) == 0
            && vec_distance2(file->shape->size, shape->size) == 0) {
            *pieces = file->pieces;
            return TARSUS_OK;
        }
    }
    PieceSink sink = {robot, shape->size, NULL};
    const Status status = find_and_read(loader, shape, &sink);
    if (status == TARSUS_ERROR_MEMORY) {
        return status;
    }
    if (status != TARSUS_OK) {
        sink.pieces = NULL;
        Error warning;
        error_set(&warning, "%s; a simpler shape stands in for it", robot->error->message);
        TRY(robot_warn(robot, &warning));
    }
    *pieces = sink.pieces;
    const LoadedFile file = {shape, sink.pieces, loader->files};
    loader->files = arena_copy(robot->scratch, &file, sizeof file);
    return loader->files != NULL ? TARSUS_OK : FAIL_MEMORY(robot->error);
}

static Status build_primitive(const Robot *robot, const UrdfShape *shape, const Piece **pieces)
{
    PrimitiveMesh solid;
    primitive_mesh_build(shape, &solid);
    PieceSink sink = {robot, vec(1, 1, 1), NULL};
    TRY(take_mesh(&sink, &solid.mesh, NULL));
    *pieces = sink.pieces;
    return TARSUS_OK;
}

/* As in ROS, a mesh's own colours come before the shape's. */
static Status place_pieces(const Robot *robot, const UrdfShape *shape, const Piece *pieces,
                           const Piece **list)
{
    for (; pieces != NULL; pieces = pieces->next) {
        Piece placed = *pieces;
        placed.origin = shape->origin;
        if (!placed.has_colour) {
            placed.has_colour = shape->has_colour;
            placed.mesh.colour = shape->colour;
        }
        TRY(push_piece(robot, placed, list));
    }
    return TARSUS_OK;
}

static Status load_shapes(PieceLoader *loader, UrdfShapes shapes, const Piece **list)
{
    const Robot *robot = loader->robot;
    for (const UrdfShape *shape = shapes.items; shape < shapes.items + shapes.count; shape++) {
        const Piece *pieces = NULL;
        TRY(shape->kind == URDF_MESH ? load_file(loader, shape, &pieces)
                                     : build_primitive(robot, shape, &pieces));
        for (const Piece *piece = pieces; piece != NULL; piece = piece->next) {
            loader->triangles += (double)piece->mesh.triangle_count;
        }
        if (loader->triangles > MAX_ROBOT_TRIANGLES) {
            return FAIL(robot->error, TARSUS_ERROR_INPUT,
                        "%s:%d: the robot is past the limit of %.0f triangles; simplify its meshes",
                        robot->urdf.path, shape->line, MAX_ROBOT_TRIANGLES);
        }
        TRY(place_pieces(robot, shape, pieces, list));
    }
    return TARSUS_OK;
}

Status robot_load_pieces(Robot *robot)
{
    PieceLoader loader = {
        robot, .reader = {{MAX_MESH_VERTICES, MAX_MESH_TRIANGLES}, .arena = robot->scratch}};
    bool has_visuals = false;
    for (int i = 0; i < robot->urdf.link_count; i++) {
        has_visuals = has_visuals || robot->urdf.links[i].visuals.count > 0;
    }
    for (int i = 0; i < robot->urdf.link_count; i++) {
        const UrdfLink *source = &robot->urdf.links[i];
        RobotLink *link = &robot->links[i];
        TRY(load_shapes(&loader, source->visuals, &link->drawn));
        TRY(load_shapes(&loader, source->collisions, &link->solid));
        link->solid = link->solid != NULL ? link->solid : link->drawn;
        if (link->drawn == NULL && (source->visuals.count > 0 || !has_visuals)) {
            link->drawn = link->solid;
        }
    }
    for (int i = 0; i < loader.reader.named.count; i++) {
        TRY(string_list_add(robot->request->files, robot->request->arena,
                            loader.reader.named.items[i], robot->error));
    }
    return TARSUS_OK;
}

/* `shape.origin` is in robot space. */
static Status draw_shape(Robot *robot, int link, UrdfShape shape)
{
    const Affine *pose = &robot->links[link].pose;
    const Basis *axes = &shape.origin.axes;
    shape.origin =
        (Affine){{basis_to_local(&pose->axes, axes->x), basis_to_local(&pose->axes, axes->y),
                  basis_to_local(&pose->axes, axes->z)},
                 basis_to_local(&pose->axes, vec_sub(shape.origin.origin, pose->origin))};
    const Piece *pieces = NULL;
    TRY(build_primitive(robot, &shape, &pieces));
    return place_pieces(robot, &shape, pieces, &robot->links[link].drawn);
}

Status robot_draw_capsule(Robot *robot, int link, Vec3 from, Vec3 to, double radius)
{
    const Vec3 along = vec_unit_or(vec_sub(to, from), vec(0, 0, 1));
    const Affine origin = {basis_facing(vec_perpendicular(along), along), vec_lerp(from, to, 0.5)};
    return draw_shape(
        robot, link,
        (UrdfShape){URDF_CAPSULE, origin, .radius = radius, .length = vec_distance(from, to)});
}

Status robot_draw_box(Robot *robot, int link, Vec3 centre, Vec3 size)
{
    return draw_shape(robot, link,
                      (UrdfShape){URDF_BOX, {AFFINE_IDENTITY.axes, centre}, .size = size});
}
