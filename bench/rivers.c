/* The default bake of a rivers node at several sizes, against one plain priority flood of its
 * input. */
#include "terrain/water/rivers.h"
#include "base/bench_timer.h"
#include "base/parallel.h"
#include "scene/scene.h"
#include "support/require.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define SCENE "scenes/mountains.json"

static const int sides[] = {513, 1025, 2049, 4097};

typedef struct {
    float level;
    int cell;
} Queued;

typedef struct {
    Queued *items;
    int count;
} Heap;

static void heap_push(Heap *heap, Queued item)
{
    int place = heap->count++;
    for (; place > 0 && heap->items[(place - 1) / 2].level > item.level; place = (place - 1) / 2) {
        heap->items[place] = heap->items[(place - 1) / 2];
    }
    heap->items[place] = item;
}

static Queued heap_pop(Heap *heap)
{
    const Queued top = heap->items[0];
    const Queued last = heap->items[--heap->count];
    int place = 0;
    for (int child = 1; child < heap->count; place = child, child = 2 * place + 1) {
        child += child + 1 < heap->count && heap->items[child + 1].level < heap->items[child].level;
        if (heap->items[child].level >= last.level) {
            break;
        }
        heap->items[place] = heap->items[child];
    }
    heap->items[place] = last;
    return top;
}

/* Fills the hollows from the edges inwards, with a binary heap (Barnes and others 2014). */
static void plain_flood(float *heights, int side)
{
    const size_t count = (size_t)side * (size_t)side;
    Heap heap = {malloc(count * sizeof(Queued)), 0};
    bool *is_seen = calloc(count, sizeof *is_seen);
    require(heap.items != NULL && is_seen != NULL, "allocate the flood");
    for (int cell = 0; cell < side * side; cell++) {
        if (cell % side % (side - 1) == 0 || cell / side % (side - 1) == 0) {
            is_seen[cell] = true;
            heap_push(&heap, (Queued){heights[cell], cell});
        }
    }
    while (heap.count > 0) {
        const Queued from = heap_pop(&heap);
        for (int i = 0; i < 9; i++) {
            const int column = from.cell % side + i % 3 - 1;
            const int row = from.cell / side + i / 3 - 1;
            const int cell = row * side + column;
            if (column >= 0 && column < side && row >= 0 && row < side && !is_seen[cell]) {
                is_seen[cell] = true;
                heights[cell] = heights[cell] > from.level ? heights[cell] : from.level;
                heap_push(&heap, (Queued){heights[cell], cell});
            }
        }
    }
    free(heap.items);
    free(is_seen);
}

static double processor_time(void)
{
    return (double)clock() / CLOCKS_PER_SEC;
}

static void measure(TerrainDef terrain, int side)
{
    Lattice input;
    RiverMaps maps;
    Error error;
    terrain.resolution[0] = terrain.resolution[1] = side;
    require_ok(lattice_build(&terrain, 0, &input, &error), &error);
    const size_t size = (size_t)side * (size_t)side * sizeof(float);
    float *copy = malloc(size);
    require(copy != NULL, "copy the input");

    double start = processor_time();
    plain_flood(memcpy(copy, input.heights, size), side);
    const double flood = processor_time() - start;

    const RiverJob job = {cell_grid(GRID_BOUNDED, side, side, 1, 1),
                          {1, 1, 1, 0.06, -HUGE_VAL, 0},
                          .heights = input.heights};
    const double wall_start = bench_now(BENCH_WALL_TIME);
    start = processor_time();
    require_ok(rivers_carve(&job, &maps, &error), &error);
    const double bake = processor_time() - start;
    printf("  %5d %9.2f %9.2f %8.1f %12.2f %11.1f\n", side, bake, flood, bake / flood,
           bake / job.grid.count * 1e6, bake / (bench_now(BENCH_WALL_TIME) - wall_start));
    river_maps_free(&maps);
    lattice_free(&input);
    free(copy);
}

int main(void)
{
    Scene *scene = NULL;
    Error error;
    require_ok(scene_load(SCENE, NULL, 0, &scene, &error), &error);
    printf("A rivers node on " SCENE ", in processor time, on %d threads\n", parallel_threads(0));
    printf("  %5s %9s %9s %8s %12s %11s\n", "side", "bake (s)", "flood (s)", "floods",
           "us per cell", "busy cores");
    for (size_t i = 0; i < COUNT_OF(sides); i++) {
        measure(scene_sim(scene)->terrain, sides[i]);
    }
    scene_free(scene);
    return EXIT_SUCCESS;
}
