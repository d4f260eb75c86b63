#include "terrain/graph/graph.h"

#include "terrain/graph/generator.h"

#define MASK ROLE_RASTER, 1, .is_on_cells = true, .is_mask = true

/* A new type needs a row here, its keys in scene/schema/scene_keys.c, and its formula in
 * formulas.h or its function in baked/bake.c. */
const NodeType node_types[NODE_KINDS] = {
    [NODE_CONST] = {"const", ROLE_OPERATOR, .inputs = 0},
    [NODE_LAYERED] = {"layered", ROLE_GENERATOR, .inputs = 0},
    [NODE_FBM] = {"fbm", ROLE_GENERATOR, .inputs = 0},
    [NODE_RIDGED] = {"ridged", ROLE_GENERATOR, .inputs = 0},
    [NODE_BILLOW] = {"billow", ROLE_GENERATOR, .inputs = 0},
    [NODE_DAMPED] = {"damped", ROLE_GENERATOR, .inputs = 0},
    [NODE_POSITION] = {"position", ROLE_POSITION, .inputs = 0},
    [NODE_ABS] = {"abs", ROLE_OPERATOR, .inputs = 1},
    [NODE_INVERT] = {"invert", ROLE_OPERATOR, .inputs = 1},
    [NODE_ADD] = {"add", ROLE_FOLD, 2, .signature = "[a, b, ...]"},
    [NODE_MULTIPLY] = {"multiply", ROLE_FOLD, 2, .signature = "[a, b, ...]"},
    [NODE_MIN] = {"min", ROLE_FOLD, 2, .signature = "[a, b, ...]"},
    [NODE_MAX] = {"max", ROLE_FOLD, 2, .signature = "[a, b, ...]"},
    [NODE_SUBTRACT] = {"subtract", ROLE_OPERATOR, 2, .signature = "[a, b]"},
    [NODE_DIVIDE] = {"divide", ROLE_OPERATOR, 2, .signature = "[a, b]"},
    [NODE_POWER] = {"power", ROLE_OPERATOR, 2, .signature = "[a, b]"},
    [NODE_EXPONENT] = {"exponent", ROLE_OPERATOR, .inputs = 1},
    [NODE_CLAMP] = {"clamp", ROLE_OPERATOR, .inputs = 1},
    [NODE_BLEND] = {"blend", ROLE_OPERATOR, 3, .signature = "[a, b, w]"},
    [NODE_WEIGHT] = {"weight", ROLE_OPERATOR, .inputs = 1},
    [NODE_SELECT] = {"select", ROLE_OPERATOR, .inputs = 1},
    [NODE_TERRACE] = {"terrace", ROLE_OPERATOR, .inputs = 1},
    [NODE_CURVE] = {"curve", ROLE_OPERATOR, .inputs = 1},
    [NODE_TRANSLATE] = {"translate", ROLE_AFFINE, .inputs = 1},
    [NODE_SCALE] = {"scale", ROLE_AFFINE, .inputs = 1},
    [NODE_WARP] = {"warp", ROLE_BEND, 2, .signature = "[a, w]"},
    [NODE_DISPLACE] = {"displace", ROLE_BEND, 4, .signature = "[a, dx, dy, dz]"},
    [NODE_IMAGE] = {"image", ROLE_RASTER, .inputs = 0},
    [NODE_ERODE] = {"erode", ROLE_RASTER, 1, .reads_height_scale = true},
    [NODE_VOLCANOES] = {"volcanoes", ROLE_RASTER, .inputs = 0},
    [NODE_RIVERS] = {"rivers", ROLE_RASTER, 1, "[input, rainfall, hardness]", .is_on_cells = true},
    [NODE_FLOW] = {"flow", MASK},
    [NODE_SLOPE] = {"slope", MASK, .reads_height_scale = true},
    [NODE_CURVATURE] = {"curvature", MASK, .reads_height_scale = true},
    [NODE_OCCLUSION] = {"occlusion", MASK, .reads_height_scale = true},
    [NODE_LAKE_DEPTH] = {"lake_depth", MASK},
    [NODE_SEDIMENT] = {"sediment", MASK},
    [NODE_TEMPERATURE] = {"temperature", MASK, .reads_height_scale = true},
    [NODE_MOISTURE] = {"moisture", MASK, .reads_height_scale = true},
};

const char *node_kind_name(int kind)
{
    return kind < NODE_KINDS ? node_types[kind].name : NULL;
}

double node_bound(const Node *node)
{
    if (node->type == NODE_LAYERED) {
        const double top = greater(node->amplitude, 0) * generator_weight_sum(&node->generator);
        return fabs(node->strength) * greater(top - node->min_value, 0);
    }
    return node->type == NODE_CONST ? fabs(node->value) : 0;
}
