#!/bin/sh
# Runs its arguments if the image can set the password in NEO4J_AUTH. The image splits that value at each slash, and
# would print it in an error or, if it ends in /true, set only what comes before.
case "${NEO4J_AUTH:-}" in
  */*/*)
    echo "The password must not contain '/', which the Neo4j image cannot set. Choose another NEO4J_PASSWORD;" \
      "ALTER CURRENT USER SET PASSWORD takes any password afterwards." >&2
    exit 1
    ;;
esac
exec "$@"
