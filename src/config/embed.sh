#!/bin/sh
# Usage: embed.sh NOUN FILE...
# Prints C source that defines NOUN_shelf (see catalog.h), holding the files in the given order.
set -eu
noun=$1
shift

echo '#include "config/catalog.h"'
index=0
for file; do
    echo "static const unsigned char file${index}[] = {"
    od -An -v -tu1 "$file" | sed 's/[0-9][0-9]*/&,/g'
    echo '};'
    index=$((index + 1))
done

echo 'static const ShippedFile files[] = {'
index=0
for file; do
    echo "    {\"$(basename "${file%.*}")\", file$index, sizeof file$index},"
    index=$((index + 1))
done
echo '    {NULL, NULL, 0}};'
echo "const Shelf ${noun}_shelf = {\"$noun\", files};"
