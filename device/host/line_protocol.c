#include "line_protocol.h"

#include <ctype.h>
#include <string.h>

static const char DIGITS[] = "0123456789abcdef";
static const char BLANKS[] = " \t\r\n";

bool line_parse_number(const char *word, uint32_t max, uint32_t *number) {
    uint64_t value = 0;
    if (word == NULL || *word == '\0') {
        return false;
    }
    for (; *word != '\0'; word++) {
        if (*word < '0' || *word > '9') {
            return false;
        }
        value = value * 10 + (uint64_t)(*word - '0');
        if (value > max) {
            return false;
        }
    }
    *number = (uint32_t)value;
    return true;
}

/* No word at all is an empty payload. */
static bool parse_hex(const char *word, uint8_t *bytes, size_t *size) {
    size_t digits = word == NULL ? 0 : strlen(word);
    if (digits % 2 != 0 || digits / 2 > LINE_PROTOCOL_MAX_PAYLOAD) {
        return false;
    }
    for (size_t i = 0; i < digits; i++) {
        const char *digit = strchr(DIGITS, tolower((unsigned char)word[i]));
        if (digit == NULL) {
            return false;
        }
        bytes[i / 2] = (uint8_t)((i % 2 == 0 ? 0 : bytes[i / 2] << 4) | (digit - DIGITS));
    }
    *size = digits / 2;
    return true;
}

static char *put_uplink(char *at, unsigned port, const uint8_t *frame, size_t size) {
    if (size > 0) {
        *at++ = DIGITS[port / 10];
        *at++ = DIGITS[port % 10];
        *at++ = ' ';
        for (size_t i = 0; i < size; i++) {
            *at++ = DIGITS[frame[i] >> 4];
            *at++ = DIGITS[frame[i] & 15];
        }
        *at++ = '\n';
        *at = '\0';
    }
    return at;
}

static const char *measure(line_sensor *sensor, const char *hex, const char *room_word, char *answer) {
    uint8_t measurement[LINE_PROTOCOL_MAX_PAYLOAD];
    uint8_t frame[LINE_PROTOCOL_MAX_PAYLOAD];
    size_t size = 0;
    uint32_t room = 0;
    if (!parse_hex(hex, measurement, &size) || size != sensor->config.measurement_bytes) {
        return "HEX must be as many bytes as --measurement-bytes says";
    }
    if (!line_parse_number(room_word, UINT32_MAX, &room)) {
        return "ROOM must be a number of bytes";
    }
    room = room < sizeof frame ? room : sizeof frame;
    answer = put_uplink(answer, LORATWIN_DATA_PORT, frame, loratwin_measure(&sensor->kit, measurement, frame, room));
    while ((size = loratwin_repair(&sensor->kit, frame, room)) > 0) {
        answer = put_uplink(answer, LORATWIN_CONTROL_PORT, frame, size);
    }
    return NULL;
}

static const char *down(line_sensor *sensor, const char *port_word, const char *hex) {
    uint8_t payload[LINE_PROTOCOL_MAX_PAYLOAD];
    size_t size = 0;
    uint32_t port = 0;
    if (!line_parse_number(port_word, 255, &port) || !parse_hex(hex, payload, &size)) {
        return "a downlink needs a PORT from 0 to 255, and at most 255 whole bytes in HEX";
    }
    if (port == LORATWIN_CONTROL_PORT) {
        loratwin_downlink(&sensor->kit, payload, size);
    }
    return NULL;
}

bool line_sensor_start(line_sensor *sensor, loratwin_setting setting) {
    sensor->config.scratch = sensor->scratch;
    return loratwin_init(&sensor->kit, &sensor->config, setting, sensor->seed++);
}

const char *line_sensor_obey(line_sensor *sensor, char *line, char *answer) {
    const char *command = strtok(line, BLANKS);
    const char *first = strtok(NULL, BLANKS);
    const char *second = strtok(NULL, BLANKS);
    *answer = '\0';
    if (command == NULL) {
        return NULL;
    }
    if (strtok(NULL, BLANKS) != NULL) {
        return "too many words";
    }
    if (strcmp(command, "measure") == 0) {
        return measure(sensor, first, second, answer);
    }
    if (strcmp(command, "down") == 0) {
        return down(sensor, first, second);
    }
    bool erase = strcmp(command, "erase") == 0;
    if (first != NULL || (!erase && strcmp(command, "reboot") != 0)) {
        return "expected measure HEX ROOM, down PORT HEX, reboot or erase";
    }
    if (erase) {
        size_t record_bytes = LORATWIN_RECORD_BYTES((size_t)sensor->config.measurement_bytes);
        memset(sensor->config.context, 0xFF, sensor->config.log_slots * record_bytes);
    }
    /* This sensor keeps its setting in flash, like its log. */
    line_sensor_start(sensor, sensor->kit.setting);
    return NULL;
}
