#include "terrain/graph/graph.h"

#include "terrain/graph/generator.h"

/* A new type needs a row here, its keys in scene/schema/scene_keys.c, and its formula in
 * formulas.h. */
const NodeType node_types[NODE_KINDS] = {
    [NODE_CONST] = {"const", ROLE_OPERATOR, 0, NULL},
    [NODE_LAYERED] = {"layered", ROLE_GENERATOR, 0, NULL},
    [NODE_FBM] = {"fbm", ROLE_GENERATOR, 0, NULL},
    [NODE_RIDGED] = {"ridged", ROLE_GENERATOR, 0, NULL},
    [NODE_BILLOW] = {"billow", ROLE_GENERATOR, 0, NULL},
    [NODE_POSITION] = {"position", ROLE_POSITION, 0, NULL},
    [NODE_ABS] = {"abs", ROLE_OPERATOR, 1, NULL},
    [NODE_INVERT] = {"invert", ROLE_OPERATOR, 1, NULL},
    [NODE_ADD] = {"add", ROLE_FOLD, 2, "[a, b, ...]"},
    [NODE_MULTIPLY] = {"multiply", ROLE_FOLD, 2, "[a, b, ...]"},
    [NODE_MIN] = {"min", ROLE_FOLD, 2, "[a, b, ...]"},
    [NODE_MAX] = {"max", ROLE_FOLD, 2, "[a, b, ...]"},
    [NODE_SUBTRACT] = {"subtract", ROLE_OPERATOR, 2, "[a, b]"},
    [NODE_DIVIDE] = {"divide", ROLE_OPERATOR, 2, "[a, b]"},
    [NODE_POWER] = {"power", ROLE_OPERATOR, 2, "[a, b]"},
    [NODE_EXPONENT] = {"exponent", ROLE_OPERATOR, 1, NULL},
    [NODE_CLAMP] = {"clamp", ROLE_OPERATOR, 1, NULL},
    [NODE_BLEND] = {"blend", ROLE_OPERATOR, 3, "[a, b, w]"},
    [NODE_WEIGHT] = {"weight", ROLE_OPERATOR, 1, NULL},
    [NODE_SELECT] = {"select", ROLE_OPERATOR, 1, NULL},
    [NODE_TERRACE] = {"terrace", ROLE_OPERATOR, 1, NULL},
    [NODE_CURVE] = {"curve", ROLE_OPERATOR, 1, NULL},
    [NODE_TRANSLATE] = {"translate", ROLE_AFFINE, 1, NULL},
    [NODE_SCALE] = {"scale", ROLE_AFFINE, 1, NULL},
    [NODE_WARP] = {"warp", ROLE_BEND, 2, "[a, w]"},
    [NODE_DISPLACE] = {"displace", ROLE_BEND, 4, "[a, dx, dy, dz]"},
    [NODE_IMAGE] = {"image", ROLE_RASTER, 0, NULL},
    [NODE_ERODE] = {"erode", ROLE_RASTER, 1, NULL},
    [NODE_VOLCANOES] = {"volcanoes", ROLE_RASTER, 0, NULL},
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
