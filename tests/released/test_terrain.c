/*
 * A scene keeps its terrain from release to release. These digests are those of 0.1.0: add rows,
 * but never change one.
 */
#include "base/hash.h"
#include "support/loading.h"
#include "terrain/graph/graph.h"

#include <inttypes.h>
#include <tarsus/tarsus.h>

/* A node takes one way through the code on a grid, and another at points that are moved. */
typedef enum { ON_GRID, DISPLACED, ON_PLANET, SETTING_COUNT } Setting;

// clang-format off
static const struct {
    const char *node;
    uint64_t digests[SETTING_COUNT]; /* 0 where the node is refused. */
} released[] = {
    {"'const', 'value': 0.3",
     {0x6b7b1a74251d8890, 0x6b7b1a74251d8890, 0x93af59e157ee89d4}},
    {"'position', 'axis': 'z'",
     {0x3b95665085a8e749, 0xd603e37f7161ff80, 0xe581e6b014f7e910}},
    {"'layered', 'octaves': 3, 'amplitude': 1.3, 'min_value': 0.7, 'strength': 3",
     {0x41ac8dca82022f9c, 0x9d23a8ec05f28ccc, 0x846568203447c18b}},
    {"'fbm', 'octaves': 4, 'lacunarity': 1.9, 'persistence': 0.6",
     {0x29ddc3da41c3cb7e, 0x3d875fce20622af2, 0xff685e29cb3ea3d8}},
    {"'ridged', 'octaves': 3, 'center': [1400, -7, 0.3]",
     {0x8206db5c432670b7, 0x9a3cb144fb5d1b4e, 0x0d126261da878e9e}},
    {"'billow', 'octaves': 3, 'seed': 4000000000",
     {0x5a16e5590ae93945, 0xf09e68a7967e1736, 0xcf7fee4551c731b6}},
    {"'damped', 'octaves': 4, 'frequency': 3",
     {0x13bbfb053325ed47, 0xea6383dc371f28a2, 0xcdd50cd5a5c45a4c}},
    {"'abs', 'input': 'a'",
     {0x42c6ddf507a1f4d9, 0xbc3182de57114a4a, 0xfe3127bff5be8db4}},
    {"'invert', 'input': 'a'",
     {0xf87c8b7c139616ec, 0x98e1c797cacb8d99, 0xb8fe0a46e71c6938}},
    {"'add', 'inputs': ['a', 'b', 0.1]",
     {0x9616605414c1b3fe, 0xc68514078901e5e8, 0x55e78f2b1069e09a}},
    {"'multiply', 'inputs': ['a', 'b', 0.7]",
     {0xede15977e35441ad, 0xd1d492056e19d28e, 0x93def970c87d3763}},
    {"'min', 'inputs': ['a', 'b', 0.1]",
     {0x1fa0cb9a6335ec9d, 0xf60d7de069ba4b39, 0xabd64c2841094b9a}},
    {"'max', 'inputs': ['a', 'b', 0.1]",
     {0xa75e6951e67c43f7, 0x854fff1c6ed2ed31, 0xd2b62ced9dba1540}},
    {"'subtract', 'inputs': ['a', 'b']",
     {0x9fe940a046b3b5b5, 0xf773a675451a4037, 0xad050f2b74c0e8f7}},
    {"'divide', 'inputs': ['a', 'lifted']",
     {0x6e9b40768e66d415, 0x93b825cded6ab295, 0xdc2e2ee5455a74be}},
    {"'power', 'inputs': ['a', 'lifted']",
     {0xd9ad3130f02a698a, 0x9413377d76b171f1, 0xa06cccadd9f66fe4}},
    {"'exponent', 'input': 'a', 'exponent': 1.7",
     {0xd4a18d5b5decb769, 0x1fef36742fc84672, 0x0416293b97dc5752}},
    {"'clamp', 'input': 'a', 'min': -0.3, 'max': 0.2",
     {0xa6758845d324bc9c, 0x4956dc6f2a28abc1, 0xe78f8ace05608a98}},
    {"'blend', 'inputs': ['a', 'lifted', 'b']",
     {0xd108a807704e3f8a, 0xf631abb96a9f5ec2, 0x0a487b96981249dd}},
    {"'weight', 'input': 'a', 'target': 0.7, 'strength': 0.4",
     {0x34c457eaf82659d9, 0x06110a01ae3c4908, 0xb391625eac92288b}},
    {"'select', 'input': 'a', 'target': 0.1, 'range': 0.3",
     {0xa52ce03dc3310d1e, 0x2c1fb29561946f25, 0xa9a0368b0f1043f3}},
    {"'terrace', 'input': 'a', 'target': 0.1, 'max': 0.5, 'power': 2.5",
     {0x0d8c88ad87675a03, 0xd7ebabba18ac7ce0, 0xf3ffcd5b376dd0d0}},
    {"'curve', 'input': 'a', 'points': [[-0.5, 0], [0, 0.1], [0.2, 2], [0.6, 1]]",
     {0x7dfb98d5ea912427, 0xbf7cf68c6a27d0cc, 0xf6ed2991a1b1c904}},
    {"'translate', 'input': 'a', 'offset': [0.3, 2, -7.1]",
     {0x650fc225e11e458e, 0x473fc3ff095acc82, 0x1f58e0b35076ecda}},
    {"'scale', 'input': 'a', 'factor': [1.3, 2, -0.7]",
     {0xead46d7867b46fbd, 0xfb38aeddd1f2d945, 0xb4df802b9c3c746c}},
    {"'warp', 'inputs': ['a', 'b']",
     {0xbf340066b3fe963d, 0x25c97a0806307791, 0x909f611617199f94}},
    {"'displace', 'inputs': ['a', 'b', 0.2, 'a'], 'amount': 0.1",
     {0xf99781c067e90b4b, 0x17c0b7d30de2fdbd, 0x06716c338388b5b4}},
    {"'image', 'file': 'map.r16', 'width': 4, 'min': -1, 'max': 3",
     {0xf0101ab73628c74c, 0xfd76410121b0439c, 0x0d79e81eada616c2}},
    {"'erode', 'input': 'a', 'resolution': [70, 41], 'talus_angle': 4",
     {0x45c4e3debb711a3c, 0x8eb8eb64f0d495a5, 0}},
    {"'volcanoes', 'count': 3, 'ejecta': 70000, 'resolution': 33",
     {0x8984772b8b3e4e76, 0x42fb6a6b6b8f94bf, 0x190c7f41b61e0235}},
    {"'rivers', 'input': 'a', 'resolution': 97",
     {0xcf017d1677dae536, 0xb404aa10c955b7c0, 0xe77d1c77b0ba66ad}},
    {"'flow', 'input': 'a', 'resolution': 33",
     {0x9abeda2ccbd4f25e, 0xa8fca23a494fb220, 0x5329b9ab1a51dc89}},
    {"'slope', 'input': 'a', 'resolution': 33",
     {0x0ba38463b20bc0eb, 0x713372b34e7623c7, 0x392aa51627d27bd2}},
    {"'curvature', 'input': 'a', 'resolution': 33",
     {0x10dbfe7f9cb45cda, 0xb784e8836f1f726d, 0x4c2967882b7dc0dd}},
    {"'occlusion', 'input': 'a', 'resolution': 33",
     {0x2a0447fc39481f5a, 0x49b28ca09e396609, 0x47b69ba344b1486a}},
    {"'lake_depth', 'input': 'a', 'resolution': 33",
     {0xba9dce96ff3db03f, 0xf9b1c418f135d796, 0x40bd97ab6a4096bd}},
    {"'sediment', 'input': {'type': 'rivers', 'input': 'a', 'resolution': 97}",
     {0x4acca31dd62e6b13, 0x1a7c8dfb3aab0af9, 0x9aad6936374aca82}},
    {"'temperature', 'input': 'a', 'resolution': 33",
     {0xc14208cc681785c9, 0x5b6e415a982848f1, 0}},
    {"'moisture', 'input': 'a', 'resolution': 33",
     {0x5f7c55a73aa9ab86, 0x0a4bd907bbbf99f7, 0xe69c280bfe6a5e24}},
    {"'fbm', 'noise': 'perlin', 'dimensions': 2, 'frequency': 5, 'octaves': 3",
     {0x08d913530cc42b64, 0x004dbc84ea05aa05, 0x7da981e1f7480ae8}},
    {"'fbm', 'noise': 'perlin', 'dimensions': 3, 'frequency': 5, 'octaves': 3",
     {0x9898d6b91522bf5d, 0xe93fb1dfa356826c, 0x7da981e1f7480ae8}},
    {"'fbm', 'noise': 'simplex', 'dimensions': 2, 'frequency': 5, 'octaves': 3",
     {0x8c531a34feb67354, 0x264e75a0da67f8aa, 0x4ba776b75b38b10f}},
    {"'fbm', 'noise': 'simplex', 'dimensions': 3, 'frequency': 5, 'octaves': 3",
     {0xfb75d89740749a4a, 0x95e32d73fc2741fb, 0x4ba776b75b38b10f}},
    {"'fbm', 'noise': 'value', 'dimensions': 2, 'frequency': 5, 'octaves': 3",
     {0xf54cafab252b343d, 0xbeb092e00c8a4271, 0x1fdaed706e650ab3}},
    {"'fbm', 'noise': 'value', 'dimensions': 3, 'frequency': 5, 'octaves': 3",
     {0xa382bd455948f0fb, 0xa34524f3f2aaddea, 0x1fdaed706e650ab3}},
    {"'fbm', 'noise': 'worley', 'dimensions': 2, 'frequency': 5, 'octaves': 3",
     {0xf9b6aa3e67187b3d, 0x1ad280db5d18108a, 0x95aa23e4fcbe6016}},
    {"'fbm', 'noise': 'worley', 'dimensions': 3, 'frequency': 5, 'octaves': 3",
     {0x81ae6ac12ad37fe7, 0xe789f90cbb57f2d1, 0x95aa23e4fcbe6016}},
    {"'fbm', 'noise': 'wavelet', 'dimensions': 2, 'frequency': 5, 'octaves': 3",
     {0x0838a27644edf8c8, 0x2f8062069bf2347f, 0x0dbfc6b17f24b395}},
    {"'fbm', 'noise': 'wavelet', 'dimensions': 3, 'frequency': 5, 'octaves': 3",
     {0x0d4873c95de0e91e, 0x51f851b13b1fa511, 0x0dbfc6b17f24b395}},
};
// clang-format on

