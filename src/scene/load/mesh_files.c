#include "scene/load/mesh_files.h"

#include "formats/mesh/mesh_read.h"
#include "io/regular_file.h"
#include "scene/load/sources.h"

#include <stdlib.h>
#include <string.h>

#define MIN_MESH_SCALE 1e-9
#define MAX_VERTEX_COORDINATE 1e7 /* From the mesh's origin along any axis, once it is scaled. */

typedef struct MeshFile {
    Mesh mesh;
    FileName name;
    dev_t device;
    ino_t inode;
    struct MeshFile *older;
} MeshFile;

struct MeshFiles {
    MeshFile *newest;
    int count; /* With the files that those name. */
    MeshReader reader;
    bool has_ground;
};

/* Adds a mesh's file, or one that it names, to the scene's inputs. */
static Status add_input(Reader *reader, const char *path, Error *error)
{
    if (reader->meshes->count++ == MAX_MESH_FILES) {
        return FAIL(error, TARSUS_ERROR_INPUT, "%s is past the limit of %d mesh files in a scene",
                    path, MAX_MESH_FILES);
    }
    inputs_add(reader->inputs, path);
    return TARSUS_OK;
}

static Status read_mesh(Reader *reader, const char *path, Mesh *mesh, Error *error)
{
    const StringList *named = &reader->meshes->reader.named;
    const int known = named->count;
    TRY(add_input(reader, path, error));
    TRY(mesh_read(&reader->meshes->reader, path, mesh, error));
    for (int i = known; i < named->count; i++) {
        TRY(add_input(reader, named->items[i], error));
    }
    return TARSUS_OK;
}

/* A file is known by its inode, so it is read once however its name is spelt. */
static Status find_mesh(Reader *reader, const FileName *name, Mesh **mesh, Error *error)
{
    const char *path = name->path;
    struct stat info;
    TRY(regular_file_find(path, &info, error));
    for (MeshFile *file = reader->meshes->newest; file != NULL; file = file->older) {
        if (file->device == info.st_dev && file->inode == info.st_ino) {
            *mesh = &file->mesh;
            return TARSUS_OK;
        }
    }
    if (reader->is_live) {
        return FAIL(error, TARSUS_ERROR_INPUT,
                    "a call may name only a mesh that the scene has read");
    }
    MeshFile *file = arena_zeroed(reader->kept, sizeof *file);
    if (file == NULL) {
        return FAIL_MEMORY(error);
    }
    *file = (MeshFile){.name = *name,
                       .device = info.st_dev,
                       .inode = info.st_ino,
                       .older = reader->meshes->newest};
    reader->meshes->newest = file;
    *mesh = &file->mesh;
    return read_mesh(reader, path, &file->mesh, error);
}

static Status check_scale(Reader *reader, const ObstacleDef *def)
{
    const Vec3 size = vec_abs(def->scale);
    const Bounds *bounds = &def->mesh->bounds;
    const Vec3 far = vec_times(vec_max(vec_abs(bounds->low), vec_abs(bounds->high)), size);
    const double furthest = greater(far.x, greater(far.y, far.z));
    if (lesser(size.x, lesser(size.y, size.z)) < MIN_MESH_SCALE) {
        return REFUSE(reader, reader_where(reader),
                      "must not be 0, or within %g of it, on any axis", MIN_MESH_SCALE);
    }
    if (furthest > MAX_VERTEX_COORDINATE) {
        return REFUSE(reader, reader_where(reader),
                      "puts a vertex %g from the mesh's origin, past the limit of %g; make it "
                      "smaller, or export the mesh nearer to its origin",
                      furthest, MAX_VERTEX_COORDINATE);
    }
    return TARSUS_OK;
}

