// SPDX-License-Identifier: GPL-2.0
/*
 * The chips of the virtual board: two GPIO controllers with pulse meters, an ADS1115 on /dev/i2c-1 and an MCP3008 on /dev/spidev0.0.
 * The files in /sys/module/vboard/parameters set what they see, and show what the pins do.
 * Not modelled: differential inputs, and the ADS1115's comparator and continuous mode.
 */
#include <linux/gpio/driver.h>
#include <linux/hrtimer.h>
#include <linux/i2c.h>
#include <linux/irq.h>
#include <linux/module.h>
#include <linux/pinctrl/pinconf-generic.h>
#include <linux/platform_device.h>
#include <linux/spi/spi.h>

/* The header has the first 28 lines, and the other chip the rest. */
#define HEADER_PINS 28
#define PINS 64
#define LAST_PULLED_UP 8

static int ads_microvolts[4], mcp_codes[8];
static bool i2c_fails, mcp_missing;
module_param_array(ads_microvolts, int, NULL, 0644);
module_param_array(mcp_codes, int, NULL, 0644);
module_param(i2c_fails, bool, 0644);
module_param(mcp_missing, bool, 0644);

/* Edges are counted from the first level that a pin is given, so no pulse is too short to be seen. */
static int levels[PINS], edges[PINS], driven[PINS];
module_param_array(levels, int, NULL, 0444);
module_param_array(edges, int, NULL, 0444);
module_param_array(driven, int, NULL, 0444);

static bool rests_high[PINS] = { [0 ... LAST_PULLED_UP] = true }, is_output[PINS];

static int pin_get(struct gpio_chip *chip, unsigned int pin)
{
	return levels[pin];
}

static void pin_move(unsigned int pin, int level)
{
	edges[pin] += driven[pin] && levels[pin] != !!level;
	levels[pin] = !!level;
}

static void pin_set(struct gpio_chip *chip, unsigned int pin, int level)
{
	pin_move(pin, level);
	driven[pin] = 1;
}

static int pin_make_output(struct gpio_chip *chip, unsigned int pin, int level)
{
	pin_set(chip, pin, level);
	is_output[pin] = true;
	return 0;
}

static int pin_make_input(struct gpio_chip *chip, unsigned int pin)
{
	is_output[pin] = false;
	pin_move(pin, rests_high[pin]);
	return 0;
}

/* As in Debian's kernel for the Pi, a line that is released becomes an input, and keeps only its pull. */
static void pin_free(struct gpio_chip *chip, unsigned int pin)
{
	pin_make_input(chip, pin);
}

static int pin_configure(struct gpio_chip *chip, unsigned int pin, unsigned long config)
{
	enum pin_config_param what = pinconf_to_config_param(config);

	if (what != PIN_CONFIG_BIAS_PULL_UP && what != PIN_CONFIG_BIAS_PULL_DOWN)
		return -ENOTSUPP;
	rests_high[pin] = what == PIN_CONFIG_BIAS_PULL_UP;
	return is_output[pin] ? 0 : pin_make_input(chip, pin);
}

static int other_pin_request(struct gpio_chip *chip, unsigned int pin)
{
	return pin < HEADER_PINS ? -EINVAL : 0;
}

/* It is labelled as on an Allwinner board, and comes first, so that the header is not gpiochip0. */
static struct gpio_chip other_pins = {
	.label = "300b000.pinctrl",
	.owner = THIS_MODULE,
	.base = -1,
	.ngpio = PINS,
	.request = other_pin_request,
	.free = pin_free,
	.get = pin_get,
	.set = pin_set,
	.direction_output = pin_make_output,
	.direction_input = pin_make_input,
	.set_config = pin_configure,
};

/* As on a port expander, one line has no interrupt. */
#define POLLED_PIN 24

static bool unmasked[PINS];

static void pin_mask(struct irq_data *data)
{
	unmasked[irqd_to_hwirq(data)] = false;
}

static void pin_unmask(struct irq_data *data)
{
	unmasked[irqd_to_hwirq(data)] = true;
}

static int pin_set_trigger(struct irq_data *data, unsigned int type)
{
	return 0;
}

static void pin_find_interrupts(struct gpio_chip *chip, unsigned long *valid, unsigned int count)
{
	clear_bit(POLLED_PIN, valid);
}

