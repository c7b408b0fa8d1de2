#include "loratwin.h"

#include <string.h>

enum {
    WINDOW = 32,
    MAX_AGE = 63,
    NUMBER_MASK = 0x7FFF,
    MAX_SPAN = 64,
    SELECTOR_GROUP = 7,
    REQUEST_HEADER_BYTES = 6,
    FASTEST_FRAMES_PER_PERIOD = 2
};

/* A downlink's first byte. As in an uplink's header, its top two bits are the format's version. */
enum { SET_SCHEME = 0x41, SET_JITTER = 0x42, REQUEST_REPAIR = 0x43 };

/* This is also what erased flash reads as. */
#define NO_NUMBER UINT32_MAX

/* Arithmetic */

static uint32_t mix(uint32_t x) {
    x *= 0x9E3779B1UL;
    x ^= x >> 15;
    x *= 0x85EBCA6BUL;
    return x ^ (x >> 13);
}

/* Multiplies in GF(2^8) modulo x^8 + x^4 + x^3 + x^2 + 1, without the tables, which would take 512 bytes. */
static uint8_t multiply(uint8_t a, uint8_t b) {
    uint8_t product = 0;
    for (; b != 0; b >>= 1) {
        if (b & 1) {
            product ^= a;
        }
        a = (uint8_t)((a << 1) ^ ((a & 0x80) ? 0x1D : 0));
    }
    return product;
}

/* The weight of the measurement `back` before `number`, in that frame's combination `row`. */
static uint8_t coefficient(uint32_t number, unsigned row, unsigned back) {
    uint8_t drawn = (uint8_t)(mix(((number & NUMBER_MASK) << 9) | (row << 5) | (back - 1)) >> 24);
    return drawn == 0 ? 1 : drawn;
}

/* The log. A record is the measurement, its 32-bit number, and the CRC-16/CCITT-FALSE of both, all big-endian. */

static uint16_t checksum(const uint8_t *bytes, size_t size) {
    uint16_t crc = 0xFFFF;
    for (size_t i = 0; i < size; i++) {
        crc ^= (uint16_t)((unsigned)bytes[i] << 8);
        for (unsigned bit = 0; bit < 8; bit++) {
            crc = (uint16_t)(((unsigned)crc << 1) ^ ((crc & 0x8000) ? 0x1021U : 0U));
        }
    }
    return crc;
}

/*
 * Reads a slot into the scratch space, and returns its number; or NO_NUMBER if it is damaged or blank. A withheld
 * record has its CRC inverted, and counts only if `withheld_too`.
 */
static uint32_t read_slot(const loratwin_config *config, uint16_t slot, bool withheld_too) {
    uint8_t *record = config->scratch;
    size_t size = LORATWIN_RECORD_BYTES((size_t)config->measurement_bytes);
    const uint8_t *at = record + config->measurement_bytes;
    memset(record, 0, size);
    config->read(config->context, slot, record, size);
    /* Over a record and its CRC, the CRC is 0; with the CRC inverted, it is 0x1D0F. */
    uint16_t residue = checksum(record, size);
    if (residue != 0 && !(withheld_too && residue == 0x1D0F)) {
        return NO_NUMBER;
    }
    return (uint32_t)at[0] << 24 | (uint32_t)at[1] << 16 | (uint32_t)at[2] << 8 | at[3];
}

static bool read_measurement(const loratwin_config *config, uint32_t number) {
    return number != NO_NUMBER && read_slot(config, (uint16_t)(number % config->log_slots), false) == number;
}

/* A withheld record is written all the same: it uses up its number, and a flash driver may count on every slot. */
static void append(loratwin_kit *kit, const uint8_t *measurement, bool withheld) {
    const loratwin_config *config = kit->config;
    uint8_t *record = config->scratch;
    uint32_t number = kit->next_number++;
    size_t size = config->measurement_bytes;
    memcpy(record, measurement, size);
    for (int shift = 24; shift >= 0; shift -= 8) {
        record[size++] = (uint8_t)(number >> shift);
    }
    unsigned crc = checksum(record, size) ^ (withheld ? 0xFFFFU : 0U);
    record[size++] = (uint8_t)(crc >> 8);
    record[size++] = (uint8_t)crc;
    config->write(config->context, (uint16_t)(number % config->log_slots), record, size);
}

