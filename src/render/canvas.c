#include "render/canvas.h"

Region canvas_region(const Canvas *canvas, Point a, Point b, double margin)
{
    return (Region){(int)clamp(ceil(lesser(a.x, b.x) - margin), 0, canvas->width),
                    (int)clamp(ceil(lesser(a.y, b.y) - margin), 0, canvas->height),
                    (int)clamp(floor(greater(a.x, b.x) + margin) + 1, 0, canvas->width),
                    (int)clamp(floor(greater(a.y, b.y) + margin) + 1, 0, canvas->height)};
}

void canvas_stroke(Canvas *canvas, Point a, Point b, double radius, Colour colour)
{
    const Region region = canvas_region(canvas, a, b, radius + 1);
    for (int y = region.top; y < region.bottom; y++) {
        for (int x = region.left; x < region.right; x++) {
            const double distance = distance_to_stroke((Point){x, y}, a, b);
            canvas_blend(canvas, canvas_index(canvas, x, y), colour, coverage(radius - distance));
        }
    }
}

void canvas_disc(Canvas *canvas, Point centre, double radius, Colour colour)
{
    canvas_stroke(canvas, centre, centre, radius, colour);
}
