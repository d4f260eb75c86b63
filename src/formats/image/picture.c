#include "formats/image/picture.h"

#include "formats/image/jpeg_write.h"
#include "formats/image/stb_write.h"

Status picture_encode(const Picture *picture, ByteSink sink, void *context, Error *error)
{
    return picture->jpeg_quality > 0 ? jpeg_encode(picture, sink, context, error)
                                     : stb_png_encode(picture, sink, context, error);
}
