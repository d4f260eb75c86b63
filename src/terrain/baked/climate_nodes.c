#include "terrain/baked/climate_nodes.h"

#include "base/huge_pages.h"

#include <stdlib.h>

static Status find_climate(const BakeJob *job, float *heights, Baked *baked, Error *error)
{
    TRY(bake_fill_input(job, 0, &baked->grid, heights, error));
    for (int32_t cell = 0; cell < baked->grid.count; cell++) {
        const double height = (double)heights[cell] * job->terrain->height_scale;
        heights[cell] = (float)clamp(height, -MAX_HEIGHT, MAX_HEIGHT);
    }
    const ClimateJob climate = {baked->grid, job->node->climate, heights, job->threads};
    if (job->node->type == NODE_MOISTURE) {
        return climate_moisture(&climate, baked->values, error);
    }
    climate_temperature(&climate, baked->values);
    return TARSUS_OK;
}

Status bake_climate(BakeJob *job, Baked *baked, Error *error)
{
    float *heights = huge_pages_alloc((size_t)baked->grid.count * sizeof *heights);
    const Status status =
        heights != NULL ? find_climate(job, heights, baked, error) : FAIL_MEMORY(error);
    free(heights);
    return status;
}
