#include "terrain/graph/block.h"

#include "terrain/graph/operators.h"

#include <string.h>

void block_coordinate(const Block *block, const Positions *positions, int axis, Samples *out)
{
    const double factor = positions->factor[axis];
    const double offset = positions->offset[axis];
    if (positions->q[axis] != NULL) {
        block->operators->place(positions->q[axis], factor, offset, block_groups(block), out->at);
        return;
    }
    const size_t columns = (size_t)block->columns;
    for (int row = 0; row < block->rows; row++) {
        float *line = out->at + (size_t)row * columns;
        if (row > 0 && axis != 2) {
            memcpy(line, out->at, columns * sizeof *line);
            continue;
        }
        const double z =
            vertex_share(block->first_row + row, block->resolution[1]) * map_depth(block->terrain);
        for (int i = 0; i < block->columns; i++) {
            const double q = axis == 0 ? vertex_share(block->first_column + i, block->resolution[0])
                : axis == 2            ? z
                                       : 0;
            line[i] = (float)(factor * q + offset);
        }
    }
    const size_t count = block_count(block);
    memset(out->at + count, 0, (block_groups(block) * BLOCK_LANES - count) * sizeof(float));
}
