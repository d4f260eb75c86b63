#include "planet/planet_mesh.h"

#include "base/huge_pages.h"
#include "base/parallel.h"
#include "planet/lod.h"
#include "planet/weld.h"

#include <stdlib.h>

enum { DEFAULT_MESH_CELLS = 256, MESH_JOBS_PER_THREAD = 32 };

/* The triangles of the leaf that was asked about last. */
typedef struct {
    size_t leaf;
    uint32_t corners[];
} LeafTriangles;

struct PlanetMesh {
    PlanetDef def;
    Leaf *leaves;
    size_t count;
    char *patches;
    Weld weld;
    LeafTriangles *recent;
};

static size_t patches_at(int level)
{
    return (size_t)CUBE_FACES << 2 * level;
}

int planet_mesh_finest_level(const PlanetDef *def)
{
    int level = 0;
    while (level + 1 < def->levels && patches_at(level + 1) <= max_patches(def)) {
        level++;
    }
    return level;
}

int planet_mesh_default_level(const PlanetDef *def)
{
    int level = planet_mesh_finest_level(def);
    while (level > 0 && planet_cells(def, level) > DEFAULT_MESH_CELLS) {
        level--;
    }
    return level;
}

static PatchData patch_of(const PlanetMesh *mesh, size_t leaf)
{
    return patch_in(&mesh->def, mesh->patches + leaf * patch_bytes(&mesh->def));
}

typedef struct {
    PlanetMesh *mesh;
    /* Jobs are runs of leaves, since threads that first touch the same page wait for each other. */
    size_t leaves_per_job;
    bool is_welded;
    PatchBuilder *builders[MAX_THREADS];
    size_t first_failed[MAX_THREADS];
} MeshBuild;

static Status build_leaf(const MeshBuild *jobs, size_t leaf, int worker, Error *error)
{
    const PatchData patch = patch_of(jobs->mesh, leaf);
    return patch_build(jobs->builders[worker], jobs->mesh->leaves[leaf].key, &patch, error);
}

/* Welding needs no patch, so it is one job beside theirs. */
static void work(void *context, size_t job, int worker)
{
    MeshBuild *jobs = context;
    PlanetMesh *mesh = jobs->mesh;
    if (job == 0) {
        jobs->is_welded = weld_build(&mesh->def, mesh->leaves, mesh->count, &mesh->weld);
        return;
    }
    const size_t last =
        job * jobs->leaves_per_job < mesh->count ? job * jobs->leaves_per_job : mesh->count;
    for (size_t leaf = (job - 1) * jobs->leaves_per_job;
         leaf < last && leaf < jobs->first_failed[worker]; leaf++) {
        if (build_leaf(jobs, leaf, worker, NULL) != TARSUS_OK) {
            jobs->first_failed[worker] = leaf;
        }
    }
}

static Status run_jobs(const ColourGraphs *graphs, int threads, MeshBuild *jobs, Error *error)
{
    for (int i = 0; i < threads; i++) {
        jobs->first_failed[i] = SIZE_MAX;
        TRY(patch_builder_create(graphs, &jobs->builders[i], error));
    }
    const size_t count = jobs->mesh->count;
    jobs->leaves_per_job =
        count / MESH_JOBS_PER_THREAD / (size_t)clamp_int(threads, 1, MAX_THREADS) + 1;
    parallel_for((count + jobs->leaves_per_job - 1) / jobs->leaves_per_job + 1, threads, work,
                 jobs);
    size_t failed = SIZE_MAX;
    for (int i = 0; i < threads; i++) {
        failed = jobs->first_failed[i] < failed ? jobs->first_failed[i] : failed;
    }
    /* Build the first leaf that failed again, to get its message. */
    TRY(failed != SIZE_MAX ? build_leaf(jobs, failed, 0, error) : TARSUS_OK);
    return jobs->is_welded ? TARSUS_OK : FAIL_MEMORY(error);
}

