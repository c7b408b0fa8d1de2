# `make` builds the host program, and needs only a C compiler. `make check` runs all that CI does with the C.
BUILD ?= build
CFLAGS ?= -O2
WARNINGS := -std=c99 -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wvla -Isrc -Ihost
STRICT := $(WARNINGS) -Werror
SANITIZE := -g -O1 -fsanitize=address,undefined -fno-sanitize-recover=all

ARM := arm-none-eabi-gcc $(STRICT) -mcpu=cortex-m0plus -mthumb -Os --specs=nano.specs
QEMU := timeout 60 qemu-system-arm -M microbit -display none -serial none -monitor none -semihosting -kernel
BOARD := test/cortex-m/startup.c test/cortex-m/microbit.ld
MAX_CODE_BYTES := 4096

LIBRARY := src/loratwin.c src/loratwin.h
PROTOCOL := host/line_protocol.c host/line_protocol.h
SOURCES := $(wildcard src/*.[ch] host/*.[ch] test/*.[ch] test/cortex-m/*.c test/arduino/*.h examples/*/*.ino)

vpath %_test.c test test/cortex-m

.PHONY: all check test cortex-m packages lint format clean
all: $(BUILD)/sensor
check: all test cortex-m packages lint

$(BUILD)/sensor: host/sensor.c $(PROTOCOL) $(LIBRARY) | $(BUILD)
	$(CC) $(WARNINGS) $(CFLAGS) $(filter %.c,$^) -o $@

$(BUILD)/%_test: %_test.c test/check.h $(PROTOCOL) $(LIBRARY) | $(BUILD)
	$(CC) $(STRICT) $(SANITIZE) $(filter %.c,$^) -o $@

test: $(BUILD)/library_test $(BUILD)/vectors_test
	$(BUILD)/library_test
	$(BUILD)/vectors_test

$(BUILD)/%_test.elf: %_test.c test/check.h $(BOARD) $(PROTOCOL) $(LIBRARY) | $(BUILD)
	$(ARM) --specs=rdimon.specs -nostartfiles -Wl,--gc-sections -T $(filter %.ld,$^) $(filter %.c,$^) -o $@

# Linked on its own, so that its size includes the division and the memory functions that it calls.
$(BUILD)/library.elf: $(LIBRARY) | $(BUILD)
	$(ARM) -nostartfiles -Wl,--entry=loratwin_init $< -o $@

cortex-m: $(BUILD)/library.elf $(BUILD)/ram_test.elf $(BUILD)/vectors_test.elf
	arm-none-eabi-size $< | awk 'NR == 2 { print "Code:", $$1, "bytes"; fits = $$1 <= $(MAX_CODE_BYTES) && $$2 + $$3 == 0 } END { exit !fits }'
	$(QEMU) $(BUILD)/ram_test.elf
	$(QEMU) $(BUILD)/vectors_test.elf

packages:
	cmake -S . -B $(BUILD)/cmake --log-level=WARNING
	cmake --build $(BUILD)/cmake
	$(CXX) -x c++ -Wall -Wextra -Werror -fsyntax-only -Isrc -Itest/arduino examples/*/*.ino

lint:
	clang-format --dry-run --Werror $(SOURCES)
	clang-tidy --quiet $(filter %.c,$(SOURCES)) -- $(WARNINGS)

format:
	clang-format -i $(SOURCES)

$(BUILD):
	mkdir -p $@

clean:
	rm -rf $(BUILD)
