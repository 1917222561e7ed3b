// Counts on the glass EXPORT_LAYOUT, twice a second.
#include <EXPORT_CLASS.h>

#if EXPORT_I2C
EXPORT_CLASS lcd;  // On Wire, at the address EXPORT_ADDRESS.
#else
#if defined(ARDUINO_ARCH_ESP8266)
// Here pin 3 is the serial input, and 6 to 11 belong to the flash.
const uint8_t selects[] = {EXPORT_ESP8266_PINS};
const uint8_t wr = 14, data = 13;
#elif defined(CONFIG_IDF_TARGET_ESP32C3) || (defined(ARDUINO_ARCH_ESP32) && defined(__riscv))
// On an ESP32-C3, pins 12 to 17 belong to the flash. The C2, C6 and H2 have it on 12 or above too.
const uint8_t selects[] = {EXPORT_ESP32_C_PINS};
const uint8_t wr = 4, data = 3;
#elif defined(CONFIG_IDF_TARGET_ESP32S2) || defined(CONFIG_IDF_TARGET_ESP32S3)
// Here the pins from 26 on belong to the flash.
const uint8_t selects[] = {EXPORT_ESP32_S_PINS};
const uint8_t wr = 14, data = 13;
#elif defined(ARDUINO_ARCH_ESP32)
// Here pins 6 to 11, 16 and 17 belong to the flash, and 12 chooses its voltage.
const uint8_t selects[] = {EXPORT_ESP32_PINS};
const uint8_t wr = 14, data = 13;
#else
const uint8_t selects[] = {EXPORT_SELECT_PINS};  // The CS pin of each chip.
const uint8_t wr = 3, data = 4;
#endif
#if EXPORT_SEVERAL_CHIPS
EXPORT_CLASS lcd(selects, wr, data);
#else
EXPORT_CLASS lcd(selects[0], wr, data);
#endif
#endif
long count = 0;

void setup() {
#if EXPORT_I2C
  Wire.begin();
#endif
  lcd.begin();
}

void loop() {
  ++count;
#if EXPORT_HAS_FIELDS
  lcd.number(EXPORT_FIRST_FIELD, 5 * count, 1);  // With one decimal: 0.5, 1.0, 1.5 and so on.
#endif
#if EXPORT_HAS_ICONS
  lcd.icon(EXPORT_FIRST_ICON, count % 2 == 1);
#endif
#if EXPORT_HAS_BARS
  lcd.bar(EXPORT_FIRST_BAR, count % 4);
#endif
  lcd.flush();
  if (count % 20 == 0) lcd.refresh();  // Mends what noise may have done.
  delay(500);
}
