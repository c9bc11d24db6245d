/* Any bytes give sound keys, the same however they are split, and silence always ends a sequence.
 * The keys also edit a line, which stays free of control characters. */
#include "fuzz.h"

#include "base/array.h"
#include "ui/state/line.h"
#include "ui/terminal/decoder.h"

#include <math.h>

static uint64_t mix(uint64_t hash, int value)
{
    return (hash ^ (uint64_t)value) * 0x100000001B3U;
}

static uint64_t absorb(uint64_t hash, Key key, Line *line)
{
    if (key.code == PRESS_NOTHING)
        return hash;
    const int code = key.code & ~PRESS_ALT;
    insist((code > 0 && code <= PRESS_BACKSPACE) ||
           (code >= PRESS_LEFT && code <= PRESS_WHEEL_DOWN));
    insist(key.x >= 0 && key.y >= 0 && key.length < DECODER_SIZE);
    insist((key.text != NULL) == (key.code == PRESS_CHARACTER || key.code == PRESS_PASTE));
    if (key.text) {
        line_insert(line, key.text, key.length);
        for (size_t i = 0; i < key.length; i++)
            hash = mix(hash, key.text[i]);
    } else {
        line_edit(line, key.code);
    }
    return mix(mix(mix(hash, key.code), key.x), key.y);
}

static uint64_t decode(const char *bytes, size_t size, size_t piece)
{
    Decoder decoder = {0};
    Line line = {0};
    uint64_t hash = 1;
    for (size_t used = 0; used < size;) {
        Key key;
        used += decoder_read(&decoder, bytes + used, min_size(piece, size - used), &key);
        hash = absorb(hash, key, &line);
    }
    for (int silences = 0; isfinite(decoder_patience(&decoder, 0)); silences++) {
        insist(silences < 2);
        hash = absorb(hash, decoder_give_up(&decoder), &line);
    }
    insist(line.caret <= strlen(line.text));
    for (const char *byte = line.text; *byte; byte++)
        insist((unsigned char)*byte >= ' ');
    return hash;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const uint64_t whole = decode((const char *)data, size, size);
    insist(decode((const char *)data, size, 1 + size % 5) == whole);
    return 0;
}
