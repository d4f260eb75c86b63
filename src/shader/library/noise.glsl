// Moves a place on a lattice by p * (rate + rest). A rate has 12 bits, so its product with the top
// 12 bits of p is exact, and the offset in the cell stays precise a million cells out.
void tarsus_advanceN(inout ivecN cell, inout vecN offset, vecN p, vecN rate, vecN rest)
{
    vecN top = uintBitsToFloat(floatBitsToUint(p) & 0xfffff000u);
    vecN coarse = top * rate;
    vecN fine = (p - top) * rate + p * rest;
    offset += fract(coarse) + fract(fine);
    cell += ivecN(floor(coarse)) + ivecN(floor(fine)) + ivecN(floor(offset));
    offset = fract(offset);
}

struct tarsus_OctaveN {
    float weight;
    vecN rate, rest; // Their sum is the frequency.
    ivecN cell;      // With the offset, where p = 0 lies on the lattice.
    vecN offset;
    uvecN key_a, key_b; // From the seed.
#if TILEABLE
    ivecN period;
#endif
};

// A lattice point's hash is the product of these.
uvecN tarsus_factorsN(tarsus_OctaveN o, ivecN cell)
{
#if TILEABLE
    cell.x = tarsus_wrap(cell.x, o.period.x);
    cell.y = tarsus_wrap(cell.y, o.period.y);
#if 3D
    cell.z = tarsus_wrap(cell.z, o.period.z);
#endif
#endif
#if 3D
    return (uvec3(cell) * uvec3(0x6ef7656au, 0xa00b29beu, 0x2aee70d2u) + o.key_a)
         ^ (uvec3(cell) * uvec3(0xe571e6c4u, 0xa87322ecu, 0x330a746cu) + o.key_b);
#else
    return (uvec2(cell) * uvec2(0x6ef7656au, 0xa00b29beu) + o.key_a)
         ^ (uvec2(cell) * uvec2(0xe571e6c4u, 0xa87322ecu) + o.key_b);
#endif
}

uint tarsus_hashN(tarsus_OctaveN o, ivecN cell)
{
    uvecN factors = tarsus_factorsN(o, cell);
#if 3D
    return factors.x * factors.y * factors.z;
#else
    return factors.x * factors.y;
#endif
}

vecN tarsus_fadeN(vecN t)
{
    return t * t * t * ((t * 6.0 - 15.0) * t + 10.0);
}

// The height, at the offset t in a cell, of the ramp through one of its corners.
float tarsus_rampN(tarsus_OctaveN o, ivecN cell, vecN t, ivecN corner)
{
    return dot(tarsus_gradientsN[tarsus_hashN(o, cell + corner) >> 28], t - vecN(corner));
}

float tarsus_perlinN(tarsus_OctaveN o, vecN p)
{
    ivecN c = o.cell;
    vecN t = o.offset;
    tarsus_advanceN(c, t, p, o.rate, o.rest);
    vecN w = tarsus_fadeN(t);
#if 3D
    return 1.2939 * mix(
        mix(mix(tarsus_ramp3(o, c, t, ivec3(0, 0, 0)), tarsus_ramp3(o, c, t, ivec3(1, 0, 0)), w.x),
            mix(tarsus_ramp3(o, c, t, ivec3(0, 1, 0)), tarsus_ramp3(o, c, t, ivec3(1, 1, 0)), w.x),
            w.y),
        mix(mix(tarsus_ramp3(o, c, t, ivec3(0, 0, 1)), tarsus_ramp3(o, c, t, ivec3(1, 0, 1)), w.x),
            mix(tarsus_ramp3(o, c, t, ivec3(0, 1, 1)), tarsus_ramp3(o, c, t, ivec3(1, 1, 1)), w.x),
            w.y),
        w.z);
#else
    return 1.438 * mix(
        mix(tarsus_ramp2(o, c, t, ivec2(0, 0)), tarsus_ramp2(o, c, t, ivec2(1, 0)), w.x),
        mix(tarsus_ramp2(o, c, t, ivec2(0, 1)), tarsus_ramp2(o, c, t, ivec2(1, 1)), w.x), w.y);
#endif
}

// Blends the random heights at the four corners of a cell, or of one face of it.
float tarsus_heightsN(uvecN a, uvecN b, uint face, vecN w)
{
    return mix(
        mix(tarsus_signed_unit(a.x * a.y * face), tarsus_signed_unit(b.x * a.y * face), w.x),
        mix(tarsus_signed_unit(a.x * b.y * face), tarsus_signed_unit(b.x * b.y * face), w.x), w.y);
}

float tarsus_valueN(tarsus_OctaveN o, vecN p)
{
    ivecN c = o.cell;
    vecN t = o.offset;
    tarsus_advanceN(c, t, p, o.rate, o.rest);
    uvecN a = tarsus_factorsN(o, c), b = tarsus_factorsN(o, c + 1);
    vecN w = tarsus_fadeN(t);
#if 3D
    return 0.9999 * mix(tarsus_heights3(a, b, a.z, w), tarsus_heights3(a, b, b.z, w), w.z);
#else
    return 0.9999 * tarsus_heights2(a, b, 1u, w);
#endif
}

