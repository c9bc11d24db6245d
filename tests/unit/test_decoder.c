/* The bytes that real terminals send, split at every point between reads. */
#include "support.h"

#include "base/array.h"
#include "ui/terminal/decoder.h"

#include <string.h>

enum { TEXT_SIZE = 256 };

typedef struct {
    const char *bytes;
    const char *keys;
} Sample;

static void describe(char text[TEXT_SIZE], Key key)
{
    static const char *const names[] = {"Left",  "Right", "Up",      "Down",     "Home",
                                        "End",   "Del",   "S-Tab",   "Char",     "Paste",
                                        "Click", "Drag",  "WheelUp", "WheelDown"};
    const int code = key.code & ~PRESS_ALT;
    if (key.code & PRESS_ALT)
        text_append(text, TEXT_SIZE, "Alt-");
    if (key_has_position(key))
        text_append(text, TEXT_SIZE, "<%s:%d,%d>", names[code - PRESS_LEFT], key.x + 1, key.y + 1);
    else if (key.text)
        text_append(text, TEXT_SIZE, "<%s:%.*s>", names[code - PRESS_LEFT], (int)key.length,
                    key.text);
    else if (code >= PRESS_LEFT)
        text_append(text, TEXT_SIZE, "<%s>", names[code - PRESS_LEFT]);
    else if (code != PRESS_NOTHING)
        text_append(text, TEXT_SIZE, "%c", code);
}

static void feed(Decoder *decoder, const char *bytes, size_t count, char text[TEXT_SIZE])
{
    for (size_t used = 0; used < count;) {
        Key key;
        used += decoder_read(decoder, bytes + used, count - used, &key);
        describe(text, key);
    }
}

/* A key follows each sample, to show that the sample ends where it should. */
static void check_samples(const Sample *samples, size_t count)
{
    for (const Sample *sample = samples; sample < samples + count; sample++) {
        const size_t length = strlen(sample->bytes);
        char wanted[TEXT_SIZE];
        text_format(wanted, sizeof wanted, "%sz", sample->keys);
        for (size_t first = 0; first <= length; first++) {
            for (size_t second = first; second <= length; second++) {
                Decoder decoder = {0};
                char text[TEXT_SIZE] = "";
                feed(&decoder, sample->bytes, first, text);
                feed(&decoder, sample->bytes + first, second - first, text);
                feed(&decoder, sample->bytes + second, length - second, text);
                feed(&decoder, "z", 1, text);
                assert_string_equal(text, wanted);
            }
        }
    }
}

TEST(keys_in_the_forms_of_each_terminal)
{
    static const Sample samples[] = {
        {"g\r\n\t\b\177", "g\n\n\t\177\177"},
        {"\033OA\033OB\033OC\033OD\033OH\033OF",
         "<Up><Down><Right><Left><Home><End>"}, /* xterm, vte */
        {"\033[A\033[B\033[C\033[D\033[H\033[F", "<Up><Down><Right><Left><Home><End>"},
        {"\033[1~\033[4~\033[3~\033[Z", "<Home><End><Del><S-Tab>"}, /* tmux, screen, linux */
        {"\033[7~\033[8~", "<Home><End>"},                          /* rxvt */
        {"\033\t", "<S-Tab>"},                                      /* linux */
        {"\033Op\033Oq\033Oy\033On\033Ok\033Om\033Oj\033Oo\033Ol\033OX\033OM", "019.+-*/,=\n"},
        {"\033b\033\177\033\b", "Alt-bAlt-\177Alt-\177"},
        {"\033[1;5D\033[1;3C\033[3;5~", "Alt-<Left>Alt-<Right>Alt-<Del>"},
        {"\033Od\033\033[C", "Alt-<Left>Alt-<Right>"}, /* rxvt */
        {"\033\033\033q", "\033\033\033q"},
        {"йφ重😀", "<Char:й><Char:φ><Char:重><Char:😀>"},
        {"\351a\251", "<Char:\351>a<Char:\251>"}, /* Latin-1 */
    };
    check_samples(samples, COUNT_OF(samples));
}

TEST(the_mouse_in_three_encodings)
{
    static const Sample samples[] = {
        {"\033[<0;20;8M\033[<32;21;8M\033[<0;21;8m", "<Click:20,8><Drag:21,8>"},
        {"\033[<0;300;120M\033[<16;1;1M", "<Click:300,120><Click:1,1>"},
        {"\033[<64;2;3M\033[<65;2;3M\033[<66;2;3M\033[<67;2;3M", "<WheelUp:2,3><WheelDown:2,3>"},
        {"\033[<1;2;3M\033[<2;2;3M\033[<2;2;3m\033[<34;2;3M\033[<35;2;3M\033[<128;2;3M", ""},
        {"\033[<32;-4;3M\033[<0;0;0M\033[<0;99999999999;1M\033[<0;1M", ""},
        {"\033[M q(\033[M@r(\033[M#r(", "<Click:81,8><Drag:82,8>"},
        {"\033[M \377\303\033[M`!!\033[Ma!!\033[M\"qq",
         "<Click:223,163><WheelUp:1,1><WheelDown:1,1>"},
        {"\033[32;250;8M\033[64;251;8M\033[35;251;8M\033[96;1;2M",
         "<Click:250,8><Drag:251,8><WheelUp:1,2>"},
    };
    check_samples(samples, COUNT_OF(samples));
}

