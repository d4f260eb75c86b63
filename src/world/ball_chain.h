/*
 * A row of balls, each joined to the next by a link: the tapered capsule that encloses the two. A
 * whole leg fits in one. Separating planes prove most links clear of the world for much less than
 * a ray and a box for each bone would cost, which leaves those to the few links that stay in doubt.
 */
#ifndef WORLD_BALL_CHAIN_H
#define WORLD_BALL_CHAIN_H

#include "base/invariant.h"
#include "world/geometry.h"

#include <stdint.h>

enum { MAX_CHAIN_BALLS = 18 };

typedef struct {
    Vec3 center;
    double radius; /* Above 0, by enough to cover rounding. */
} ChainBall;

typedef struct {
    ChainBall balls[MAX_CHAIN_BALLS];
    int count;            /* At least 2. */
    bool ignores_insides; /* A link that is wholly inside a mesh may count as clear. */
} BallChain;

/* Bit i stands for the link from ball i to the next. */
typedef uint32_t LinkSet;

static inline LinkSet link_bit(int link)
{
    ASSERT(link >= 0 && link < MAX_CHAIN_BALLS);
    return (LinkSet)1 << link;
}

static inline LinkSet all_links(const BallChain *chain)
{
    return link_bit(chain->count - 1) - 1;
}

/* They enclose the balls too. */
static inline Bounds ball_chain_bounds(const BallChain *chain)
{
    Bounds bounds = bounds_empty();
    double radius = 0;
    for (const ChainBall *ball = chain->balls; ball < chain->balls + chain->count; ball++) {
        bounds = bounds_union(bounds, (Bounds){ball->center, ball->center});
        radius = greater(radius, ball->radius);
    }
    return bounds_padded(bounds, radius);
}

/* Each gives the links that it cannot prove to be clear. `bounds` are the chain's. */
struct Solid;
struct Ground;
LinkSet ball_chain_against_solid(const BallChain *chain, const struct Solid *solid);
LinkSet ball_chain_against_ground(const BallChain *chain, const Bounds *bounds,
                                  const struct Ground *ground);

#endif
