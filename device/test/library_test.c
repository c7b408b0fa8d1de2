/* What the vectors cannot show: faults of the log, bad input, pace and jitter. */
#include <string.h>

#include "check.h"
#include "loratwin.h"

enum { SLOTS = 64, RECORD = LORATWIN_RECORD_BYTES(2), ROOM = 51 };

static uint8_t flash[SLOTS * RECORD];
static uint8_t scratch[RECORD];
static const loratwin_config CONFIG = {2, SLOTS, 60, loratwin_ram_read, loratwin_ram_write, flash, scratch};
static loratwin_kit kit;
static uint8_t frame[ROOM];

/* With the seed 0, numbers start at 0, so a measurement's number is also its slot. */
static void start_blank(loratwin_scheme scheme, uint8_t redundancy) {
    memset(flash, 0xFF, sizeof flash);
    CHECK(loratwin_init(&kit, &CONFIG, (loratwin_setting){(uint8_t)scheme, redundancy, 0}, 0));
}

static void reboot(void) {
    CHECK(loratwin_init(&kit, &CONFIG, kit.setting, 99));
}

static size_t measure(uint8_t value, size_t room) {
    uint8_t measurement[] = {0xA0, value};
    return loratwin_measure(&kit, measurement, frame, room);
}

static void measure_many(unsigned count) {
    for (unsigned i = 0; i < count; i++) {
        measure((uint8_t)i, ROOM);
    }
}

static unsigned sent_number(void) {
    return (frame[3] & 0x7FU) << 8 | frame[4];
}

static unsigned sent_age(void) {
    return frame[2] & 0x3FU;
}

static void refuses_a_configuration_out_of_range(void) {
    loratwin_config bad[] = {CONFIG, CONFIG, CONFIG, CONFIG, CONFIG, CONFIG, CONFIG};
    bad[0].measurement_bytes = 0;
    bad[1].measurement_bytes = LORATWIN_MAX_MEASUREMENT_BYTES + 1;
    bad[2].log_slots = 31;
    bad[3].log_slots = 16385;
    bad[4].read = NULL;
    bad[5].write = NULL;
    bad[6].scratch = NULL;
    for (size_t i = 0; i < sizeof bad / sizeof *bad; i++) {
        CHECK(!loratwin_init(&kit, &bad[i], (loratwin_setting){0, 0, 0}, 0));
    }
    CHECK(!loratwin_init(&kit, &CONFIG, (loratwin_setting){2, 0, 0}, 0));
    CHECK(!loratwin_init(&kit, &CONFIG, (loratwin_setting){0, 16, 0}, 0));
    CHECK(!loratwin_init(&kit, &CONFIG, (loratwin_setting){0, 0, 61}, 0));
}

static void sends_less_redundancy_in_less_room(void) {
    static const size_t SIZES[] = {0, 0, 2, 2, 2, 5, 5, 7, 7, 9, 9, 11, 11, 11};
    start_blank(LORATWIN_CODED, 3);
    for (size_t room = 0; room < sizeof SIZES / sizeof *SIZES; room++) {
        CHECK(measure((uint8_t)room, room) == SIZES[room]);
        CHECK(room < 2 || (frame[0] == 0xA0 && frame[1] == room));
    }
}

static void numbers_go_on_after_a_reboot_at_any_slot(void) {
    start_blank(LORATWIN_CODED, 1);
    for (unsigned number = 0; number < 3 * SLOTS; number++) {
        measure(1, ROOM);
        CHECK(sent_number() == number && sent_age() == 0);
        reboot();
    }
}

static void a_measurement_sent_alone_uses_up_its_number(void) {
    start_blank(LORATWIN_CODED, 1);
    measure_many(3);
    CHECK(measure(1, 2) == 2);
    reboot();
    measure(1, ROOM);
    CHECK(sent_number() == 4);
}

static void takes_the_number_of_a_torn_record_again(void) {
    start_blank(LORATWIN_CODED, 1);
    measure_many(10);
    flash[9 * RECORD + RECORD - 1] ^= 1;
    reboot();
    measure(1, ROOM);
    CHECK(sent_number() == 9 && sent_age() == 0);
}

static void starts_a_new_run_rather_than_combine_a_damaged_record(void) {
    start_blank(LORATWIN_CODED, 2);
    measure_many(10);
    flash[4 * RECORD + 1] ^= 0x10;
    CHECK(measure(7, ROOM) == 9 && sent_number() == 10 && sent_age() == 0);
    CHECK(memcmp(frame + 5, "\0\0\0\0", 4) == 0);
    measure(8, ROOM);
    CHECK(sent_age() == 1);
}

