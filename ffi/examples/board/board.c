#include "board.h"

#include <string.h>

enum { SEMIHOST_WRITE_STRING = 0x04, SEMIHOST_EXIT = 0x20, SEMIHOST_APPLICATION_EXIT = 0x20026 };

#define COPROCESSOR_ACCESS (*(volatile uint32_t *)0xE000ED88)
#define FPU_FULL_ACCESS (0xFu << 20)

/* From mps2.ld. */
extern char data_image[], data_start[], data_end[], bss_start[], bss_end[], stack_top[];

int main(void);

static void semihost(uint32_t operation, const void *argument) {
  register uint32_t r0 __asm__("r0") = operation;
  register const void *r1 __asm__("r1") = argument;
  __asm__ volatile("bkpt 0xAB" : "+r"(r0) : "r"(r1) : "memory");
}

void board_print(const char *text) { semihost(SEMIHOST_WRITE_STRING, text); }

void board_print_number(int32_t number) {
  char digits[sizeof "-2147483648"] = {0};
  char *first = &digits[sizeof digits - 1];
  uint32_t rest = number < 0 ? 0u - (uint32_t)number : (uint32_t)number;
  do {
    *--first = (char)('0' + rest % 10);
    rest /= 10;
  } while (rest > 0);
  if (number < 0) *--first = '-';
  board_print(first);
}

void board_print_bytes(const uint8_t *bytes, size_t len) {
  static const char HEX[] = "0123456789ABCDEF";
  for (size_t i = 0; i < len; i++) {
    const char text[] = {' ', HEX[bytes[i] >> 4], HEX[bytes[i] & 0xF], '\0'};
    board_print(text);
  }
}

void board_exit(int status) {
  const uint32_t reason[] = {SEMIHOST_APPLICATION_EXIT, (uint32_t)status};
  for (;;) semihost(SEMIHOST_EXIT, reason);
}

void board_reset(void) {
#ifdef __ARM_FP
  COPROCESSOR_ACCESS |= FPU_FULL_ACCESS;
  __asm__ volatile("dsb; isb" ::: "memory");
#endif
  memcpy(data_start, data_image, (size_t)(data_end - data_start));
  memset(bss_start, 0, (size_t)(bss_end - bss_start));
  board_exit(main());
}

static void fault(void) {
  board_print("processor fault\n");
  board_exit(1);
}

__attribute__((section(".vectors"), used)) static const struct {
  void *stack;
  void (*reset)(void), (*non_maskable)(void), (*hard_fault)(void);
} VECTORS = {stack_top, board_reset, fault, fault};