// Finds the cell of the skewed lattice that holds p, and the skewed offset in it.
void tarsus_skewN(tarsus_OctaveN o, vecN p, out ivecN c, out vecN t)
{
    c = o.cell;
    t = o.offset;
    tarsus_advanceN(c, t, p, o.rate, o.rest);
#if TILEABLE
#if 3D
    c = c.yzx + c.zxy;
    t = t.yzx + t.zxy;
#else
    c = ivec2(c.y - c.x, c.y + c.x);
    t = vec2(t.y - t.x, t.y + t.x);
#endif
    c += ivecN(floor(t));
    t = fract(t);
#else
    ivecN cells = c - o.cell; // The octave's own place is skewed already.
    vecN more = t - o.offset;
#if 3D
    const vec3 ones = vec3(1.0, 1.0, 1.0);
    t += dot(more, ones) / 3.0;
    tarsus_advance3(c, t, ones * float(cells.x + cells.y + cells.z), ones * 0.333251953125,
                    ones * 8.1380208e-5);
#else
    const vec2 ones = vec2(1.0, 1.0);
    t += dot(more, ones) * 0.3660254;
    tarsus_advance2(c, t, ones * float(cells.x + cells.y), ones * 0.365966796875,
                    ones * 5.8606909e-5);
#endif
#endif
}

// Gives the gradient at corner i of the simplex round a skewed place, and the way from there.
vecN tarsus_simplex_cornerN(tarsus_OctaveN o, ivecN c, vecN t, int i, out vecN away)
{
#if 3D
    ivec3 rank = ivec3(int(t.y > t.x) + int(t.z > t.x), int(t.x >= t.y) + int(t.z > t.y),
                       int(t.x >= t.z) + int(t.y >= t.z));
#else
    ivec2 rank = ivec2(int(t.y > t.x), int(t.x >= t.y));
#endif
    ivecN corner = clamp(i - rank, 0, 1);
    c += corner;
    t -= vecN(corner);
#if 3D
    away = t - (t.x + t.y + t.z) / 6.0;
#if TILEABLE
    c = c.yzx + c.zxy - c; // In half units, which are what wraps.
#endif
#else
    away = t - (t.x + t.y) * 0.21132487;
#if TILEABLE
    c = ivec2(c.y - c.x, c.y + c.x); // In half units, which are what wraps.
#endif
#endif
    return tarsus_gradientsN[tarsus_hashN(o, c) >> 28];
}

float tarsus_simplexN(tarsus_OctaveN o, vecN p)
{
    ivecN c;
    vecN t, away;
    tarsus_skewN(o, p, c, t);
    float sum = 0.0;
    for (int i = 0; i <= N; i++) {
        vecN gradient = tarsus_simplex_cornerN(o, c, t, i, away);
        float falloff = max(0.5 - dot(away, away), 0.0);
        falloff *= falloff;
        sum += falloff * falloff * dot(gradient, away);
    }
#if 3D
    return 107.98 * sum;
#else
    return 99.41 * sum;
#endif
}

float tarsus_worleyN(tarsus_OctaveN o, vecN p)
{
    ivecN c = o.cell;
    vecN t = o.offset;
    tarsus_advanceN(c, t, p, o.rate, o.rest);
    float nearest = 1.0;
#if 3D
    const uvec3 scatter = uvec3(0x8e8f8767u, 0xe9e75165u, 0x91496705u);
    for (int i = 0; i < 27; i++) {
        ivec3 beside = ivec3(i % 3, i / 3 % 3, i / 9) - 1;
#else
    const uvec2 scatter = uvec2(0x8e8f8767u, 0xe9e75165u);
    for (int i = 0; i < 9; i++) {
        ivec2 beside = ivec2(i % 3, i / 3) - 1;
#endif
        uint hash = tarsus_hashN(o, c + beside);
        vecN feature = vecN(ivecN((hash ^ (hash >> 16)) * scatter)) / 4294967296.0;
        vecN away = feature + (vecN(beside) + 0.5 - t);
        nearest = min(nearest, dot(away, away));
    }
    return 2.0 * sqrt(nearest) - 1.0;
}

// The distances to the two nearest feature points, and the value of the nearest one's cell.
vec3 tarsus_cellsN(tarsus_OctaveN o, vecN p, float jitter)
{
    ivecN c = o.cell;
    vecN t = o.offset;
    tarsus_advanceN(c, t, p, o.rate, o.rest);
    float first = 4.0, second = 4.0;
    uint owner = 0u;
#if 3D
    const uvec3 scatter = uvec3(0x8e8f8767u, 0xe9e75165u, 0x91496705u);
    for (int i = 0; i < 125; i++) {
        ivec3 beside = (ivec3(i, i / 5, i / 25) + 1) % 5 - 2;
#else
    const uvec2 scatter = uvec2(0x8e8f8767u, 0xe9e75165u);
    for (int i = 0; i < 25; i++) {
        ivec2 beside = (ivec2(i, i / 5) + 1) % 5 - 2;
#endif
        vecN centre = vecN(beside) + 0.5 - t;
        vecN gap = max(abs(centre) - 0.5 * jitter, 0.0);
        if (dot(gap, gap) < second) {
            uint hash = tarsus_hashN(o, c + beside);
            hash ^= hash >> 16;
            vecN away = centre + vecN(ivecN(hash * scatter)) * (jitter / 4294967296.0);
            float squared = dot(away, away);
            owner = squared < first ? hash : owner;
            second = min(second, max(first, squared));
            first = min(first, squared);
        }
    }
    return vec3(sqrt(first), sqrt(second), float(int(owner * 0xc2b2ae3du)) / 2147483648.0);
}
