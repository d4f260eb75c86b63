#include "scene/load/mesh_files.h"

#include "formats/mesh/mesh_read.h"
#include "io/regular_file.h"
#include "scene/load/sources.h"

#include <stdlib.h>

#define MIN_MESH_SCALE 1e-9
#define MAX_VERTEX_COORDINATE 1e7 /* From the mesh's origin along any axis, once it is scaled. */

struct MeshFile {
    Mesh mesh;
    dev_t device;
    ino_t inode;
    MeshFile *older;
};

typedef struct {
    Reader *reader;
    MeshFile *files;
    int file_count;
    MeshReader meshes;
    bool has_ground;
} MeshLoader;

/* Adds a mesh's file, or one that it names, to the scene's inputs. */
static Status add_input(MeshLoader *loader, const char *path, Error *error)
{
    if (loader->file_count++ == MAX_MESH_FILES) {
        return FAIL(error, TARSUS_ERROR_INPUT, "%s is past the limit of %d mesh files in a scene",
                    path, MAX_MESH_FILES);
    }
    inputs_add(loader->reader->inputs, path);
    return TARSUS_OK;
}

static Status read_mesh(MeshLoader *loader, const char *path, Mesh *mesh, Error *error)
{
    const StringList *named = &loader->meshes.named;
    const int known = named->count;
    TRY(add_input(loader, path, error));
    TRY(mesh_read(&loader->meshes, path, mesh, error));
    for (int i = known; i < named->count; i++) {
        TRY(add_input(loader, named->items[i], error));
    }
    return TARSUS_OK;
}

/* A file is known by its inode, so it is read once however its name is spelt. */
static Status find_mesh(MeshLoader *loader, const char *path, Mesh **mesh, Error *error)
{
    struct stat info;
    TRY(regular_file_find(path, &info, error));
    for (MeshFile *file = loader->files; file != NULL; file = file->older) {
        if (file->device == info.st_dev && file->inode == info.st_ino) {
            *mesh = &file->mesh;
            return TARSUS_OK;
        }
    }
    MeshFile *file = arena_zeroed(loader->reader->kept, sizeof *file);
    if (file == NULL) {
        return FAIL_MEMORY(error);
    }
    *file = (MeshFile){.device = info.st_dev, .inode = info.st_ino, .older = loader->files};
    loader->files = file;
    *mesh = &file->mesh;
    return read_mesh(loader, path, &file->mesh, error);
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

static Status load_mesh(MeshLoader *loader, const FileName *name, Mesh **mesh)
{
    Reader *reader = loader->reader;
    if (name->path == NULL) {
        return REFUSE(reader, reader_where(reader),
                      "a mesh needs the key file: the name of an OBJ, glTF or STL file");
    }
    reader_enter(reader, "file");
    Error fault = {""};
    const Status status = find_mesh(loader, name->path, mesh, &fault);
    if (status != TARSUS_OK) {
        return status == TARSUS_ERROR_MEMORY ? FAIL_MEMORY(reader->error)
                                             : REFUSE(reader, name->where, "%s", fault.message);
    }
    return TARSUS_OK;
}

static Status link_mesh(Reader *reader, const FileName *name, Mesh *mesh, ObstacleDef *def)
{
    TRY(mesh->nodes == NULL ? mesh_prepare(mesh, reader->error) : TARSUS_OK);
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
static Status link_all(MeshLoader *loader, const ObstacleDraft drafts[], int count, Mesh *meshes[],
                       ObstacleDef defs[])
{
    Reader *reader = loader->reader;
    for (int i = 0; i < count; i++) {
        defs[i] = drafts[i].def;
        if (defs[i].shape == SHAPE_MESH) {
            const size_t outer = enter_obstacle(reader, i);
            TRY(load_mesh(loader, &drafts[i].file, &meshes[i]));
            reader_leave(reader, outer);
        }
    }
    for (int i = 0; i < count; i++) {
        if (meshes[i] != NULL) {
            const size_t outer = enter_obstacle(reader, i);
            meshes[i]->may_be_room = !loader->has_ground;
            TRY(link_mesh(reader, &drafts[i].file, meshes[i], &defs[i]));
            reader_leave(reader, outer);
        }
    }
    return TARSUS_OK;
}

Status obstacles_link(Reader *reader, const SceneDraft *draft, MeshFile **files,
                      const ObstacleDef **obstacles)
{
    const int count = draft->obstacles.count;
    ObstacleDef *defs = arena_zeroed(reader->kept, (size_t)count * sizeof *defs);
    Mesh **meshes = (Mesh **)calloc((size_t)count + 1, sizeof(Mesh *));
    MeshLoader loader = {reader,
                         .meshes = {{MAX_MESH_VERTICES, MAX_MESH_TRIANGLES}, .arena = reader->kept},
                         .has_ground = has_ground(&draft->terrain)};
    const Status status = defs != NULL && meshes != NULL
        ? link_all(&loader, draft->obstacles.items, count, meshes, defs)
        : FAIL_MEMORY(reader->error);
    free((void *)meshes);
    *files = loader.files;
    *obstacles = defs;
    return status;
}

void mesh_files_free(MeshFile *files)
{
    for (MeshFile *file = files; file != NULL; file = file->older) {
        mesh_free(&file->mesh);
    }
}
