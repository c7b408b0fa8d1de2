/* Starts a test on QEMU's micro:bit. Files, output and the exit code reach the host through semihosting. */
#include <stdint.h>
#include <stdlib.h>

extern uint32_t data_image[], data_start[], data_end[], bss_end[], stack_top[];
void initialise_monitor_handles(void);
int main(void);

static void reset(void) {
    const uint32_t *from = data_image;
    for (uint32_t *to = data_start; to < bss_end; to++) {
        *to = to < data_end ? *from++ : 0;
    }
    initialise_monitor_handles();
    exit(main());
}

static void fault(void) {
    _Exit(EXIT_FAILURE);
}

__attribute__((section(".vectors"), used)) static const struct {
    uint32_t *stack;
    void (*handlers[3])(void);
} VECTORS = {stack_top, {reset, fault, fault}};
