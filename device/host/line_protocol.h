/* The library behind lines of text. The host program and the test of the vectors share it. */
#ifndef LINE_PROTOCOL_H
#define LINE_PROTOCOL_H

#include "loratwin.h"

#define LINE_PROTOCOL_MAX_PAYLOAD 255
/* Three uplinks in hex, each with its port. */
#define LINE_PROTOCOL_ANSWER_BYTES (3 * (2 * LINE_PROTOCOL_MAX_PAYLOAD + 5) + 1)

typedef struct {
    loratwin_config config;
    loratwin_kit kit;
    uint32_t seed;
    uint8_t scratch[LORATWIN_RECORD_BYTES(LORATWIN_MAX_MEASUREMENT_BYTES)];
} line_sensor;

/* Starts a sensor whose `config` and `seed` are filled in. Returns false if something is out of range. */
bool line_sensor_start(line_sensor *sensor, loratwin_setting setting);

/* Carries out a line, which it cuts into words, and writes the uplinks to `answer`. Returns NULL, or what is wrong. */
const char *line_sensor_obey(line_sensor *sensor, char *line, char *answer);

/* Reads a whole decimal number of at most `max`. */
bool line_parse_number(const char *word, uint32_t max, uint32_t *number);

#endif