static void ignores_every_cut_or_padded_downlink(void) {
    static const uint8_t SOUND[][9] = {{0x41, 1, 4}, {0x42, 0, 30}, {0x43, 0, 0, 0, 51, 2, 0xFF, 0xFF}};
    static const size_t SIZES[] = {3, 3, 8};
    for (size_t i = 0; i < 3; i++) {
        for (size_t size = 0; size <= sizeof SOUND[i]; size++) {
            start_blank(LORATWIN_REPEAT, 2);
            CHECK((loratwin_downlink(&kit, SOUND[i], size) == LORATWIN_IGNORED) == (size != SIZES[i]));
        }
    }
}

static unsigned repair_frames_in_period(void) {
    unsigned frames = 0;
    measure(0, ROOM);
    while (loratwin_repair(&kit, frame, ROOM) > 0) {
        frames++;
    }
    return frames;
}

static void keeps_the_pace_of_a_request(void) {
    /* The numbers 20 to 26, one to a frame. */
    uint8_t request[] = {0x43, 0, 20, 0, 5, 1, 0x40};
    static const char *const FRAMES[] = {"22210000", "11111110", "10101010", "10010010"};
    for (uint8_t pace = 0; pace < 4; pace++) {
        start_blank(LORATWIN_REPEAT, 0);
        measure_many(30);
        request[3] = pace;
        CHECK(loratwin_downlink(&kit, request, sizeof request) == LORATWIN_REQUEST_TAKEN);
        for (const char *frames = FRAMES[pace]; *frames != '\0'; frames++) {
            CHECK(repair_frames_in_period() == (unsigned)(*frames - '0'));
        }
    }
}

static void draws_jitter_evenly_within_the_setting(void) {
    unsigned tenths[11] = {0};
    start_blank(LORATWIN_REPEAT, 0);
    CHECK(loratwin_jitter_ms(&kit) == 0);
    CHECK(loratwin_downlink(&kit, (const uint8_t[]){0x42, 0, 10}, 3) == LORATWIN_SETTING_TAKEN);
    for (int i = 0; i < 10000; i++) {
        uint32_t jitter_ms = loratwin_jitter_ms(&kit);
        CHECK(jitter_ms <= 10000);
        tenths[jitter_ms / 1000]++;
    }
    for (int i = 0; i < 10; i++) {
        CHECK(tenths[i] > 880 && tenths[i] < 1120);
    }
}

static uint32_t draw(uint32_t bound) {
    static uint64_t state = 1;
    state = state * 6364136223846793005ULL + 1442695040888963407ULL;
    return (uint32_t)(state >> 33) % bound;
}

/* Buffers are on the heap at their exact size, so that the address sanitizer sees one byte too many. */
static loratwin_downlink_result send_random_downlink(void) {
    size_t size = draw(2) ? 3 : 1 + draw(60);
    uint8_t *payload = malloc(size);
    for (size_t i = 0; i < size; i++) {
        payload[i] = (uint8_t)draw(draw(2) ? 256 : 3);
    }
    payload[0] = (uint8_t)(0x40 + draw(5));
    if (size >= 6 && draw(2)) {
        payload[5] = (uint8_t)(size - 6);
    }
    loratwin_kit before;
    memcpy(&before, &kit, sizeof kit);
    loratwin_downlink_result result = loratwin_downlink(&kit, payload, size);
    CHECK(result != LORATWIN_IGNORED || memcmp((const void *)&before, (const void *)&kit, sizeof kit) == 0);
    CHECK(kit.setting.scheme <= 1 && kit.setting.redundancy <= 15 && kit.setting.jitter_s <= 60);
    free(payload);
    return result;
}

static void survives_random_downlinks_and_rooms(void) {
    unsigned results[3] = {0};
    unsigned repair_frames = 0;
    start_blank(LORATWIN_CODED, 2);
    for (int i = 0; i < 30000; i++) {
        results[send_random_downlink()]++;
        size_t room = 1 + draw(60);
        uint8_t *exact = malloc(room);
        CHECK(loratwin_measure(&kit, (const uint8_t[]){1, 2}, exact, room) <= room);
        size_t size = loratwin_repair(&kit, exact, room);
        CHECK(size <= room);
        repair_frames += size > 0;
        free(exact);
    }
    CHECK(results[LORATWIN_IGNORED] > 100 && results[LORATWIN_SETTING_TAKEN] > 100);
    CHECK(results[LORATWIN_REQUEST_TAKEN] > 100 && repair_frames > 100);
}

int main(void) {
    refuses_a_configuration_out_of_range();
    sends_less_redundancy_in_less_room();
    numbers_go_on_after_a_reboot_at_any_slot();
    a_measurement_sent_alone_uses_up_its_number();
    takes_the_number_of_a_torn_record_again();
    starts_a_new_run_rather_than_combine_a_damaged_record();
    ignores_every_cut_or_padded_downlink();
    keeps_the_pace_of_a_request();
    draws_jitter_evenly_within_the_setting();
    survives_random_downlinks_and_rooms();
    puts("the library's tests pass");
    return EXIT_SUCCESS;
}
