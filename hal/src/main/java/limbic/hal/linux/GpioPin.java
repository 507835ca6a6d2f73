package limbic.hal.linux;

import com.pi4j.library.gpiod.internal.GpioDContext;
import com.pi4j.library.gpiod.internal.GpioDException;
import com.pi4j.library.gpiod.internal.GpioLine;
import com.pi4j.library.gpiod.internal.LineRequestFlag;
import java.util.function.Consumer;
import limbic.hal.HardwareException;
import limbic.hal.InputPin;
import limbic.hal.OutputPin;

/** A pin on Pi4J's gpiod line. The {@code DigitalOutput} above that allocates on every change. */
final class GpioPin implements OutputPin, InputPin {
    static final String CONSUMER = "limbic";

    private final GpioLine line;

    private GpioPin(GpioLine line) {
        this.line = line;
    }

    static OutputPin output(int pin, boolean high) throws HardwareException {
        GpioPin output = new GpioPin(claim(pin, line -> line.requestOutput(CONSUMER, high ? 1 : 0)));
        // The first call of a native method links it, which allocates.
        output.set(high);
        return output;
    }

    static InputPin input(int pin, Pull pull) throws HardwareException {
        GpioPin input = new GpioPin(claim(pin, line -> line.requestInputFlags(CONSUMER, bias(pull))));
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

    static GpioLine claim(int pin, Consumer<GpioLine> request) throws HardwareException {
        try {
            GpioDContext context = GpioDContext.getInstance();
            context.initialize();
            GpioLine line = context.getOrOpenLine(pin);
            if (line.isUsed()) {
                throw new HardwareException("GPIO " + pin + " is in use by '" + line.getConsumer()
                        + "': stop that program or overlay, or choose another pin");
            }
            request.accept(line);
            return line;
        } catch (IllegalStateException e) {
            throw new HardwareException("Pi4J finds no Raspberry Pi GPIO controller for pin " + pin, e);
        } catch (GpioDException e) {
            throw new HardwareException("cannot claim GPIO " + pin + ": " + e.getMessage(), e);
        } catch (LinkageError e) {
            throw DeviceNodes.unsupported("GPIO", e);
        }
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
        GpioDContext.getInstance().closeLine(line);
    }
}
