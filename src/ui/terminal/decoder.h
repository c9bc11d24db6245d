/* Turns a terminal's bytes into keys, however they are split between reads. It does no input and
 * has no clock, so it cannot block. A sequence that it does not know is dropped whole. */
#pragma once

#include "ui/key.h"

typedef enum {
    DECODING_NOTHING,
    DECODING_CHARACTER, /* of several bytes */
    DECODING_ESCAPE,
    DECODING_CSI,
    DECODING_SS3,
    DECODING_X10_MOUSE,
    DECODING_CONSOLE_KEY, /* ESC [ [, the Linux console's F1 to F5 */
    DECODING_STRING,      /* a reply such as OSC or DCS */
    DECODING_PASTE,
    DECODING_LATE, /* silence has ended a sequence early, and its tail may yet come */
} Decoding;

enum { DECODER_SIZE = 4096 }; /* a longer paste is cut, and still too long for any prompt */

/* Start from a zeroed one. */
typedef struct {
    Decoding state;
    bool doubled;      /* two Esc began the sequence, which is rxvt's Alt */
    bool spent;        /* its Esc has already been given as the key */
    unsigned progress; /* changes whenever the time of decoder_patience() starts anew */
    size_t matched;    /* bytes of the mark that ends a paste */
    size_t length;
    char held[DECODER_SIZE];
} Decoder;

/* Reads up to the first key, and returns how many bytes that took. If there is none, it takes them
 * all and gives PRESS_NOTHING. A key's text lasts until the next call. */
size_t decoder_read(Decoder *decoder, const char *bytes, size_t count, Key *key);

/* How many seconds without progress end what has begun; infinite if nothing has. */
double decoder_patience(const Decoder *decoder, double escape_delay);

/* Call after that time. A lone Esc then turns out to be the key. If the tail of a sequence follows
 * all the same, it is dropped. */
Key decoder_give_up(Decoder *decoder);
