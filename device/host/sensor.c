/* A sensor without hardware: the library behind a line protocol on standard input and output. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "line_protocol.h"

enum { EXIT_USAGE = 2, MAX_LINE = 1024, MAX_JITTER_S = 3600 };

static const char USAGE[] =
    "Usage: sensor [--measurement-bytes N] [--scheme repeat|coded] [--redundancy R] [--log N] [--seed N]\n"
    "The defaults are 2 bytes, repeat, 0, 1024 measurements and a random seed. Lines on standard input:\n"
    "  measure HEX ROOM   prints PORT HEX for each uplink of this period, of at most ROOM bytes\n"
    "  down PORT HEX      takes a downlink\n"
    "  reboot             forgets all but the log and the setting\n"
    "  erase              reboots with a blank log\n"
    "Each answer ends with an empty line.\n";

typedef struct {
    uint32_t measurement_bytes;
    uint32_t scheme;
    uint32_t redundancy;
    uint32_t log;
    uint32_t seed;
} options;

static uint32_t random_seed(void) {
    uint32_t seed = 0;
    FILE *source = fopen("/dev/urandom", "rb");
    if (source == NULL || fread(&seed, sizeof seed, 1, source) != 1) {
        seed = (uint32_t)time(NULL);
    }
    if (source != NULL) {
        fclose(source);
    }
    return seed;
}

static bool take_number(const char *flag, const char *value, uint32_t min, uint32_t max, uint32_t *number) {
    if (line_parse_number(value, max, number) && *number >= min) {
        return true;
    }
    fprintf(stderr, "sensor: %s takes a number from %lu to %lu\n", flag, (unsigned long)min, (unsigned long)max);
    return false;
}

static bool take_option(options *chosen, const char *flag, const char *value) {
    if (strcmp(flag, "--measurement-bytes") == 0) {
        return take_number(flag, value, 1, LORATWIN_MAX_MEASUREMENT_BYTES, &chosen->measurement_bytes);
    }
    if (strcmp(flag, "--redundancy") == 0) {
        return take_number(flag, value, 0, LORATWIN_MAX_REDUNDANCY, &chosen->redundancy);
    }
    if (strcmp(flag, "--log") == 0) {
        return take_number(flag, value, 0, LORATWIN_MAX_LOG_SLOTS, &chosen->log);
    }
    if (strcmp(flag, "--seed") == 0) {
        return take_number(flag, value, 0, UINT32_MAX, &chosen->seed);
    }
    if (strcmp(flag, "--scheme") != 0) {
        fprintf(stderr, "sensor: unknown flag %s\n%s", flag, USAGE);
        return false;
    }
    if (value == NULL || (strcmp(value, "repeat") != 0 && strcmp(value, "coded") != 0)) {
        fputs("sensor: --scheme takes repeat or coded\n", stderr);
        return false;
    }
    chosen->scheme = strcmp(value, "coded") == 0 ? LORATWIN_CODED : LORATWIN_REPEAT;
    return true;
}

/* Reads past the end of a line that did not fit, and returns whether there was more of it. */
static bool skip_rest(const char *line) {
    bool more = false;
    if (strlen(line) == MAX_LINE - 1 && line[MAX_LINE - 2] != '\n') {
        for (int next = getchar(); next != EOF && next != '\n'; next = getchar()) {
            more = true;
        }
    }
    return more;
}

/* A bad line still gets its empty answer, so that a program on the other end does not wait for ever. */
static int serve(line_sensor *sensor) {
    char line[MAX_LINE];
    char answer[LINE_PROTOCOL_ANSWER_BYTES];
    int status = EXIT_SUCCESS;
    for (unsigned long count = 1; fgets(line, sizeof line, stdin) != NULL; count++) {
        const char *problem = skip_rest(line) ? "the line is too long" : line_sensor_obey(sensor, line, answer);
        if (problem != NULL) {
            fprintf(stderr, "sensor: line %lu: %s\n", count, problem);
            status = EXIT_USAGE;
        }
        if (puts(problem == NULL ? answer : "") == EOF || fflush(stdout) == EOF) {
            return EXIT_FAILURE;
        }
    }
    return status;
}

int main(int argc, char **argv) {
    options chosen = {.measurement_bytes = 2, .scheme = LORATWIN_REPEAT, .log = 1024, .seed = random_seed()};
    for (int i = 1; i < argc; i += 2) {
        if (strcmp(argv[i], "--help") == 0) {
            fputs(USAGE, stdout);
            return EXIT_SUCCESS;
        }
        if (!take_option(&chosen, argv[i], argv[i + 1])) {
            return EXIT_USAGE;
        }
    }
    if (chosen.log < LORATWIN_MIN_LOG_SLOTS) {
        fprintf(stderr, "sensor: using a log of %d, the least that holds the code's window\n", LORATWIN_MIN_LOG_SLOTS);
        chosen.log = LORATWIN_MIN_LOG_SLOTS;
    }
    void *log = calloc(chosen.log, LORATWIN_RECORD_BYTES((size_t)chosen.measurement_bytes));
    line_sensor sensor = {.config = {.measurement_bytes = (uint8_t)chosen.measurement_bytes,
                                     .log_slots = (uint16_t)chosen.log,
                                     .max_jitter_s = MAX_JITTER_S,
                                     .read = loratwin_ram_read,
                                     .write = loratwin_ram_write,
                                     .context = log},
                          .seed = chosen.seed};
    loratwin_setting setting = {.scheme = (uint8_t)chosen.scheme, .redundancy = (uint8_t)chosen.redundancy};
    int status = EXIT_FAILURE;
    if (log != NULL && line_sensor_start(&sensor, setting)) {
        status = serve(&sensor);
    } else {
        fputs("sensor: no memory for the log\n", stderr);
    }
    free(log);
    return status;
}