TEST(what_is_not_known_is_dropped_whole)
{
    static const Sample samples[] = {
        {"\033[I\033[O", ""}, /* focus */
        {"\033OP\033[15~\033[1;2Q\033O2R\033[5~\033[1;2B\033[E\033[113;5u", ""},
        {"\033[[A\033[[E\033[G", ""},                 /* linux */
        {"\033[3$\033[11^\033[8@\033[a\033[23$", ""}, /* rxvt */
        {"\033[?64;1;2c\033[>41;379;0c\033[24;80R\033[?2004;1$y\033[4;2$y\033[8;24;80t", ""},
        {"\033]11;rgb:0000/2b2b/3636\a\033]lq\033\\", ""},
        {"\033P>|XTerm(379)\033\\\033P1$r0m\033\\\033_Gi=1;OK\033\\", ""},
        {"\033[201~", ""},
        {"\033[<0;2\033[A\033]11;r\033[B\033[M \033[C", "<Up><Down><Right>"}, /* cut short */
    };
    check_samples(samples, COUNT_OF(samples));
}

TEST(a_paste_is_one_event)
{
    static const Sample samples[] = {
        {"\033[200~exp(-r^2)\r\033[201~", "<Paste:exp(-r^2)\r>"},
        {"\033[200~q\033[20\033[A\033\033[201~", "<Paste:q\033[20\033[A\033>"},
        {"\033[200~\033[201~", "<Paste:>"},
    };
    check_samples(samples, COUNT_OF(samples));

    Decoder decoder = {0};
    char text[TEXT_SIZE] = "";
    feed(&decoder, "\033[200~", 6, text);
    for (int i = 0; i < 3 * DECODER_SIZE; i++)
        feed(&decoder, "q", 1, text);
    assert_string_equal(text, "");
    Key key;
    assert_int_equal(decoder_read(&decoder, "\033[201~g", 7, &key), 6);
    assert_int_equal(key.length, DECODER_SIZE - 1);
}

TEST(silence_ends_what_has_begun)
{
    static const Sample samples[] = {
        {"\033", "\033z"},   {"\033\033", "\033\033z"}, {"\033[", "z"},
        {"\033[<0;2", "z"},  {"\033[M ", "z"},          {"\033]11;", "z"},
        {"\033P1\033", "z"}, {"\351", "<Char:\351>z"},  {"\033[200~a", "<Paste:a>z"}};
    for (const Sample *sample = samples; sample < samples + COUNT_OF(samples); sample++) {
        Decoder decoder = {0};
        char text[TEXT_SIZE] = "";
        feed(&decoder, sample->bytes, strlen(sample->bytes), text);
        /* Only a bare Esc is ended quickly: the rest of a sequence may be slow to come. */
        assert_int_equal(decoder_patience(&decoder, 0.025) <= 0.025, sample->keys[0] == '\033');
        while (isfinite(decoder_patience(&decoder, 0.025)))
            describe(text, decoder_give_up(&decoder));
        feed(&decoder, "z", 1, text);
        assert_string_equal(text, sample->keys);
    }
}

/* A "|" is a pause that outlasts the decoder's patience once. An Esc is a key after two. */
static void check_with_pauses(const Sample *samples, size_t count)
{
    for (const Sample *sample = samples; sample < samples + count; sample++) {
        Decoder decoder = {0};
        char text[TEXT_SIZE] = "";
        for (const char *byte = sample->bytes; *byte; byte++) {
            if (*byte != '|')
                feed(&decoder, byte, 1, text);
            else if (isfinite(decoder_patience(&decoder, 0.1)))
                describe(text, decoder_give_up(&decoder));
        }
        assert_string_equal(text, sample->keys);
    }
}

TEST(a_late_tail_is_no_keys)
{
    static const Sample samples[] = {
        {"\033||OBz\033||[Bz\033||[1;5Dz\033||[3~z", "\033z\033z\033z\033z"},
        {"\033||[<0;20;8Mz\033||[M q(z\033||[[Az", "\033z\033z\033z"},
        {"\033||[200~quit\033[201~z", "\033z"},
        {"\033\033||[Cz", "\033\033z"},
        {"\033|OBz", "<Down>z"},
        {"\033[|Bz\033O|Az", "<Down>z<Up>z"},
        {"\033||OB\033OB", "\033<Down>"},
    };
    check_with_pauses(samples, COUNT_OF(samples));
}

TEST(what_is_typed_after_esc_or_alt_is_kept)
{
    static const Sample samples[] = {
        {"\033||[|B\033||O|B\033||B", "\033[B\033OB\033B"},
        {"\033||[l\033||[[[[||\033||[\033[A", "\033[l\033[[[[\033[<Up>"},
        {"\033|l\033l", "\033lAlt-l"},
        {"\033[|l\033O||B", "lB"},
        {"\033Pgo\033Xgo\033^go\033_go\033]go", "Alt-PgoAlt-XgoAlt-^goAlt-_goAlt-]go"},
        {"\033P|1\033P\033[A", "Alt-P1Alt-P<Up>"},
    };
    check_with_pauses(samples, COUNT_OF(samples));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(keys_in_the_forms_of_each_terminal),
        cmocka_unit_test(the_mouse_in_three_encodings),
        cmocka_unit_test(what_is_not_known_is_dropped_whole),
        cmocka_unit_test(a_paste_is_one_event),
        cmocka_unit_test(silence_ends_what_has_begun),
        cmocka_unit_test(a_late_tail_is_no_keys),
        cmocka_unit_test(what_is_typed_after_esc_or_alt_is_kept),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