static const struct irq_chip interrupts = {
	.name = "vboard",
	.irq_mask = pin_mask,
	.irq_unmask = pin_unmask,
	.irq_set_type = pin_set_trigger,
	.flags = IRQCHIP_IMMUTABLE,
};

static struct gpio_chip pins = {
	.label = "pinctrl-vboard",
	.owner = THIS_MODULE,
	.base = -1,
	.ngpio = HEADER_PINS,
	.free = pin_free,
	.get = pin_get,
	.set = pin_set,
	.direction_output = pin_make_output,
	.direction_input = pin_make_input,
	.set_config = pin_configure,
	.irq = {
		.chip = (struct irq_chip *)&interrupts,
		.handler = handle_simple_irq,
		.default_type = IRQ_TYPE_NONE,
		.init_valid_mask = pin_find_interrupts,
	},
};

/* The time from one pulse to the next on each pin, or 0 for none. A contact bounces as it closes and as it opens. */
static int pulse_micros[PINS];
module_param_array(pulse_micros, int, NULL, 0644);

#define PULSE_NS (80 * NSEC_PER_MSEC)
#define BOUNCE_NS (200 * NSEC_PER_USEC)
#define LONGEST_BOUNCE_NS (2 * NSEC_PER_MSEC)
#define IDLE_NS (100 * NSEC_PER_MSEC)
#define EDGES_A_CHANGE 3

static struct meter {
	struct hrtimer timer;
	u64 closed_ns, edge_ns;
	int edges;
} meters[PINS];

static void meter_toggle(struct meter *meter)
{
	unsigned int pin = meter - meters;

	meter->edges++;
	meter->edge_ns = ktime_get_ns();
	levels[pin] = rests_high[pin] != meter->edges % 2;
	if (unmasked[pin])
		generic_handle_domain_irq(pins.irq.domain, pin);
	if (meter->edges <= EDGES_A_CHANGE)
		meter->closed_ns = ktime_get_ns();
}

/*
 * Returns how long to wait. The emulator may stand still at any moment, which must never raise the rate. So a pulse that
 * comes late puts the next one off too, and a bounce that comes late is left out: drawn out, it would be one more pulse.
 */
static u64 meter_act(struct meter *meter)
{
	u64 period_ns = (u64)pulse_micros[meter - meters] * NSEC_PER_USEC, now_ns = ktime_get_ns();

	if (meter->edges == 0) {
		if (period_ns == 0)
			return IDLE_NS;
		if (now_ns < meter->closed_ns + period_ns)
			return min_t(u64, IDLE_NS, meter->closed_ns + period_ns - now_ns);
	}
	if (meter->edges % EDGES_A_CHANGE == 1 && now_ns - meter->edge_ns > LONGEST_BOUNCE_NS)
		meter->edges += EDGES_A_CHANGE - 1;
	else
		meter_toggle(meter);
	meter->edges %= 2 * EDGES_A_CHANGE;
	return meter->edges == EDGES_A_CHANGE ? PULSE_NS : BOUNCE_NS;
}

static enum hrtimer_restart meter_tick(struct hrtimer *timer)
{
	u64 wait_ns = meter_act(container_of(timer, struct meter, timer));

	hrtimer_set_expires(timer, ktime_add_ns(ktime_get(), wait_ns));
	return HRTIMER_RESTART;
}

static int __init start_meters(void)
{
	struct meter *meter;

	for (meter = meters; meter < meters + HEADER_PINS; meter++) {
		hrtimer_init(&meter->timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
		meter->timer.function = meter_tick;
		hrtimer_start(&meter->timer, ktime_get(), HRTIMER_MODE_ABS);
	}
	return 0;
}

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
	/* The output floats until the null bit, and a Pi pulls that line down. */
	if (mcp_missing || exchange->clocks <= 6 || exchange->clocks > 16)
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
	message->status = 0;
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
	other_pins.parent = &board->dev;
	pins.parent = &board->dev;
	i2c_bus.dev.parent = &board->dev;
	return gpiochip_add_data(&other_pins, NULL) ?: gpiochip_add_data(&pins, NULL) ?:
	       i2c_add_numbered_adapter(&i2c_bus) ?: add_spi_bus(&board->dev) ?: start_meters();
}

module_init(vboard_init);
MODULE_DESCRIPTION("Simulated chips for Limbic's virtual board");
MODULE_LICENSE("GPL");
