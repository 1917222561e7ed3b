// SPDX-License-Identifier: MIT
// Puts /dev/spidev0.0 on the simulated GPIO lines, so that SPI traffic shows in their trace.
#include <linux/gpio/machine.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/spi/spi.h>
#include <linux/spi/spi_gpio.h>

static struct gpiod_lookup_table lines = {
    .dev_id = "spi_gpio.0",
    .table = {GPIO_LOOKUP("lcd", 0, "cs", GPIO_ACTIVE_HIGH),
              GPIO_LOOKUP("lcd", 1, "sck", GPIO_ACTIVE_HIGH),
              GPIO_LOOKUP("lcd", 2, "mosi", GPIO_ACTIVE_HIGH),
              {}},
};

static int __init test_spi_init(void) {
  static const struct spi_gpio_platform_data wiring = {.num_chipselect = 1};
  // spidev binds only to names that it knows, and bk4 is one.
  static struct spi_board_info device = {.modalias = "bk4", .max_speed_hz = 1000000};
  struct platform_device* host;
  struct device* controller;

  gpiod_add_lookup_table(&lines);
  host = platform_device_register_data(NULL, "spi_gpio", 0, &wiring, sizeof(wiring));
  if (IS_ERR(host)) return PTR_ERR(host);
  controller = device_find_any_child(&host->dev);
  if (!controller) return -ENODEV;
  return spi_new_device(container_of(controller, struct spi_controller, dev), &device) ? 0
                                                                                       : -ENODEV;
}
module_init(test_spi_init);

MODULE_LICENSE("Dual MIT/GPL");
