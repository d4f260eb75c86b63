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

// The weight of cell i of 7 in a spline, before or after its low-pass filter.
vecN tarsus_tapN(int i, bool is_filtered, vecN before, vecN own, vecN after)
{
    const float low_pass[9] = float[](0.0, 0.0, -5.0, 16.0, 42.0, 16.0, -5.0, 0.0, 0.0);
    if (!is_filtered) return before * float(i == 2) + own * float(i == 3) + after * float(i == 4);
    return (before * low_pass[i + 2] + own * low_pass[i + 1] + after * low_pass[i]) / 64.0;
}

// Wavelet noise and its gradient: random numbers blended by a quadratic B-spline, less the same
// with a low-pass filter.
float tarsus_wavelet_slopeN(tarsus_OctaveN o, vecN p, out vecN slope)
{
    ivecN c = o.cell;
    vecN t = o.offset;
    tarsus_advanceN(c, t, p, o.rate, o.rest);
    vecN before = 0.5 * (1.0 - t) * (1.0 - t), own = 0.5 + t * (1.0 - t), after = 0.5 * t * t;
    vecN fine[7], coarse[7], fine_rate[7], coarse_rate[7];
    uvecN factors[7];
    for (int i = 0; i < 7; i++) {
        fine[i] = tarsus_tapN(i, false, before, own, after);
        coarse[i] = tarsus_tapN(i, true, before, own, after);
        fine_rate[i] = tarsus_tapN(i, false, t - 1.0, 1.0 - 2.0 * t, t);
        coarse_rate[i] = tarsus_tapN(i, true, t - 1.0, 1.0 - 2.0 * t, t);
        factors[i] = tarsus_factorsN(o, c + (i - 3));
    }
    float sum = 0.0;
    slope = 0.0 * t;
#if 3D
    for (int n = 0; n < 343; n++) {
        int x = n % 7, y = n / 7 % 7, z = n / 49;
        float number = 2.2 * tarsus_signed_unit(factors[x].x * factors[y].y * factors[z].z);
        vec3 a = vec3(fine[x].x, fine[y].y, fine[z].z);
        vec3 b = vec3(coarse[x].x, coarse[y].y, coarse[z].z);
        sum += number * (a.x * a.y * a.z - b.x * b.y * b.z);
        slope += number * (vec3(fine_rate[x].x, fine_rate[y].y, fine_rate[z].z) * a.yzx * a.zxy
            - vec3(coarse_rate[x].x, coarse_rate[y].y, coarse_rate[z].z) * b.yzx * b.zxy);
    }
#else
    for (int n = 0; n < 49; n++) {
        int x = n % 7, y = n / 7;
        float number = 2.0 * tarsus_signed_unit(factors[x].x * factors[y].y);
        vec2 a = vec2(fine[x].x, fine[y].y), b = vec2(coarse[x].x, coarse[y].y);
        sum += number * (a.x * a.y - b.x * b.y);
        slope += number * (vec2(fine_rate[x].x, fine_rate[y].y) * a.yx
            - vec2(coarse_rate[x].x, coarse_rate[y].y) * b.yx);
    }
#endif
    float within = clamp(sum, -0.75, 0.75); // Peaks beyond this are eased towards 1.
    float easing = 1.0 + 4.0 * abs(sum - within);
    slope /= easing * easing;
    return within + (sum - within) / easing;
}

float tarsus_waveletN(tarsus_OctaveN o, vecN p)
{
    vecN unused;
    return tarsus_wavelet_slopeN(o, p, unused);
}
