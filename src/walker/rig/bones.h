/* The lengths of one leg's bones. */
#ifndef WALKER_RIG_BONES_H
#define WALKER_RIG_BONES_H

enum { MIN_BONES = 2, MAX_BONES = 16 };

typedef struct {
    double lengths[MAX_BONES]; /* From hip to tip. */
    int count;
} Bones;

/* The length of a straight leg. */
static inline double bones_reach(const Bones *bones)
{
    double reach = 0;
    for (int i = 0; i < bones->count; i++) {
        reach += bones->lengths[i];
    }
    return reach;
}

#endif
