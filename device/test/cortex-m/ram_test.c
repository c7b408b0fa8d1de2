/* Measures the library's RAM on the emulated Cortex-M0: its state for 2-byte measurements, and the deepest that its
 * stack gets. */
#include "../check.h"
#include "loratwin.h"

enum { LIMIT_BYTES = 256, PAINTED_WORDS = 256, SLOTS = 64 };

static const uint32_t PAINT = 0xC5C5C5C5;
static const uint8_t REQUEST[] = {0x43, 0, 0, 0, 51, 2, 0x41, 0xAA};
static uint8_t flash[SLOTS * LORATWIN_RECORD_BYTES(2)];
static uint8_t scratch[LORATWIN_RECORD_BYTES(2)];
static const loratwin_config CONFIG = {2, SLOTS, 60, loratwin_ram_read, loratwin_ram_write, flash, scratch};
static loratwin_kit kit;
static uint8_t frame[51];

int main(void) {
    volatile uint32_t *top = NULL;
    __asm__ volatile("mov %0, sp" : "=r"(top));
    for (int i = 1; i <= PAINTED_WORDS; i++) {
        top[-i] = PAINT;
    }
    bool started = loratwin_init(&kit, &CONFIG, (loratwin_setting){LORATWIN_CODED, LORATWIN_MAX_REDUNDANCY, 9}, 0);
    for (int i = 0; i < SLOTS; i++) {
        loratwin_measure(&kit, REQUEST, frame, sizeof frame);
    }
    loratwin_downlink(&kit, REQUEST, sizeof REQUEST);
    loratwin_measure(&kit, REQUEST, frame, sizeof frame);
    size_t repaired = loratwin_repair(&kit, frame, sizeof frame);
    loratwin_jitter_ms(&kit);
    int words = PAINTED_WORDS;
    while (words > 0 && top[-words] == PAINT) {
        words--;
    }
    int stack_bytes = 4 * words;
    int state_bytes = (int)(sizeof kit + sizeof CONFIG + sizeof scratch);
    printf("RAM: %d bytes of state and %d of stack\n", state_bytes, stack_bytes);
    CHECK(started && repaired > 0 && stack_bytes > 0);
    CHECK(state_bytes + stack_bytes <= LIMIT_BYTES);
    return EXIT_SUCCESS;
}
