#ifndef CHECK_H
#define CHECK_H

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

static inline void check_at(bool holds, const char *condition, const char *file, int line) {
    if (!holds) {
        printf("%s:%d: failed: %s\n", file, line, condition);
        exit(EXIT_FAILURE);
    }
}

/* Unlike assert, it does not vanish under NDEBUG. */
#define CHECK(condition) check_at((condition), #condition, __FILE__, __LINE__)

#endif
