# make ARCHIVE=path/to/libstagewire.a run     runs the console in QEMU
# make ARCHIVE=path/to/libstagewire.a check   also compares its output with expected.txt

ROOT := ../../..
ARCHIVE ?= $(ROOT)/target/thumbv7em-none-eabi/firmware/libstagewire.a
CPU ?= -mcpu=cortex-m4 -mthumb
OUT ?= $(ROOT)/target/console

CC := arm-none-eabi-gcc
CFLAGS := $(CPU) -std=c11 -Os -Wall -Wextra -Werror -ffunction-sections -fdata-sections -I$(ROOT)/include -I../board
LDFLAGS := --specs=nano.specs -nostartfiles -T ../board/mps2.ld -Wl,--gc-sections,-z,noexecstack
SOURCES := $(wildcard *.c) ../board/board.c

$(OUT)/console.elf: $(SOURCES) console.h ../board/board.h ../board/mps2.ld $(ARCHIVE)
	mkdir -p $(OUT)
	$(CC) $(CFLAGS) $(LDFLAGS) $(SOURCES) -lc $(ARCHIVE) -o $@

run: $(OUT)/console.elf
	../board/run $<

check: $(OUT)/console.elf
	../board/run $< > $(OUT)/output.txt || { cat $(OUT)/output.txt; exit 1; }
	grep -v -e '^#' -e '^$$' expected.txt | diff -u - $(OUT)/output.txt

.PHONY: run check