/* Takes ownership of `leaves`, which is NULL if memory has run out. */
static Status build(const ColourGraphs *graphs, Leaf *leaves, size_t count, int threads,
                    PlanetMesh **mesh, Error *error)
{
    const PlanetDef *def = &graphs->planet->def;
    PlanetMesh *made = leaves != NULL ? malloc(sizeof *made) : NULL;
    if (made == NULL) {
        free(leaves);
        return FAIL_MEMORY(error);
    }
    const size_t corners = 3 * leaf_triangle_count(def, (Leaf){.coarser = 0});
    *made = (PlanetMesh){*def, leaves, count, huge_pages_alloc(count * patch_bytes(def)),
                         .recent = malloc(sizeof(LeafTriangles) + corners * sizeof(uint32_t))};
    MeshBuild jobs = {.mesh = made};
    threads = clamp_int(parallel_threads(threads), 1, (int)count);
    const Status status = made->patches != NULL && made->recent != NULL
        ? run_jobs(graphs, threads, &jobs, error)
        : FAIL_MEMORY(error);
    for (int i = 0; i < threads; i++) {
        patch_builder_free(jobs.builders[i]);
    }
    if (status != TARSUS_OK) {
        planet_mesh_free(made);
        return status;
    }
    made->recent->leaf = SIZE_MAX;
    *mesh = made;
    return TARSUS_OK;
}

Status planet_mesh_of_level(const ColourGraphs *graphs, int level, int threads, PlanetMesh **mesh,
                            Error *error)
{
    const size_t count = patches_at(level);
    const int side = 1 << level;
    Leaf *leaves = calloc(count, sizeof *leaves);
    for (int i = 0; leaves != NULL && i < (int)count; i++) {
        leaves[i].key = (PatchKey){i / side / side, level, i % side, i / side % side};
    }
    return build(graphs, leaves, count, threads, mesh, error);
}

/* From the coarsest to the finest. NULL if memory runs out. */
static Leaf *list_leaves(Quadtree *tree)
{
    Leaf *leaves = calloc(tree->leaf_count, sizeof *leaves);
    size_t count = 0;
    for (int level = 0; leaves != NULL && count < tree->leaf_count; level++) {
        for (QuadNode *node = tree->faces; node != NULL; node = quadtree_next(tree, node)) {
            if (node->children == NULL && node->key.level == level) {
                leaves[count++] = quadtree_leaf(tree, node);
            }
        }
    }
    return leaves;
}

Status planet_mesh_around(const ColourGraphs *graphs, const Vec3 viewers[], size_t count,
                          int threads, PlanetMesh **mesh, Error *error)
{
    Lod lod;
    const Status status = lod_create_keys_only(graphs->planet, viewers, count, &lod, error);
    Leaf *leaves = status == TARSUS_OK ? list_leaves(&lod.tree) : NULL;
    const size_t leaf_count = lod.tree.leaf_count;
    lod_free(&lod);
    TRY(status);
    return build(graphs, leaves, leaf_count, threads, mesh, error);
}

void planet_mesh_free(PlanetMesh *mesh)
{
    if (mesh != NULL) {
        weld_free(&mesh->weld);
        free(mesh->leaves);
        free(mesh->patches);
        free(mesh->recent);
        free(mesh);
    }
}

size_t planet_mesh_vertex_count(const PlanetMesh *mesh)
{
    return mesh->weld.vertex_count;
}

size_t planet_mesh_triangle_count(const PlanetMesh *mesh)
{
    return mesh->weld.first_triangles[mesh->count];
}

PatchData planet_mesh_vertex(const PlanetMesh *mesh, size_t vertex, size_t *index)
{
    const VertexHome home = weld_home(&mesh->weld, vertex);
    *index = home.index;
    return patch_of(mesh, home.leaf);
}

void planet_mesh_triangle(const PlanetMesh *mesh, size_t triangle, uint32_t corners[3])
{
    const size_t leaf = weld_leaf_of_triangle(&mesh->weld, triangle);
    LeafTriangles *recent = mesh->recent;
    if (recent->leaf != leaf) {
        recent->leaf = leaf;
        leaf_triangles(&mesh->def, mesh->leaves[leaf], recent->corners);
    }
    const uint32_t *own = &recent->corners[3 * (triangle - mesh->weld.first_triangles[leaf])];
    for (int i = 0; i < 3; i++) {
        corners[i] = weld_number(&mesh->weld, (VertexHome){(uint32_t)leaf, own[i]});
    }
}
