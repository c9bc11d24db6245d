#include "plot/ascii.h"

#include "base/array.h"

static const struct {
    const uint_least32_t *characters;
    const char *text;
} stand_ins[] = {
    {U"─–—−⁻", "-"}, {U"·╭╮", "."},  {U"│", "|"},      {U"┊", ":"},      {U"┤├┬┌└⁺±", "+"},
    {U"≈∝", "~"},    {U"━", "="},    {U"●", "O"},      {U"▶→›", ">"},    {U"←‹", "<"},
    {U"↑", "^"},     {U"↓", "v"},    {U"…", "..."},    {U"×", "x"},      {U"‘’′╰╯", "'"},
    {U"“”", "\""},   {U"φ", "phi"},  {U"μµ", "mu"},    {U"κ", "kappa"},  {U"τ", "tau"},
    {U"ℐ", "scri"},  {U"₀⁰", "0"},   {U"₁", "1"},      {U"₂²", "2"},     {U"₃³", "3"},
    {U"₄⁴", "4"},    {U"⁵", "5"},    {U"θ", "theta"},  {U"Δ", "Delta "}, {U"àáâãäå", "a"},
    {U"èéêë", "e"},  {U"ìíîï", "i"}, {U"òóôõöø", "o"}, {U"ùúûü", "u"},   {U"ç", "c"},
    {U"ñ", "n"},     {U"ß", "ss"},   {U"ÀÁÂÄÅ", "A"},  {U"ÈÉ", "E"},     {U"ÖØ", "O"},
    {U"Ü", "U"},     {U"Ψ", "Psi"},  {U"∞", "inf"},
};

const char *ascii_stand_in(uint32_t code)
{
    for (size_t i = 0; i < COUNT_OF(stand_ins); i++)
        for (const uint_least32_t *character = stand_ins[i].characters; *character; character++)
            if (*character == code)
                return stand_ins[i].text;
    return "?";
}
