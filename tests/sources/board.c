// Runs an Uno's firmware in simavr: board FIRMWARE.elf MILLIVOLTS.txt
// A0 follows the file, a line a millisecond. Each byte that the board sends is printed as "sent CYCLE BYTE".

#include <simavr/avr_adc.h>
#include <simavr/avr_uart.h>
#include <simavr/sim_avr.h>
#include <simavr/sim_elf.h>
#include <stdio.h>

static void on_byte(avr_irq_t *irq, uint32_t value, void *avr) {
  printf("sent %llu %u\n", (unsigned long long)((avr_t *)avr)->cycle, value);
}

int main(int count, char **words) {
  static elf_firmware_t firmware;
  FILE *voltages = count == 3 ? fopen(words[2], "r") : NULL;
  if (!voltages || elf_read_firmware(words[1], &firmware)) return 2;
  avr_t *avr = avr_make_mcu_by_name("atmega328p");
  avr_init(avr);
  firmware.frequency = 16000000;
  firmware.vcc = firmware.avcc = firmware.aref = 5000;
  avr_load_firmware(avr, &firmware);
  uint32_t flags = 0;
  avr_ioctl(avr, AVR_IOCTL_UART_SET_FLAGS('0'), &flags);
  avr_irq_register_notify(avr_io_getirq(avr, AVR_IOCTL_UART_GETIRQ('0'), UART_IRQ_OUTPUT), on_byte, avr);
  unsigned millivolts;
  // The voltage changes half way between samples.
  for (avr_cycle_count_t until = 8000; fscanf(voltages, "%u", &millivolts) == 1; until += 16000) {
    avr_raise_irq(avr_io_getirq(avr, AVR_IOCTL_ADC_GETIRQ, ADC_IRQ_ADC0), millivolts);
    while (avr->cycle < until)
      if (avr_run(avr) == cpu_Crashed) return 1;
  }
  return 0;
}