static const Scene *scene_with(const char *node, Setting setting)
{
    return parsed(
        formatted("{'seed': 11, 'terrain': {%s, 'height_scale': 7.3, 'height': %s, 'nodes': {"
                  "'a': {'type': 'fbm', 'frequency': 3}, "
                  "'b': {'type': 'fbm', 'frequency': 2, 'seed': 1}, "
                  "'lifted': {'type': 'add', 'inputs': ['b', 2]}, 'it': {'type': %s}}}}",
                  setting == ON_PLANET ? "'shape': 'planet', 'patch_resolution': 17, 'levels': 1"
                                       : "'size': [200, 130], 'resolution': [67, 45]",
                  setting == DISPLACED
                      ? "{'type': 'displace', 'inputs': ['it', 'b', 'a', 'a'], 'amount': 0.2}"
                      : "'it'",
                  node),
        NULL);
}

static uint64_t digest_of_lattice(const Scene *scene)
{
    tarsus_terrain *terrain = NULL;
    ck_assert_int_eq(tarsus_terrain_create(scene, 1, &terrain, NULL), TARSUS_OK);
    const tarsus_lattice lattice = tarsus_terrain_lattice(terrain);
    uint64_t digest = 0;
    for (int i = 0; i < lattice.columns * lattice.rows; i++) {
        digest = hash_number(digest, (double)lattice.heights[i]);
    }
    tarsus_terrain_free(terrain);
    return digest;
}