void loratwin_ram_read(void *context, uint16_t slot, uint8_t *record, size_t size) {
    memcpy(record, (const uint8_t *)context + slot * size, size);
}

void loratwin_ram_write(void *context, uint16_t slot, const uint8_t *record, size_t size) {
    memcpy((uint8_t *)context + slot * size, record, size);
}

/* Starting */

static bool in_range(const loratwin_config *config, loratwin_setting setting) {
    return setting.scheme <= LORATWIN_CODED && setting.redundancy <= LORATWIN_MAX_REDUNDANCY &&
           setting.jitter_s <= config->max_jitter_s;
}

bool loratwin_init(loratwin_kit *kit, const loratwin_config *config, loratwin_setting setting, uint32_t seed) {
    if (config->measurement_bytes == 0 || config->measurement_bytes > LORATWIN_MAX_MEASUREMENT_BYTES ||
        config->log_slots < LORATWIN_MIN_LOG_SLOTS || config->log_slots > LORATWIN_MAX_LOG_SLOTS ||
        config->read == NULL || config->write == NULL || config->scratch == NULL || !in_range(config, setting)) {
        return false;
    }
    memset(kit, 0, sizeof *kit);
    kit->config = config;
    kit->setting = setting;
    kit->random = seed;
    for (uint16_t slot = 0; slot < config->log_slots; slot++) {
        uint32_t number = read_slot(config, slot, true);
        if (number != NO_NUMBER && number % config->log_slots == slot && number >= kit->next_number) {
            kit->next_number = number + 1;
        }
    }
    if (kit->next_number == 0) {
        /* A blank log starts at a random number, so that the server does not take it for the one before. */
        kit->next_number = mix(seed) & NUMBER_MASK;
    }
    return true;
}

uint32_t loratwin_jitter_ms(loratwin_kit *kit) {
    return mix(mix(++kit->random)) % ((uint32_t)kit->setting.jitter_s * 1000 + 1);
}

/* Data frames */

static void put_header(uint8_t *at, bool flag, unsigned count, uint32_t number) {
    at[0] = (uint8_t)(LORATWIN_FORMAT_VERSION << 6 | count);
    at[1] = (uint8_t)((flag ? 0x80 : 0) | (number & NUMBER_MASK) >> 8);
    at[2] = (uint8_t)number;
}

/* Fills the `rows` redundant parts of the next frame. Returns false if the log has lost a measurement that they need.
 */
static bool put_redundancy(const loratwin_kit *kit, uint8_t *parts, unsigned rows) {
    size_t size = kit->config->measurement_bytes;
    bool coded = kit->setting.scheme == LORATWIN_CODED;
    unsigned reach = (coded && rows > 0) ? WINDOW : rows;
    memset(parts, 0, rows * size);
    for (unsigned back = 1; back <= reach && back <= kit->age; back++) {
        if (!read_measurement(kit->config, kit->next_number - back)) {
            memset(parts, 0, rows * size);
            return false;
        }
        for (unsigned row = 0; row < rows; row++) {
            uint8_t weight = coded ? coefficient(kit->next_number, row, back) : (uint8_t)(row + 1 == back);
            for (size_t i = 0; i < size; i++) {
                parts[row * size + i] ^= multiply(kit->config->scratch[i], weight);
            }
        }
    }
    return true;
}

static void pace_repair(loratwin_request *request) {
    if (request->periods_to_wait > 1) {
        request->periods_to_wait--;
    } else {
        request->frames_due = request->pace == 0 ? FASTEST_FRAMES_PER_PERIOD : 1;
    }
}

size_t loratwin_measure(loratwin_kit *kit, const uint8_t *measurement, uint8_t *frame, size_t room) {
    size_t size = kit->config->measurement_bytes;
    size_t length = 0;
    if (room >= size + LORATWIN_HEADER_BYTES) {
        size_t fitting = (room - LORATWIN_HEADER_BYTES) / size - 1;
        unsigned rows = fitting < kit->setting.redundancy ? (unsigned)fitting : kit->setting.redundancy;
        if (!put_redundancy(kit, frame + size + LORATWIN_HEADER_BYTES, rows)) {
            kit->age = 0;
        }
        put_header(frame + size, kit->setting.scheme == LORATWIN_CODED, kit->age, kit->next_number);
        length = LORATWIN_HEADER_BYTES + (rows + 1) * size;
    } else if (room >= size) {
        length = size;
    }
    if (length > 0) {
        memmove(frame, measurement, size);
    }
    /* The server cannot know a second copy of a measurement that came without its number, so none is ever sent. */
    bool bare = length == size;
    append(kit, measurement, bare);
    if (bare) {
        kit->age = 0;
    } else if (kit->age < MAX_AGE) {
        kit->age++;
    }
    pace_repair(&kit->request);
    return length;
}

