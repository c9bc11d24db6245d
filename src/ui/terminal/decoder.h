/* Turns a terminal's bytes into keys, however they are split between reads. It does no input and
 * has no clock, so it cannot block. A sequence that it does not know is dropped whole.
 *
 * The difficulty is the byte Esc. It is a key, it is the prefix that stands for Alt, and it begins
 * every control sequence. Only the time until the next byte tells these apart. So the caller asks
 * decoder_patience() how long to wait, and calls decoder_give_up() if nothing has come by then.
 * After an Esc there are three periods:
 *
 *  1. At first, a character that follows is that key with Alt.
 *  2. Until the escape delay is over, a sequence may still follow, but a character is a key of its
 *     own, after the key Esc.
 *  3. Then the key Esc is reported. A slow link may deliver the rest of a sequence even now. That
 *     late tail is dropped, so that the "[A" of an arrow is not taken for two typed keys. */
#pragma once

#include "ui/key.h"

/* What has begun, and is not yet complete. */
typedef enum {
    DECODING_NOTHING,
    DECODING_CHARACTER,   /* a UTF-8 character of several bytes */
    DECODING_ESCAPE,      /* an Esc, and nothing more so far */
    DECODING_CSI,         /* Esc [, which begins most keys and mouse reports */
    DECODING_SS3,         /* Esc O, which begins the keypad's keys and some arrows */
    DECODING_X10_MOUSE,   /* Esc [ M, which three raw bytes follow */
    DECODING_CONSOLE_KEY, /* Esc [ [, which begins the Linux console's F1 to F5 */
    DECODING_STRING,      /* Esc ], Esc P or Esc _, which begin a reply of the terminal */
    DECODING_PASTE,       /* Esc [ 200 ~, which begins pasted text */
    DECODING_LATE,        /* the wait for a sequence is over, but its tail may yet come */
} Decoding;

enum { DECODER_SIZE = 4096 }; /* a longer paste is cut, and still too long for any prompt */

/* Start from a zeroed one. */
typedef struct {
    Decoding state;
    bool doubled;         /* two Esc began the sequence, which is how rxvt sends Alt */
    bool alt_expired;     /* the next character after the Esc cannot be a key with Alt */
    bool escape_reported; /* the sequence's Esc was reported as a key, so the rest gives none */
    unsigned progress;    /* changes whenever the time of decoder_patience() starts anew */
    size_t matched;       /* how many bytes have come of the mark that ends a paste or a string */
    size_t length;
    char held[DECODER_SIZE]; /* the parameters, the character or the pasted text so far */
} Decoder;

/* Reads up to the first key, and returns how many bytes that took. If there is none, it takes them
 * all and gives PRESS_NOTHING. A key's text lasts until the next call. */
size_t decoder_read(Decoder *decoder, const char *bytes, size_t count, Key *key);

/* How many seconds to wait for more bytes, counted from the last change of `progress`. It is
 * infinite if nothing has begun. */
double decoder_patience(const Decoder *decoder, double escape_delay);

/* Call when that time has passed. It ends the present period, and may give a key. */
Key decoder_give_up(Decoder *decoder);
