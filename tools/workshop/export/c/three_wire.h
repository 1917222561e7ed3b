// ---- The bus ------------------------------------------------------------------------------------

#if EXPORT_SEVERAL_CHIPS
#if !defined(GLASS_PIN_CS_OF) || !defined(GLASS_PIN_WR) || !defined(GLASS_PIN_DATA)
#error "Define GLASS_PIN_CS_OF, GLASS_PIN_WR and GLASS_PIN_DATA before including this file"
#endif
#else
#if !defined(GLASS_PIN_CS) || !defined(GLASS_PIN_WR) || !defined(GLASS_PIN_DATA)
#error "Define GLASS_PIN_CS, GLASS_PIN_WR and GLASS_PIN_DATA before including this file"
#endif
#endif
#ifndef GLASS_WAIT_US
#error "Define GLASS_WAIT_US before including this file"
#endif

#define GLASS_CHIPS EXPORT_CHIPS
#define GLASS_CHIP_NIBBLES EXPORT_CHIP_NIBBLES
#define GLASS_ADDRESS_BITS EXPORT_ADDRESS_BITS

// This type also holds the addresses just beyond the RAM, at which a loop ends.
typedef EXPORT_ADDRESS_TYPE glass_address_t;

// Writing through this many unchanged nibbles takes fewer clocks than a second transaction.
#define GLASS_LONGEST_GAP EXPORT_LONGEST_GAP

// The datasheet's least times at EXPORT_VOLTS V, rounded up.
#define GLASS_PULSE_US EXPORT_PULSE_US
#define GLASS_CS_SETUP_US EXPORT_CS_SETUP_US
#define GLASS_CS_HIGH_US EXPORT_CS_HIGH_US
#define GLASS_RESET_US EXPORT_RESET_US

#define GLASS_COMMAND_MODE 4U
#define GLASS_WRITE_MODE 5U

// The commands for every mode except LCD ON. That one is sent after the RAM is written, as the RAM
// is random after a reset.
static const uint8_t glass_modes[] GLASS_FLASH = {EXPORT_MODE_ROW};
#define GLASS_LCD_ON EXPORT_LCD_ON

static inline void glass_set_cs(glass_t* g, uint8_t chip, uint8_t level) {
  (void)g;
  (void)chip;
#if EXPORT_SEVERAL_CHIPS
  GLASS_PIN_CS_OF(chip, level);
#else
  GLASS_PIN_CS(level);
#endif
}

// The chip takes DATA as WR rises. WR's high time covers the hold times of DATA and CS.
static inline void glass_send_bit(glass_t* g, uint8_t level) {
  (void)g;
  GLASS_PIN_WR(0);
  GLASS_PIN_DATA(level);
  GLASS_WAIT_US(GLASS_PULSE_US);
  GLASS_PIN_WR(1);
  GLASS_WAIT_US(GLASS_PULSE_US);
}

static inline void glass_send_high_first(glass_t* g, uint8_t value, uint8_t bits) {
  while (bits-- > 0) glass_send_bit(g, (value >> bits) & 1);
}

static inline void glass_select(glass_t* g, uint8_t chip, uint8_t mode) {
  glass_set_cs(g, chip, 0);
  GLASS_WAIT_US(GLASS_CS_SETUP_US);
  glass_send_high_first(g, mode, 3);
}

static inline void glass_deselect(glass_t* g, uint8_t chip) {
  glass_set_cs(g, chip, 1);
  GLASS_WAIT_US(GLASS_CS_HIGH_US);
}

static inline void glass_send_command(glass_t* g, uint8_t command) {
  glass_send_high_first(g, command, 8);
  glass_send_bit(g, 0);
}

