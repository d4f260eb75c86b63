// Between a texel and the next ones. The GPU's own filter keeps too few bits of t.
float tarsus_bilinear(int map, ivec2 a, ivec2 b, vec2 t)
{
    return mix(mix(tarsus_texel(map, a), tarsus_texel(map, ivec2(b.x, a.y)), t.x),
               mix(tarsus_texel(map, ivec2(a.x, b.y)), tarsus_texel(map, b), t.x), t.y);
}

// From v.y at 0 to v.z at 1.
float tarsus_catmull_rom(vec4 v, float t)
{
    float rise = v.z - v.y;
    return v.y + t * (rise + (1.0 - t) / 2.0 * mix(v.y - v.x - rise, rise - (v.w - v.z), t));
}

float tarsus_cubic_row(int map, int x, int y, float t)
{
    vec4 v = vec4(tarsus_texel(map, ivec2(x - 1, y)), tarsus_texel(map, ivec2(x, y)),
                  tarsus_texel(map, ivec2(x + 1, y)), tarsus_texel(map, ivec2(x + 2, y)));
    return tarsus_catmull_rom(v, t);
}

float tarsus_bicubic(int map, ivec2 a, vec2 t)
{
    vec4 v = vec4(tarsus_cubic_row(map, a.x, a.y - 1, t.x), tarsus_cubic_row(map, a.x, a.y, t.x),
                  tarsus_cubic_row(map, a.x, a.y + 1, t.x), tarsus_cubic_row(map, a.x, a.y + 2, t.x));
    return tarsus_catmull_rom(v, t.y);
}

// Brings a place onto a map that is `cells` across.
void tarsus_confine(ivec2 cells, inout ivec2 c, inout vec2 t)
{
#if TILEABLE
    c = ivec2(tarsus_wrap(c.x, max(cells.x, 1)), tarsus_wrap(c.y, max(cells.y, 1)));
#else
    ivec2 inside = clamp(c, ivec2(0, 0), max(cells - 1, 0));
    t = clamp(t + vec2(c - inside), 0.0, 1.0);
    c = inside;
#endif
}

float tarsus_read_flat(int map, ivec2 cells, ivec2 c, vec2 t, vec2 p, vec2 rate, vec2 rest)
{
    tarsus_advance2(c, t, p, rate, rest);
    tarsus_confine(cells, c, t);
    return tarsus_bilinear(map, c, min(c + 1, cells), t);
}

// The map has a border of one texel.
float tarsus_read_flat_cubic(int map, ivec2 cells, ivec2 c, vec2 t, vec2 p, vec2 rate, vec2 rest)
{
    tarsus_advance2(c, t, p, rate, rest);
    tarsus_confine(cells, c, t);
    return tarsus_bicubic(map, c + 1, t);
}

// The arctangent of y / x, in turns. The built-in one is too rough on some drivers.
float tarsus_turns(float y, float x)
{
    float t = tarsus_divide(min(abs(x), abs(y)), max(abs(x), abs(y)));
    float u = t > 0.41421356 ? (t - 1.0) / (t + 1.0) : t;
    float series = 0.0;
    for (int n = 15; n > 0; n -= 2) {
        series = 1.0 / float(n) - u * u * series;
    }
    float turns = (t > 0.41421356 ? 0.125 : 0.0) + u * series * 0.15915494;
    turns = abs(y) > abs(x) ? 0.25 - turns : turns;
    turns = x < 0.0 ? 0.5 - turns : turns;
    return y < 0.0 ? -turns : turns;
}

// An equirectangular map.
float tarsus_read_globe(int map, ivec2 cells, vec3 p)
{
    vec2 at = vec2(cells) * vec2(0.5 + tarsus_turns(p.x, p.z),
                                 0.5 - 2.0 * tarsus_turns(p.y, length(p.xz)));
    ivec2 c = ivec2(floor(at));
    vec2 t = fract(at);
    tarsus_confine(cells, c, t);
    return tarsus_bilinear(map, c, min(c + 1, cells), t);
}

// Gives p's place on its face of a cube, in cells, and the texel of that face's first cell.
vec2 tarsus_cube_place(int side, int border, vec3 p, out ivec2 first)
{
    vec3 size = abs(p);
    int axis = size.x >= max(size.y, size.z) ? 0 : size.y >= size.z ? 1 : 2;
    p = axis == 0 ? p : axis == 1 ? p.yzx : p.zxy;
    first = ivec2(axis, int(p.x < 0.0)) * (side + 2 * border) + border;
    vec2 turns = vec2(tarsus_turns(p.y, abs(p.x)), tarsus_turns(p.z, abs(p.x)));
    return (4.0 * turns + 0.5) * float(side) - 0.5;
}

float tarsus_read_cube(int map, int side, vec3 p)
{
    ivec2 first;
    vec2 at = tarsus_cube_place(side, 1, p, first);
    ivec2 c = first + ivec2(floor(at));
    return tarsus_bilinear(map, c, c + 1, fract(at));
}

// It is bilinear near the cube's corners, where the cubic would lack cells.
float tarsus_read_cube_cubic(int map, int side, vec3 p)
{
    ivec2 first;
    vec2 at = tarsus_cube_place(side, 2, p, first);
    ivec2 c = first + ivec2(floor(at));
    vec2 outwards = abs(at - float(side - 1) / 2.0);
    float share = clamp(float(side) / 2.0 - min(outwards.x, outwards.y) - 1.5, 0.0, 1.0);
    return mix(tarsus_bilinear(map, c, c + 1, fract(at)), tarsus_bicubic(map, c, fract(at)), share);
}