static Status load_mesh(Reader *reader, const FileName *name, Mesh **mesh)
{
    if (name->path == NULL) {
        return REFUSE(reader, reader_where(reader),
                      "a mesh needs the key file: the name of an OBJ, glTF or STL file");
    }
    reader_enter(reader, "file");
    Error fault = {""};
    const Status status = find_mesh(reader, name, mesh, &fault);
    if (status != TARSUS_OK) {
        return status == TARSUS_ERROR_MEMORY ? FAIL_MEMORY(reader->error)
                                             : REFUSE(reader, name->where, "%s", fault.message);
    }
    return TARSUS_OK;
}

static Status link_mesh(Reader *reader, const FileName *name, Mesh *mesh, ObstacleDef *def)
{
    if (mesh->nodes == NULL) {
        mesh->may_be_room = !reader->meshes->has_ground;
        TRY(mesh_prepare(mesh, reader->error));
    }
    if (mesh->triangle_count == 0) {
        reader_enter(reader, "file");
        return REFUSE(reader, name->where, "%s has no face with any area", name->path);
    }
    def->mesh = mesh;
    reader_enter(reader, "scale");
    return check_scale(reader, def);
}

static size_t enter_obstacle(Reader *reader, int index)
{
    const size_t outer = reader_enter(reader, "obstacles");
    reader_enter_item(reader, index);
    return outer;
}

/*
 * Reads every file before preparing any, so that a scene over the limits fails before the costly
 * part.
 */
static Status link_all(Reader *reader, const ObstacleDraft drafts[], int count, Mesh *meshes[],
                       ObstacleDef defs[])
{
    for (int i = 0; i < count; i++) {
        defs[i] = drafts[i].def;
        if (defs[i].shape == SHAPE_MESH) {
            const size_t outer = enter_obstacle(reader, i);
            TRY(load_mesh(reader, &drafts[i].file, &meshes[i]));
            reader_leave(reader, outer);
        }
    }
    for (int i = 0; i < count; i++) {
        if (meshes[i] != NULL) {
            const size_t outer = enter_obstacle(reader, i);
            TRY(link_mesh(reader, &drafts[i].file, meshes[i], &defs[i]));
            reader_leave(reader, outer);
        }
    }
    return TARSUS_OK;
}

Status obstacles_link(Reader *reader, const SceneDraft *draft, const ObstacleDef **obstacles)
{
    const int count = draft->obstacles.count;
    const MeshFiles files = {
        .reader = {{MAX_MESH_VERTICES, MAX_MESH_TRIANGLES}, .arena = reader->kept},
        .has_ground = has_ground(&draft->terrain)};
    reader->meshes = arena_copy(reader->kept, &files, sizeof files);
    ObstacleDef *defs = arena_zeroed(reader->kept, (size_t)count * sizeof *defs);
    Mesh **meshes = (Mesh **)calloc((size_t)count + 1, sizeof(Mesh *));
    const Status status = reader->meshes != NULL && defs != NULL && meshes != NULL
        ? link_all(reader, draft->obstacles.items, count, meshes, defs)
        : FAIL_MEMORY(reader->error);
    free((void *)meshes);
    *obstacles = defs;
    return status;
}

Status obstacle_link(Reader *reader, int index, const ObstacleDraft *draft, ObstacleDef *def)
{
    *def = draft->def;
    def->mesh = NULL;
    if (def->shape == SHAPE_MESH) {
        Mesh *mesh = NULL;
        const size_t outer = enter_obstacle(reader, index);
        const size_t own = strlen(reader->key);
        TRY(load_mesh(reader, &draft->file, &mesh));
        reader_leave(reader, own);
        TRY(link_mesh(reader, &draft->file, mesh, def));
        reader_leave(reader, outer);
    }
    return TARSUS_OK;
}

FileName mesh_files_name(const MeshFiles *files, const Mesh *mesh)
{
    const MeshFile *file = files->newest;
    while (&file->mesh != mesh) {
        file = file->older;
    }
    return file->name;
}

void mesh_files_free(MeshFiles *files)
{
    for (MeshFile *file = files != NULL ? files->newest : NULL; file != NULL; file = file->older) {
        mesh_free(&file->mesh);
    }
}