static inline void glass_send_run(glass_t* g, uint8_t chip, glass_address_t address,
                                  glass_address_t last) {
  glass_select(g, chip, GLASS_WRITE_MODE);
  glass_send_high_first(g, (uint8_t)address, GLASS_ADDRESS_BITS);
  for (; address <= last; ++address) {
    const int index = chip * GLASS_CHIP_NIBBLES + address;
    uint8_t nibble = 0;
    if (index < GLASS_KEPT_NIBBLES) {
      nibble = g->ram[index] & 0xFU;
      g->ram[index] = (uint8_t)(nibble << 4U | nibble);
    }
    for (uint8_t bit = 0; bit < 4; ++bit) glass_send_bit(g, (nibble >> bit) & 1);
  }
  glass_deselect(g, chip);
}

static inline uint8_t glass_has_changed(const glass_t* g, uint8_t chip, glass_address_t address) {
  const int index = chip * GLASS_CHIP_NIBBLES + address;
  if (address >= GLASS_CHIP_NIBBLES || index >= GLASS_KEPT_NIBBLES) return 0;
  return (g->ram[index] & 0xF) != g->ram[index] >> 4;
}

static inline void glass_flush(glass_t* g) {
#if EXPORT_HAS_LINKS
  glass_follow_links(g);
#endif
  for (uint8_t chip = 0; chip < GLASS_CHIPS; ++chip) {
    for (glass_address_t address = 0; address < GLASS_CHIP_NIBBLES; ++address) {
      if (!glass_has_changed(g, chip, address)) continue;
      glass_address_t last = address;
      for (glass_address_t next = address; next <= last + GLASS_LONGEST_GAP + 1; ++next) {
        if (glass_has_changed(g, chip, next)) last = next;
      }
      glass_send_run(g, chip, address, last);
    }
  }
}

static inline void glass_refresh(glass_t* g) {
#if EXPORT_HAS_LINKS
  glass_follow_links(g);
#endif
  for (uint8_t chip = 0; chip < GLASS_CHIPS; ++chip) {
    glass_select(g, chip, GLASS_COMMAND_MODE);
    for (unsigned i = 0; i < sizeof glass_modes; ++i) {
#if EXPORT_LEDS
      uint8_t mode = GLASS_READ_BYTE(glass_modes[i]);
      if (mode == EXPORT_BRIGHTEST) mode = (uint8_t)(mode - g->dimming);
#if EXPORT_HAS_SLAVES
      if (mode == EXPORT_MASTER && chip > 0)
        mode = EXPORT_SLAVE;  // The first chip clocks the others.
#endif
      glass_send_command(g, mode);
#else
      glass_send_command(g, GLASS_READ_BYTE(glass_modes[i]));
#endif
    }
    glass_deselect(g, chip);
    glass_send_run(g, chip, 0, GLASS_CHIP_NIBBLES - 1);
    glass_select(g, chip, GLASS_COMMAND_MODE);
    glass_send_command(g, GLASS_LCD_ON);
    glass_deselect(g, chip);
  }
}

#if EXPORT_LEDS
// `level` is 1 to 16.
static inline void glass_brightness(glass_t* g, int level) {
  g->dimming = (uint8_t)(level > 16 ? 0 : (level < 1 ? 15 : 16 - level));
  for (uint8_t chip = 0; chip < GLASS_CHIPS; ++chip) {
    glass_select(g, chip, GLASS_COMMAND_MODE);
    glass_send_command(g, (uint8_t)(EXPORT_BRIGHTEST - g->dimming));
    glass_deselect(g, chip);
  }
}

#endif
// Starts the chip, with the glass blank. The pins must be outputs already.
static inline void glass_begin(glass_t* g) {
#if EXPORT_LEDS
  g->dimming = 0;
#endif
  for (unsigned i = 0; i < sizeof g->ram; ++i) g->ram[i] = 0;
  for (uint8_t chip = 0; chip < GLASS_CHIPS; ++chip) glass_set_cs(g, chip, 1);
  GLASS_PIN_WR(1);
  GLASS_PIN_DATA(1);
  GLASS_WAIT_US(GLASS_RESET_US);
  glass_refresh(g);
}
