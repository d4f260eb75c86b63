#if TILEABLE
// The remainder from 0 up to the period. A period of 0 does not wrap.
int tarsus_wrap(int i, int period)
{
    if (period == 0) return i;
    return i >= 0 ? i % period : period - 1 - (-1 - i) % period;
}

#endif
// The top bits of a hash, as a number from -1 to 1.
float tarsus_signed_unit(uint hash)
{
    return float(int(hash)) / 2147483648.0;
}

const vec2 tarsus_gradients2[16] = vec2[](
    vec2( 0.9807853,  0.1950903), vec2( 0.8314696,  0.5555702),
    vec2( 0.5555702,  0.8314696), vec2( 0.1950903,  0.9807853),
    vec2(-0.1950903,  0.9807853), vec2(-0.5555702,  0.8314696),
    vec2(-0.8314696,  0.5555702), vec2(-0.9807853,  0.1950903),
    vec2(-0.9807853, -0.1950903), vec2(-0.8314696, -0.5555702),
    vec2(-0.5555702, -0.8314696), vec2(-0.1950903, -0.9807853),
    vec2( 0.1950903, -0.9807853), vec2( 0.5555702, -0.8314696),
    vec2( 0.8314696, -0.5555702), vec2( 0.9807853, -0.1950903));

const vec3 tarsus_gradients3[16] = vec3[](
    vec3( 0.3992824,  0.9073535,  0.1314653), vec3(-0.7564572,  0.6399914,  0.1348460),
    vec3(-0.9106654, -0.1797076,  0.3720131), vec3( 0.1311470, -0.9052166,  0.4042070),
    vec3( 0.8412020,  0.2651010,  0.4712757), vec3(-0.1448343,  0.6424536,  0.7525134),
    vec3( 0.4640324, -0.2598416,  0.8468508), vec3(-0.3802340, -0.1775739,  0.9076837),
    vec3(-0.3992824, -0.9073535, -0.1314653), vec3( 0.7564572, -0.6399914, -0.1348460),
    vec3( 0.9106654,  0.1797076, -0.3720131), vec3(-0.1311470,  0.9052166, -0.4042070),
    vec3(-0.8412020, -0.2651010, -0.4712757), vec3( 0.1448343, -0.6424536, -0.7525134),
    vec3(-0.4640324,  0.2598416, -0.8468508), vec3( 0.3802340,  0.1775739, -0.9076837));

float tarsus_divide(float a, float b)
{
    return b != 0.0 ? a / b : 0.0;
}

// A power that keeps the sign of its base.
float tarsus_power(float a, float b)
{
    return a != 0.0 ? sign(a) * pow(abs(a), b) : 0.0;
}

// Gives a where w is -1 or less, and b where it is 1 or more.
float tarsus_blend(float a, float b, float w)
{
    float share = (clamp(w, -1.0, 1.0) + 1.0) / 2.0;
    return a * (1.0 - share) + b * share;
}

float tarsus_terrace(float x, float low, float target, float high, float power)
{
    float span = (x > target ? high : low) - target;
    return x > low && x < high ? target + span * tarsus_power((x - target) / span, power) : x;
}

// The cubic between two points of a curve, each given as (in, out, slope).
float tarsus_hermite(float x, vec3 a, vec3 b)
{
    float width = b.x - a.x, rise = b.y - a.y;
    float t = (x - a.x) / width;
    return a.y + t * (rise + (1.0 - t) * mix(width * a.z - rise, rise - width * b.z, t));
}

// Moves x towards the unit sphere. The position's other coordinates are u and v.
float tarsus_warp(float x, float w, float u, float v)
{
    return x + (tarsus_divide(x, length(vec3(x, u, v))) - x) * w;
}
