// SPDX-License-Identifier: GPL-2.0
/*
 * The chips of the virtual board: a GPIO controller, an ADS1115 on /dev/i2c-1 and an MCP3008 on /dev/spidev0.0.
 * The files in /sys/module/vboard/parameters set what they see, and show what the pins do.
 * Not modelled: GPIO interrupts, differential inputs, and the ADS1115's comparator and continuous mode.
 */
#include <linux/gpio/driver.h>
#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/spi/spi.h>

#define PINS 28

static int ads_microvolts[4], mcp_codes[8];
static bool i2c_fails, spi_fails;
module_param_array(ads_microvolts, int, NULL, 0644);
module_param_array(mcp_codes, int, NULL, 0644);
module_param(i2c_fails, bool, 0644);
module_param(spi_fails, bool, 0644);

/* Edges are counted from the first level that a pin is given, so no pulse is too short to be seen. */
static int levels[PINS], edges[PINS], driven[PINS];
module_param_array(levels, int, NULL, 0444);
module_param_array(edges, int, NULL, 0444);
module_param_array(driven, int, NULL, 0444);

static int pin_get(struct gpio_chip *chip, unsigned int pin)
{
	return levels[pin];
}

static void pin_set(struct gpio_chip *chip, unsigned int pin, int level)
{
	edges[pin] += driven[pin] && levels[pin] != !!level;
	levels[pin] = !!level;
	driven[pin] = 1;
}

static int pin_make_output(struct gpio_chip *chip, unsigned int pin, int level)
{
	pin_set(chip, pin, level);
	return 0;
}

static int pin_make_input(struct gpio_chip *chip, unsigned int pin)
{
	return 0;
}

/* Pi4J takes the chip whose label has "pinctrl" in it. */
static struct gpio_chip pins = {
	.label = "pinctrl-vboard",
	.owner = THIS_MODULE,
	.base = -1,
	.ngpio = PINS,
	.get = pin_get,
	.set = pin_set,
	.direction_output = pin_make_output,
	.direction_input = pin_make_input,
};

#define ADS_ADDRESS 0x48
#define ADS_CONVERSION 0
#define ADS_CONFIG 1
#define ADS_IDLE 0x8000

static u16 ads_registers[4] = { 0, 0x8583, 0x8000, 0x7fff };
static u8 ads_pointer;
static u64 ads_done_ns;

/* Until a conversion has taken its time, the old result stands. */
static void ads_settle(void)
{
	static const int full_scale_millivolts[8] = { 6144, 4096, 2048, 1024, 512, 256, 256, 256 };
	u16 config = ads_registers[ADS_CONFIG];
	s64 code;

	if ((config & ADS_IDLE) || ktime_get_ns() < ads_done_ns)
		return;
	code = div_s64(ads_microvolts[config >> 12 & 3] * 32768LL, full_scale_millivolts[config >> 9 & 7] * 1000);
	ads_registers[ADS_CONVERSION] = clamp_t(s64, code, -32768, 32767);
	ads_registers[ADS_CONFIG] |= ADS_IDLE;
}

static void ads_write(const u8 *bytes, int length)
{
	static const int samples_a_second[8] = { 8, 16, 32, 64, 128, 250, 475, 860 };
	u16 word;

	if (length > 0)
		ads_pointer = bytes[0] & 3;
	if (length < 3 || ads_pointer == ADS_CONVERSION)
		return;
	word = bytes[1] << 8 | bytes[2];
	/* Writing the top bit of the configuration starts a conversion, during which it reads as 0. */
	ads_registers[ads_pointer] = ads_pointer == ADS_CONFIG ? word ^ ADS_IDLE : word;
	if (ads_pointer == ADS_CONFIG)
		ads_done_ns = ktime_get_ns() + NSEC_PER_SEC / samples_a_second[word >> 5 & 7];
}

static int i2c_transfer_messages(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	struct i2c_msg *message;
	int i;

	for (message = messages; message < messages + count; message++) {
		if (i2c_fails || message->addr != ADS_ADDRESS)
			return -EREMOTEIO;
		ads_settle();
		if (!(message->flags & I2C_M_RD))
			ads_write(message->buf, message->len);
		else
			for (i = 0; i < message->len; i++)
				message->buf[i] = ads_registers[ads_pointer] >> (i % 2 ? 0 : 8);
	}
	return count;
}

static u32 i2c_abilities(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

static const struct i2c_algorithm i2c_algorithm = { .master_xfer = i2c_transfer_messages, .functionality = i2c_abilities };
static struct i2c_adapter i2c_bus = { .owner = THIS_MODULE, .algo = &i2c_algorithm, .nr = 1, .name = "vboard" };

struct mcp_exchange {
	int clocks; /* since the start bit, or -1 before it */
	int command;
};

/* After the start bit come four bits of command, a clock to sample, a null bit, and ten of result. */
static int mcp_clock(struct mcp_exchange *exchange, int bit_in)
{
	if (exchange->clocks >= 0 || bit_in)
		exchange->clocks++;
	if (exchange->clocks >= 1 && exchange->clocks <= 4)
		exchange->command = exchange->command << 1 | bit_in;
	/* The output floats until the null bit. Ones there catch a driver that does not mask. */
	if (exchange->clocks < 6)
		return 1;
	if (exchange->clocks == 6 || exchange->clocks > 16)
		return 0;
	return mcp_codes[exchange->command & 7] >> (16 - exchange->clocks) & 1;
}

static int spi_transfer_message(struct spi_controller *controller, struct spi_message *message)
{
	struct mcp_exchange exchange = { .clocks = -1 };
	struct spi_transfer *transfer;
	int i, bit;

	list_for_each_entry(transfer, &message->transfers, transfer_list) {
		for (i = 0; i < transfer->len; i++) {
			u8 sent = transfer->tx_buf ? ((const u8 *)transfer->tx_buf)[i] : 0, received = 0;

			for (bit = 7; bit >= 0; bit--)
				received |= mcp_clock(&exchange, sent >> bit & 1) << bit;
			if (transfer->rx_buf)
				((u8 *)transfer->rx_buf)[i] = received;
		}
		message->actual_length += transfer->len;
	}
	message->status = spi_fails ? -EIO : 0;
	spi_finalize_current_message(controller);
	return 0;
}

static int __init add_spi_bus(struct device *parent)
{
	/* spidev binds to this name. */
	struct spi_board_info chip = { .modalias = "dh2228fv", .max_speed_hz = 1000000 };
	struct spi_controller *controller = spi_alloc_master(parent, 0);

	if (!controller)
		return -ENOMEM;
	controller->bus_num = 0;
	controller->num_chipselect = 1;
	controller->transfer_one_message = spi_transfer_message;
	return spi_register_controller(controller) ?: spi_new_device(controller, &chip) ? 0 : -ENODEV;
}

static int __init vboard_init(void)
{
	struct platform_device *board = platform_device_register_simple("vboard", -1, NULL, 0);

	if (IS_ERR(board))
		return PTR_ERR(board);
	pins.parent = &board->dev;
	i2c_bus.dev.parent = &board->dev;
	return gpiochip_add_data(&pins, NULL) ?: i2c_add_numbered_adapter(&i2c_bus) ?: add_spi_bus(&board->dev);
}

module_init(vboard_init);
MODULE_DESCRIPTION("Simulated chips for Limbic's virtual board");
MODULE_LICENSE("GPL");
