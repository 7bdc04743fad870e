// Sends pin A0 to emgmouse 1000 times a second, as lines of "counter,value" at 115200 baud.
// The counter wraps at 256, and lets emgmouse see every lost line. The longest line has 9 bytes, and 11 would fit.

const unsigned long BAUD = 115200;
const unsigned long RATE_HZ = 1000;

void send(uint8_t counter, uint16_t value) {
  Serial.print(counter);
  Serial.print(',');
  Serial.print(value);
  Serial.print('\n');
}

#if defined(__AVR__) && defined(TIMSK1)

// Uno, Nano, Mega, Leonardo and Micro: timer 1 takes the samples, so printing cannot delay one.
const uint8_t QUEUE_LENGTH = 64;
volatile uint16_t queue[QUEUE_LENGTH];
volatile uint8_t taken = 0;
uint8_t sent = 0;

ISR(TIMER1_COMPA_vect) {
  // Collect the conversion that the last tick started, and start the next.
  queue[taken % QUEUE_LENGTH] = ADC;
  taken++;
  ADCSRA |= _BV(ADSC);
}

void setup() {
  Serial.begin(BAUD);
  analogRead(A0);  // Selects the pin and the reference, and makes the first conversion.
  noInterrupts();
  TCCR1A = 0;
  TCCR1B = _BV(WGM12) | _BV(CS11);  // Count to OCR1A at an eighth of the clock.
  OCR1A = F_CPU / 8 / RATE_HZ - 1;
  TCNT1 = 0;
  TIFR1 = _BV(OCF1A);
  TIMSK1 = _BV(OCIE1A);
  interrupts();
}

void loop() {
  uint8_t waiting = taken - sent;
  if (waiting > QUEUE_LENGTH / 2) {
    sent = taken;  // The computer stopped reading. Old samples are worth nothing, and the counter shows the gap.
  } else if (waiting) {
    send(sent, queue[sent % QUEUE_LENGTH]);
    sent++;
  }
}

#else

// Other boards have timers of their own kinds, so they follow the microsecond clock.
const unsigned long PERIOD_US = 1000000 / RATE_HZ;
unsigned long last_us;
uint8_t counter = 0;

void setup() {
  Serial.begin(BAUD);
  last_us = micros();
}

void loop() {
  unsigned long ticks = (micros() - last_us) / PERIOD_US;
  if (ticks) {
    last_us += ticks * PERIOD_US;
    counter += ticks;
    send(counter, analogRead(A0));
  }
}

#endif
