// A corner's share of the blend at the offset t in a cell, and the gradient of that share.
float tarsus_shareN(vecN t, ivecN corner, out vecN slope)
{
    vecN way = 2.0 * vecN(corner) - 1.0;
    vecN w = 1.0 - vecN(corner) + way * tarsus_fadeN(t);
    slope = way * 30.0 * t * t * (1.0 - t) * (1.0 - t);
#if 3D
    slope *= w.yzx * w.zxy;
    return w.x * w.y * w.z;
#else
    slope *= w.yx;
    return w.x * w.y;
#endif
}

ivecN tarsus_cornerN(int i)
{
#if 3D
    return ivec3(i, i >> 1, i >> 2) & 1;
#else
    return ivec2(i, i >> 1) & 1;
#endif
}

// Perlin noise and its gradient.
float tarsus_perlin_slopeN(tarsus_OctaveN o, vecN p, out vecN slope)
{
    ivecN c = o.cell;
    vecN t = o.offset, change;
    tarsus_advanceN(c, t, p, o.rate, o.rest);
    float sum = 0.0;
    slope = 0.0 * t;
    for (int i = 0; i < (1 << N); i++) {
        ivecN corner = tarsus_cornerN(i);
#if 3D
        vec3 gradient = 1.2939 * tarsus_gradients3[tarsus_hash3(o, c + corner) >> 28];
#else
        vec2 gradient = 1.438 * tarsus_gradients2[tarsus_hash2(o, c + corner) >> 28];
#endif
        float ramp = dot(gradient, t - vecN(corner));
        float share = tarsus_shareN(t, corner, change);
        sum += share * ramp;
        slope += share * gradient + change * ramp;
    }
    return sum;
}

// Value noise and its gradient.
float tarsus_value_slopeN(tarsus_OctaveN o, vecN p, out vecN slope)
{
    ivecN c = o.cell;
    vecN t = o.offset, change;
    tarsus_advanceN(c, t, p, o.rate, o.rest);
    float sum = 0.0;
    slope = 0.0 * t;
    for (int i = 0; i < (1 << N); i++) {
        ivecN corner = tarsus_cornerN(i);
        float height = 0.9999 * tarsus_signed_unit(tarsus_hashN(o, c + corner));
        sum += tarsus_shareN(t, corner, change) * height;
        slope += change * height;
    }
    return sum;
}

// Simplex noise and its gradient.
float tarsus_simplex_slopeN(tarsus_OctaveN o, vecN p, out vecN slope)
{
    ivecN c;
    vecN t, away;
    tarsus_skewN(o, p, c, t);
    float sum = 0.0;
    slope = 0.0 * t;
    for (int i = 0; i <= N; i++) {
#if 3D
        vec3 gradient = 107.98 * tarsus_simplex_corner3(o, c, t, i, away);
#else
        vec2 gradient = 99.41 * tarsus_simplex_corner2(o, c, t, i, away);
#endif
        float falloff = max(0.5 - dot(away, away), 0.0), ramp = dot(gradient, away);
        float cube = falloff * falloff * falloff;
        sum += cube * falloff * ramp;
        slope += cube * (falloff * gradient - 8.0 * ramp * away);
    }
#if TILEABLE
    // The lattice is turned against the map's axes.
#if 3D
    slope = 2.0 / 3.0 * (slope.x + slope.y + slope.z) - slope;
#else
    slope = 0.70710678 * vec2(slope.y - slope.x, slope.y + slope.x);
#endif
#endif
    return sum;
}
