#include "shader/preamble.h"

#include "shader/source_text.h"

typedef struct {
    const char *precision, *constant, *texel_function;
    const char *texture_type, *before_texture, *after_texture;
} Dialect;

static const Dialect dialects[] = {
    [SHADER_GLSL] = {"precision highp float;\nprecision highp int;\n\n", "const",
                     "float tarsus_texel(int map, ivec2 texel)", "uniform highp sampler2D",
                     "texelFetch(", ", texel, 0).r"},
    [SHADER_HLSL] = {"", "static const", "float tarsus_texel(int map, int2 texel)",
                     "Texture2D<float>", "", ".Load(int3(texel, 0))"},
};

static void add_summary(Buffer *out, const ShaderDef *def)
{
    const TerrainDef *terrain = def->terrain;
    buffer_add(out, "// The terrain of \"");
    add_comment_text(out, def->title);
    buffer_add(out, "\", written by tarsus shader.\n//\n");
    if (is_planet(terrain)) {
        buffer_add(out,
                   "// tarsus_height(direction) is the ground's height above the planet's radius "
                   "of %s.\n// North is +Y.\n",
                   number_text(terrain->planet.radius).text);
    } else {
        buffer_add(out,
                   "// tarsus_height(xz) is the ground's height, in world units. The map is %s by "
                   "%s\n// and centred on the origin%s.\n",
                   number_text(terrain->size[0]).text, number_text(terrain->size[1]).text,
                   terrain->tileable ? ", and it repeats" : "");
    }
    buffer_add(out, "\n");
}

static void add_example(Buffer *out, const Dialect *dialect, const ShaderMap maps[], int count)
{
    buffer_add(out,
               "\n// You supply this function. It gives the texel at a column and a row of a map,\n"
               "// unfiltered. Load each file into an R32F texture, and put this after the last\n"
               "// line of this file:\n//\n");
    for (int i = 0; i < count; i++) {
        buffer_add(out, "//     %s tarsus_texture_%s;\n", dialect->texture_type, maps[i].name.text);
    }
    buffer_add(out, "//     %s\n//     {\n", dialect->texel_function);
    for (int i = 0; i < count; i++) {
        buffer_add(out, "//         ");
        if (i + 1 < count) {
            buffer_add(out, "if (map == tarsus_map_%s) ", maps[i].name.text);
        }
        buffer_add(out, "return %starsus_texture_%s%s;\n", dialect->before_texture,
                   maps[i].name.text, dialect->after_texture);
    }
    buffer_add(out, "//     }\n%s;\n\n", dialect->texel_function);
}

void preamble_add(Buffer *out, const ShaderDef *def, const ShaderMap maps[], int map_count)
{
    const Dialect *dialect = &dialects[def->language];
    add_summary(out, def);
    buffer_add(out, "%s", dialect->precision);
    if (map_count == 0) {
        return;
    }
    buffer_add(out, "// The maps of baked nodes: little-endian 32-bit floats, from row 0 on.\n");
    for (int i = 0; i < map_count; i++) {
        buffer_add(out, "%s int tarsus_map_%s = %d; // ", dialect->constant, maps[i].name.text, i);
        add_comment_text(out, maps[i].file_name);
        buffer_add(out, ", %d by %d\n", maps[i].columns, maps[i].rows);
    }
    add_example(out, dialect, maps, map_count);
}