/* Repair */

/* Moves to the next number that the request asks for, which may be the present one. Returns false at its end. */
static bool seek_wanted(loratwin_request *request) {
    while (request->at < request->count) {
        unsigned selector = request->selectors[request->at];
        bool bitmap = (selector & 0x80) != 0;
        unsigned span = SELECTOR_GROUP * (bitmap ? 1 : (selector & 0x3F) + 1);
        if (request->offset == span) {
            request->number += span;
            request->offset = 0;
            request->at++;
        } else if (selector & (bitmap ? 0x40U >> request->offset : 0x40U)) {
            return true;
        } else {
            request->offset++;
        }
    }
    return false;
}

size_t loratwin_repair(loratwin_kit *kit, uint8_t *frame, size_t room) {
    loratwin_request *request = &kit->request;
    size_t size = kit->config->measurement_bytes;
    size_t limit = request->max_frame_bytes < room ? request->max_frame_bytes : room;
    size_t length = 0;
    /* The span that is being filled: where its header lies, how many it has, and the number that would extend it. */
    size_t span_at = 0;
    unsigned span_count = 0;
    uint32_t span_end = 0;
    bool span_held = false;
    while (request->frames_due > 0 && seek_wanted(request)) {
        uint32_t number = request->number + request->offset;
        bool held = read_measurement(kit->config, number);
        bool extends = length > 0 && number == span_end && held == span_held && span_count < MAX_SPAN;
        if (length + (extends ? 0U : LORATWIN_HEADER_BYTES) + (held ? size : 0U) > limit) {
            break;
        }
        if (!extends) {
            span_at = length;
            span_count = 0;
            span_held = held;
            length += LORATWIN_HEADER_BYTES;
        }
        put_header(frame + span_at, held, span_count, number - span_count);
        if (held) {
            memcpy(frame + length, kit->config->scratch, size);
            length += size;
        }
        span_count++;
        span_end = number + 1;
        request->offset++;
    }
    if (length > 0) {
        request->frames_due--;
        request->periods_to_wait = request->pace;
    }
    return length;
}

/* Downlinks */

static bool take_request(loratwin_kit *kit, const uint8_t *payload, size_t size) {
    if (size < REQUEST_HEADER_BYTES || payload[1] >= 0x80 ||
        payload[4] < LORATWIN_HEADER_BYTES + kit->config->measurement_bytes || payload[5] > LORATWIN_MAX_SELECTORS ||
        size != (size_t)REQUEST_HEADER_BYTES + payload[5]) {
        return false;
    }
    loratwin_request *request = &kit->request;
    uint32_t newest = kit->next_number - 1;
    memset(request, 0, sizeof *request);
    request->number = newest - ((newest - ((uint32_t)payload[1] << 8 | payload[2])) & NUMBER_MASK);
    request->pace = payload[3];
    request->max_frame_bytes = payload[4];
    request->count = payload[5];
    memcpy(request->selectors, payload + REQUEST_HEADER_BYTES, request->count);
    return true;
}

loratwin_downlink_result loratwin_downlink(loratwin_kit *kit, const uint8_t *payload, size_t size) {
    loratwin_setting setting = kit->setting;
    if (size == 3 && payload[0] == SET_SCHEME) {
        setting.scheme = payload[1];
        setting.redundancy = payload[2];
    } else if (size == 3 && payload[0] == SET_JITTER) {
        setting.jitter_s = (uint16_t)((unsigned)payload[1] << 8 | payload[2]);
    } else {
        bool taken = size > 0 && payload[0] == REQUEST_REPAIR && take_request(kit, payload, size);
        return taken ? LORATWIN_REQUEST_TAKEN : LORATWIN_IGNORED;
    }
    if (!in_range(kit->config, setting)) {
        return LORATWIN_IGNORED;
    }
    kit->setting = setting;
    return LORATWIN_SETTING_TAKEN;
}
