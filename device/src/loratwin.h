/*
 * The loratwin device kit: repeats, coded frames, jitter and repair for a LoRaWAN sensor.
 *
 * It builds payloads and reads downlinks, and leaves the radio and the clock to the caller. It is not reentrant: make
 * all calls from one task. docs/firmware.md describes the wire format.
 */
#ifndef LORATWIN_H
#define LORATWIN_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define LORATWIN_FORMAT_VERSION 1
#define LORATWIN_HEADER_BYTES 3
/* With the header, this is the largest LoRaWAN payload. */
#define LORATWIN_MAX_MEASUREMENT_BYTES 239
#define LORATWIN_MAX_REDUNDANCY 15
#define LORATWIN_MIN_LOG_SLOTS 32
#define LORATWIN_MAX_LOG_SLOTS 16384
#define LORATWIN_MAX_SELECTORS 45

/* The ports that the server's layout expects, unless it is told otherwise. */
#define LORATWIN_DATA_PORT 40
#define LORATWIN_CONTROL_PORT 41

/* The size of one slot of the log: a measurement, its number and a checksum. */
#define LORATWIN_RECORD_BYTES(measurement_bytes) ((measurement_bytes) + 6)

typedef enum { LORATWIN_REPEAT = 0, LORATWIN_CODED = 1 } loratwin_scheme;

/* What downlinks can change. */
typedef struct {
    uint8_t scheme;
    uint8_t redundancy;
    uint16_t jitter_s;
} loratwin_setting;

typedef struct {
    uint8_t measurement_bytes;
    uint16_t log_slots;
    /* A downlink that asks for more jitter is ignored. Keep this below the period. */
    uint16_t max_jitter_s;
    /*
     * The log. Slots are written in turn, one for each measurement. Neither callback reports errors, because the
     * checksum shows a slot that is blank, torn or unreadable.
     */
    void (*read)(void *context, uint16_t slot, uint8_t *record, size_t size);
    void (*write)(void *context, uint16_t slot, const uint8_t *record, size_t size);
    void *context;
    /* Space for one record, in which the library works during a call. */
    uint8_t *scratch;
} loratwin_config;

/* The part of a repair request that is still to be answered. */
typedef struct {
    uint32_t number;
    uint16_t offset;
    uint8_t at;
    uint8_t count;
    uint8_t pace;
    uint8_t max_frame_bytes;
    uint8_t periods_to_wait;
    uint8_t frames_due;
    uint8_t selectors[LORATWIN_MAX_SELECTORS];
} loratwin_request;

/* One sensor. Only `setting` is meant to be read. Keep it in memory that survives sleep. */
typedef struct {
    const loratwin_config *config;
    loratwin_setting setting;
    uint32_t next_number;
    uint32_t random;
    uint8_t age;
    loratwin_request request;
} loratwin_kit;

typedef enum { LORATWIN_IGNORED, LORATWIN_SETTING_TAKEN, LORATWIN_REQUEST_TAKEN } loratwin_downlink_result;

/*
 * Starts after a boot, and reads every slot once to go on where the log ends. Returns false if the configuration or the
 * setting is out of range; the kit must then not be used. `config` must outlive the kit.
 *
 * `seed` must differ between boots and between devices: take it from the radio's noise or a hardware generator.
 */
bool loratwin_init(loratwin_kit *kit, const loratwin_config *config, loratwin_setting setting, uint32_t seed);

/*
 * Logs this period's measurement, and builds the frame for the data port in `frame`, which holds `room` bytes. Returns
 * its size: 0 only if not even the measurement fits. Call it once in every period, also when nothing can be sent.
 */
size_t loratwin_measure(loratwin_kit *kit, const uint8_t *measurement, uint8_t *frame, size_t room);

/* Builds a repair frame for the control port, and returns its size, or 0 if no more is due in this period. */
size_t loratwin_repair(loratwin_kit *kit, uint8_t *frame, size_t room);

/* Takes a downlink from the control port. One that is cut, unknown or out of range changes nothing. */
loratwin_downlink_result loratwin_downlink(loratwin_kit *kit, const uint8_t *payload, size_t size);

/* Draws how long to hold back this period's frame. Count it from the fixed schedule, so that delays do not add up. */
uint32_t loratwin_jitter_ms(loratwin_kit *kit);

/* Callbacks for a log in RAM: `context` points to log_slots * LORATWIN_RECORD_BYTES(measurement_bytes) bytes. */
void loratwin_ram_read(void *context, uint16_t slot, uint8_t *record, size_t size);
void loratwin_ram_write(void *context, uint16_t slot, const uint8_t *record, size_t size);

#ifdef __cplusplus
}
#endif

#endif
