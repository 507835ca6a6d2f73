package limbic.hal.linux;

import com.pi4j.library.gpiod.internal.GpioDContext;
import com.pi4j.library.gpiod.internal.GpioDException;
import com.pi4j.library.gpiod.internal.GpioLine;
import com.pi4j.library.gpiod.internal.LineRequestFlag;
import java.io.IOException;
import java.util.OptionalInt;
import java.util.function.Consumer;
import limbic.hal.HardwareException;
import limbic.hal.InputPin;
import limbic.hal.OutputPin;

/** A pin on Pi4J's gpiod line. The {@code DigitalOutput} above that allocates on every change. */
final class GpioPin implements OutputPin, InputPin {
    static final String CONSUMER = "limbic";

    private final GpioDContext context;
    private final GpioLine line;

    private GpioPin(GpioDContext context, GpioLine line) {
        this.context = context;
        this.line = line;
    }

    /** The pull outlasts the process, and takes the pin to its first level whenever nothing drives it. */
    static OutputPin output(GpioChips.Opened gpio, int pin, boolean high) throws HardwareException {
        int pull = bias(high ? Pull.UP : Pull.DOWN);
        GpioPin output = new GpioPin(gpio.context(), claim(gpio, pin, line -> {
            try {
                line.requestOutputFlags(CONSUMER, pull, high ? 1 : 0);
            } catch (GpioDException noPulls) {
                line.requestOutput(CONSUMER, high ? 1 : 0);
            }
        }));
        // The first call of a native method links it, which allocates.
        output.set(high);
        return output;
    }

    static InputPin input(GpioChips.Opened gpio, int pin, Pull pull) throws HardwareException {
        GpioPin input =
                new GpioPin(gpio.context(), claim(gpio, pin, line -> line.requestInputFlags(CONSUMER, bias(pull))));
        input.isHigh();
        return input;
    }

    static int bias(Pull pull) {
        return switch (pull) {
            case NONE -> LineRequestFlag.BIAS_DISABLE.getVal();
            case UP -> LineRequestFlag.BIAS_PULL_UP.getVal();
            case DOWN -> LineRequestFlag.BIAS_PULL_DOWN.getVal();
        };
    }

    static GpioLine claim(GpioChips.Opened gpio, int pin, Consumer<GpioLine> request) throws HardwareException {
        if (pin >= gpio.chip().lines()) {
            throw new HardwareException("there is no GPIO " + pin + " on " + gpio.chip());
        }
        try {
            GpioLine line = gpio.context().getOrOpenLine(pin);
            line.update();
            if (line.isUsed()) {
                takeOver(gpio.chip(), pin, line.getConsumer());
            }
            request.accept(line);
            return line;
        } catch (GpioDException | IOException e) {
            throw new HardwareException("cannot claim GPIO " + pin + ": " + e.getMessage(), e);
        }
    }

    private static void takeOver(GpioChips.Chip chip, int pin, String user) throws HardwareException, IOException {
        OptionalInt number = HeldPins.number(chip, pin);
        if (HeldPins.level(number).isEmpty()) {
            throw new HardwareException("GPIO " + pin + " is in use by '" + user
                    + "': stop that program or overlay, or choose another pin");
        }
        HeldPins.release(number.getAsInt());
    }

    @Override
    public void set(boolean high) {
        line.setValue(high ? 1 : 0);
    }

    @Override
    public boolean isHigh() {
        return line.getValue() == 1;
    }

    @Override
    public void close() {
        context.closeLine(line);
    }
}