/* Of its six coarsest patches, in any order. */
static uint64_t digest_of_planet(const Scene *scene)
{
    tarsus_planet *planet = NULL;
    tarsus_patch_changes changes;
    ck_assert_int_eq(tarsus_planet_create(scene, &planet, NULL), TARSUS_OK);
    ck_assert_int_eq(tarsus_planet_collect(planet, &changes, NULL), TARSUS_OK);
    uint64_t digest = 0;
    for (const tarsus_patch *patch = changes.came; patch < changes.came + changes.came_count;
         patch++) {
        for (size_t i = 0; i < patch->vertex_count; i++) {
            const Vec3 at = patch->positions[i];
            digest += hash_number(hash_number(hash_number(0, at.x), at.y), at.z);
        }
    }
    tarsus_planet_free(planet);
    return digest;
}

START_TEST(a_node_gives_the_terrain_that_it_always_has)
{
    scratch_enter();
    file_write("map.r16", "Twelve samples of ground");
    for (Setting setting = ON_GRID; setting < SETTING_COUNT; setting++) {
        const uint64_t wanted = released[_i].digests[setting];
        if (wanted != 0) {
            const Scene *scene = scene_with(released[_i].node, setting);
            const uint64_t got =
                setting == ON_PLANET ? digest_of_planet(scene) : digest_of_lattice(scene);
            ck_assert_msg(got == wanted, "%s: digest %d is %016" PRIx64, released[_i].node,
                          (int)setting, got);
        }
    }
}
END_TEST

static void assert_has_row(const char *start)
{
    bool found = false;
    for (size_t i = 0; i < COUNT_OF(released); i++) {
        found = found || strncmp(released[i].node, start, strlen(start)) == 0;
    }
    ck_assert_msg(found, "no row has %s", start);
}

START_TEST(every_type_of_node_and_every_noise_has_a_row)
{
    for (int kind = 0; kind < NODE_KINDS; kind++) {
        assert_has_row(formatted("'%s',", node_kind_name(kind)));
    }
    for (int kind = 0; kind < NOISE_KINDS; kind++) {
        assert_has_row(formatted("'fbm', 'noise': '%s'", noise_kind_name((NoiseKind)kind)));
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_node_gives_the_terrain_that_it_always_has, 0, COUNT_OF(released));
    tcase_add_test(tests, every_type_of_node_and_every_noise_has_a_row);
}
