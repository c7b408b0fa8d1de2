/* Plays vectors.txt to the library, on the host and on an emulated Cortex-M0. Run it in the folder `device`. */
#include <string.h>

#include "check.h"
#include "line_protocol.h"

static uint8_t flash[4096];
static line_sensor sensor;
static char answer[LINE_PROTOCOL_ANSWER_BYTES];
static char line[600];

static uint32_t next_number(void) {
    uint32_t number = 0;
    CHECK(line_parse_number(strtok(NULL, " \n"), UINT32_MAX, &number));
    return number;
}

/* The line is: sensor SCHEME MEASUREMENT-BYTES REDUNDANCY LOG SEED */
static void start_sensor(void) {
    strtok(line, " ");
    loratwin_setting setting = {.scheme = strcmp(strtok(NULL, " "), "coded") == 0 ? LORATWIN_CODED : LORATWIN_REPEAT};
    sensor.config = (loratwin_config){.read = loratwin_ram_read, .write = loratwin_ram_write, .context = flash};
    sensor.config.measurement_bytes = (uint8_t)next_number();
    setting.redundancy = (uint8_t)next_number();
    sensor.config.log_slots = (uint16_t)next_number();
    sensor.seed = next_number();
    CHECK(sensor.config.log_slots * LORATWIN_RECORD_BYTES((size_t)sensor.config.measurement_bytes) <= sizeof flash);
    memset(flash, 0xFF, sizeof flash);
    CHECK(line_sensor_start(&sensor, setting));
}

int main(void) {
    FILE *vectors = fopen("test/vectors.txt", "r");
    CHECK(vectors != NULL);
    const char *unmatched = "";
    int uplinks = 0;
    for (int count = 1; fgets(line, sizeof line, vectors) != NULL; count++) {
        bool expectation = line[0] == '>';
        if (expectation ? strstr(unmatched, line + 2) != unmatched : *unmatched != '\0') {
            printf("test/vectors.txt:%d: the library sent: %s\n", count, unmatched);
            exit(EXIT_FAILURE);
        }
        if (expectation) {
            unmatched += strlen(line + 2);
            uplinks++;
        } else if (strncmp(line, "sensor ", 7) == 0) {
            start_sensor();
        } else if (line[0] != '#') {
            CHECK(line_sensor_obey(&sensor, line, answer) == NULL);
            unmatched = answer;
        }
    }
    fclose(vectors);
    CHECK(*unmatched == '\0' && uplinks > 0);
    printf("%d uplinks match the vectors\n", uplinks);
    return EXIT_SUCCESS;
}
