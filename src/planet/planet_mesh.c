#include "planet/planet_mesh.h"

#include "base/huge_pages.h"
#include "base/parallel.h"
#include "planet/lod.h"
#include "planet/weld.h"

#include <stdlib.h>

enum { USUAL_CELLS = 256, JOBS_A_THREAD = 32 };

/* The triangles of the leaf that was asked about last. */
typedef struct {
    size_t leaf;
    uint32_t corners[];
} Recent;

struct PlanetMesh {
    PlanetDef def;
    Leaf *leaves;
    size_t count;
    char *patches;
    Weld weld;
    Recent *recent;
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
    while (level > 0 && planet_cells(def, level) > USUAL_CELLS) {
        level--;
    }
    return level;
}

static PatchData patch_of(const PlanetMesh *shell, size_t leaf)
{
    return patch_in(&shell->def, shell->patches + leaf * patch_bytes(&shell->def));
}

typedef struct {
    PlanetMesh *shell;
    size_t run; /* Leaves in a job. Threads that start on one fresh page wait for each other. */
    bool is_welded;
    PatchBuilder *builders[MAX_THREADS];
    size_t first_failed[MAX_THREADS];
} Works;

static Status build_leaf(const Works *works, size_t leaf, int worker, Error *error)
{
    const PatchData patch = patch_of(works->shell, leaf);
    return patch_build(works->builders[worker], works->shell->leaves[leaf].key, &patch, error);
}

/* Welding needs no patch, so it is one job beside theirs. */
static void work(void *context, size_t job, int worker)
{
    Works *works = context;
    PlanetMesh *shell = works->shell;
    if (job == 0) {
        works->is_welded = weld_build(&shell->def, shell->leaves, shell->count, &shell->weld);
        return;
    }
    const size_t last = job * works->run < shell->count ? job * works->run : shell->count;
    for (size_t leaf = (job - 1) * works->run; leaf < last && leaf < works->first_failed[worker];
         leaf++) {
        if (build_leaf(works, leaf, worker, NULL) != TARSUS_OK) {
            works->first_failed[worker] = leaf;
        }
    }
}

static Status run_works(const ColourGraphs *palette, int threads, Works *works, Error *error)
{
    for (int i = 0; i < threads; i++) {
        works->first_failed[i] = SIZE_MAX;
        TRY(patch_builder_create(palette, &works->builders[i], error));
    }
    const size_t count = works->shell->count;
    works->run = count / JOBS_A_THREAD / (size_t)clamp_int(threads, 1, MAX_THREADS) + 1;
    parallel_for((count + works->run - 1) / works->run + 1, threads, work, works);
    size_t failed = SIZE_MAX;
    for (int i = 0; i < threads; i++) {
        failed = works->first_failed[i] < failed ? works->first_failed[i] : failed;
    }
    /* Once more, for the message. */
    TRY(failed != SIZE_MAX ? build_leaf(works, failed, 0, error) : TARSUS_OK);
    return works->is_welded ? TARSUS_OK : FAIL_MEMORY(error);
}

/* Takes the leaves over. They are NULL if memory has run out. */
static Status build(const ColourGraphs *palette, Leaf *leaves, size_t count, int threads,
                    PlanetMesh **shell, Error *error)
{
    const PlanetDef *def = &palette->planet->def;
    PlanetMesh *made = leaves != NULL ? malloc(sizeof *made) : NULL;
    if (made == NULL) {
        free(leaves);
        return FAIL_MEMORY(error);
    }
    const size_t corners = 3 * leaf_triangle_count(def, (Leaf){.coarser = 0});
    *made = (PlanetMesh){*def, leaves, count, huge_pages_alloc(count * patch_bytes(def)),
                         .recent = malloc(sizeof(Recent) + corners * sizeof(uint32_t))};
    Works works = {.shell = made};
    threads = clamp_int(parallel_threads(threads), 1, (int)count);
    const Status status = made->patches != NULL && made->recent != NULL
        ? run_works(palette, threads, &works, error)
        : FAIL_MEMORY(error);
    for (int i = 0; i < threads; i++) {
        patch_builder_free(works.builders[i]);
    }
    if (status != TARSUS_OK) {
        planet_mesh_free(made);
        return status;
    }
    made->recent->leaf = SIZE_MAX;
    *shell = made;
    return TARSUS_OK;
}

Status planet_mesh_of_level(const ColourGraphs *palette, int level, int threads, PlanetMesh **shell,
                            Error *error)
{
    const size_t count = patches_at(level);
    const int side = 1 << level;
    Leaf *leaves = calloc(count, sizeof *leaves);
    for (int i = 0; leaves != NULL && i < (int)count; i++) {
        leaves[i].key = (PatchKey){i / side / side, level, i % side, i / side % side};
    }
    return build(palette, leaves, count, threads, shell, error);
}

/* From the coarsest to the finest. NULL if memory runs out. */
static Leaf *list_leaves(Quadtree *tree)
{
    Leaf *leaves = calloc(tree->leaf_count, sizeof *leaves);
    size_t count = 0;
    for (int level = 0; leaves != NULL && count < tree->leaf_count; level++) {
        for (QuadNode *quad = tree->faces; quad != NULL; quad = quadtree_next(tree, quad)) {
            if (quad->quarters == NULL && quad->key.level == level) {
                leaves[count++] = quadtree_leaf(tree, quad);
            }
        }
    }
    return leaves;
}

Status planet_mesh_around(const ColourGraphs *palette, const Vec3 viewers[], size_t count,
                          int threads, PlanetMesh **shell, Error *error)
{
    Lod lod;
    const Status status = lod_outline(palette->planet, viewers, count, &lod, error);
    Leaf *leaves = status == TARSUS_OK ? list_leaves(&lod.tree) : NULL;
    const size_t leaf_count = lod.tree.leaf_count;
    lod_free(&lod);
    TRY(status);
    return build(palette, leaves, leaf_count, threads, shell, error);
}

void planet_mesh_free(PlanetMesh *shell)
{
    if (shell != NULL) {
        weld_free(&shell->weld);
        free(shell->leaves);
        free(shell->patches);
        free(shell->recent);
        free(shell);
    }
}

size_t planet_mesh_vertex_count(const PlanetMesh *shell)
{
    return shell->weld.vertex_count;
}

size_t planet_mesh_triangle_count(const PlanetMesh *shell)
{
    return shell->weld.first_triangles[shell->count];
}

PatchData planet_mesh_vertex(const PlanetMesh *shell, size_t vertex, size_t *index)
{
    const VertexHome home = weld_home(&shell->weld, vertex);
    *index = home.index;
    return patch_of(shell, home.leaf);
}

void planet_mesh_triangle(const PlanetMesh *shell, size_t triangle, uint32_t corners[3])
{
    const size_t leaf = weld_leaf_of_triangle(&shell->weld, triangle);
    Recent *recent = shell->recent;
    if (recent->leaf != leaf) {
        recent->leaf = leaf;
        leaf_triangles(&shell->def, shell->leaves[leaf], recent->corners);
    }
    const uint32_t *own = &recent->corners[3 * (triangle - shell->weld.first_triangles[leaf])];
    for (int i = 0; i < 3; i++) {
        corners[i] = weld_number(&shell->weld, (VertexHome){(uint32_t)leaf, own[i]});
    }
}
