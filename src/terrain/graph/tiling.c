#include "terrain/graph/tiling.h"

#include "base/scalar.h"

#define SPAN_TOLERANCE 1e-9 /* Allows for the rounding of factors such as 0.1 and 10. */
#define EDGE_TOLERANCE 1e-4 /* As a share of the range of the samples on an image's edge. */

#define MEND_OR_UNTILE ", or set terrain.tileable to false"

bool tiling_is_whole(const double span[3])
{
    return fabs(span[0] - round(span[0])) <= SPAN_TOLERANCE
        && fabs(span[2] - round(span[2])) <= SPAN_TOLERANCE;
}

/* Compares `count` samples that lie `stride` apart with those `across` further on. */
static bool edges_match(const float *samples, int count, size_t stride, size_t across)
{
    double lowest = HUGE_VAL;
    double highest = -HUGE_VAL;
    double gap = 0;
    for (size_t i = 0; i < (size_t)count; i++) {
        const double sample = (double)samples[i * stride];
        lowest = lesser(lowest, sample);
        highest = greater(highest, sample);
        gap = greater(gap, fabs(sample - (double)samples[i * stride + across]));
    }
    return gap <= EDGE_TOLERANCE * (highest - lowest);
}

static Status check_image(const Node *node, Error *error)
{
    const Raster *image = &node->image;
    const size_t columns = (size_t)image->columns;
    const char *lines = !edges_match(image->samples, image->rows, columns, columns - 1) ? "column"
        : !edges_match(image->samples, image->columns, 1, (size_t)(image->rows - 1) * columns)
        ? "row"
        : NULL;
    return lines == NULL
        ? TARSUS_OK
        : FAIL(
            error, TARSUS_ERROR_INPUT,
            "%s: this image cannot tile, as the first and last %ss of %s differ; give a seamless "
            "image whose last %s repeats its first" MEND_OR_UNTILE,
            node->label, lines, node->file, lines);
}

Status tiling_check_node(const Node *node, const double span[3], const Node *scale, Error *error)
{
    if (node->type == NODE_POSITION && span[node->axis] != 0) {
        return FAIL(error, TARSUS_ERROR_INPUT,
                    "%s: a position along %s cannot tile, as it differs at opposite edges; use a "
                    "generator of low frequency in its place" MEND_OR_UNTILE,
                    node->label, node->axis == 0 ? "x" : "z");
    }
    if (node->type == NODE_WARP) {
        return FAIL(error, TARSUS_ERROR_INPUT,
                    "%s: a warp cannot tile, as it pushes opposite edges opposite ways; use "
                    "displace in its place" MEND_OR_UNTILE,
                    node->label);
    }
    if (node_types[node->type].role == ROLE_RASTER && !tiling_is_whole(span)) {
        return FAIL(error, TARSUS_ERROR_INPUT,
                    "%s: this scale cannot tile, as it repeats the %s node %s %g by %g times; make "
                    "its factor a whole number along x and z" MEND_OR_UNTILE,
                    scale->label, node_kind_name((int)node->type), node->key, fabs(span[0]),
                    fabs(span[2]));
    }
    if (node->type == NODE_ERODE && lesser(node->resolution[0], node->resolution[1]) < 3) {
        return FAIL(error, TARSUS_ERROR_INPUT,
                    "%s: this erode node cannot tile with only its edges for samples; raise its "
                    "resolution to 3 or more" MEND_OR_UNTILE,
                    node->label);
    }
    return node->type == NODE_IMAGE ? check_image(node, error) : TARSUS_OK;
}
